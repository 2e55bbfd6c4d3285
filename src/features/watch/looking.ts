// Has make read the Makefile, and those of its sub-makes, in dry runs that start no recipe and no check.
import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { statOf } from '../../model/disk.ts';
import type { Model } from '../../model/model.ts';
import { defaultMakefile, readThisRun, type Project } from '../../model/project.ts';
import { forgetMakefiles } from '../../model/walk.ts';
import { Refusal, UserError } from '../../syntax/diagnostic.ts';
import { decode } from '../../syntax/text.ts';
import type { SubMake } from './commands.ts';
import { merged, survey, withSubMake, type Survey } from './survey.ts';

const MAX_SUB_MAKES = 200;
/** For a makefile without MakePlus. Even a dry run starts the lines that name $(MAKE), and remakes makefiles. */
const NO_SHELL = '%: override SHELL := true\n';

/** Nothing for a Makefile that is broken or gone. The build says what is wrong. */
function modelOf(project: Project): Model | undefined {
  forgetMakefiles();
  try {
    return readThisRun(project).model;
  } catch (error) {
    if (error instanceof Refusal || error instanceof UserError) return undefined;
    throw error;
  }
}

function inFolder<Result>(folder: string, action: () => Result): Result {
  const home = process.cwd();
  process.chdir(folder);
  try {
    return action();
  } finally {
    process.chdir(home);
  }
}

export class Looker {
  private isWhole = true;

  /** `files` are make's options for the makefiles, and `marks` go into the environment of each dry run. */
  constructor(
    private readonly project: Project,
    private readonly files: readonly string[],
    private readonly goals: readonly string[],
    private readonly marks: NodeJS.ProcessEnv,
  ) {}

  /** A makefile that make cannot read hides inputs, so those of the `last` survey then stay. */
  async look(last?: Survey): Promise<Survey> {
    const { project, files, goals } = this;
    const model = modelOf(project);
    this.isWhole = model !== undefined;
    const own = await survey({
      goals,
      model,
      dryRun: (more) =>
        this.dryRun('.', files, ['+watch', ...more, ...goals], { MAKEPLUS_SURVEY: '1' }),
      there: (action) => action(),
    });
    let { found } = own;
    const subMakes = new Map<string, SubMake>();
    const add = (above: string, some: readonly SubMake[]): void => {
      for (const one of some.map((sub) => ({ ...sub, folder: resolve(above, sub.folder) })))
        if (subMakes.size < MAX_SUB_MAKES && statOf(one.folder)?.isDirectory())
          subMakes.set(JSON.stringify(one), one);
    };
    add('.', own.subMakes);
    for (const subMake of subMakes.values()) {
      const other = await this.lookAt(subMake);
      found = withSubMake(found, other.found);
      add(subMake.folder, other.subMakes);
    }
    return last && !this.isWhole ? merged(last, found) : found;
  }

  private lookAt({ folder, files, words }: SubMake): ReturnType<typeof survey> {
    const there = <Result>(action: () => Result): Result => inFolder(folder, action);
    const roots = files.length ? files : there(defaultMakefile);
    const settings = words
      .filter((word) => word.includes('='))
      .map((word) => word.split(/=(.*)/s, 2) as [string, string]);
    const variables = new Map([...this.project.variables, ...settings]);
    const model = there(() => modelOf({ ...this.project, roots, variables }));
    const input = model?.includeLine ? '' : NO_SHELL;
    const options = [...roots, ...(input ? ['-'] : [])].flatMap((name) => ['-f', name]);
    return survey({
      goals: words.filter((word) => !word.includes('=')),
      model,
      there,
      dryRun: (more) =>
        this.dryRun(folder, options, [...more, ...words], { MAKEPLUS_LOOKING: '1' }, input),
    });
  }

  private dryRun(
    cwd: string,
    options: readonly string[],
    words: readonly string[],
    settings: NodeJS.ProcessEnv,
    input = '',
  ): Promise<string> {
    const env = { ...process.env, ...this.marks, ...settings, LANGUAGE: 'C' };
    const child = spawn(this.project.make, [...options, '-pnk', '-j1', '--', ...words], {
      cwd,
      env,
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    const chunks: Buffer[] = [];
    child.stdin.on('error', () => undefined).end(input);
    child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
    return new Promise((done, fail) =>
      child.on('error', fail).on('close', (status) => {
        this.isWhole &&= status === 0;
        done(decode(Buffer.concat(chunks)));
      }),
    );
  }
}
