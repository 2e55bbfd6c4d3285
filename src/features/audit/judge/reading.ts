// Finds out what a make's rules declare. It asks after the build, when the .d files are there.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { beside } from '../../../insight/modules.ts';
import { readMakefile, statOf } from '../../../model/disk.ts';
import type { Feature, Model } from '../../../model/model.ts';
import { isDependencyFile } from '../../../model/names.ts';
import { defaultMakefile, readThisRun } from '../../../model/project.ts';
import { thisWorld } from '../../../model/read.ts';
import { walk } from '../../../model/walk.ts';
import { ASSIGNMENT } from '../../../options/index.ts';
import { readDatabase, type Database } from '../../../process/database.ts';
import {
  assignmentsIn,
  printFlags,
  readFlags,
  withoutJobserver,
  withoutLetters,
} from '../../../process/flags.ts';
import { Refusal, UserError } from '../../../syntax/diagnostic.ts';
import { decode } from '../../../syntax/text.ts';
import type { Make } from '../trace/jobs.ts';
import { readWords, type Words } from '../words.ts';

/** The rules of one make. */
export interface Rules {
  readonly database: Database;
  /** Only where the makefiles have expressions. */
  readonly model?: Model;
  /** The absolute paths of its makefiles. */
  readonly makefiles: readonly string[];
  /** This make drops a repeated prerequisite as it expands a recipe. */
  readonly dropsRepeats: boolean;
}

function variablesIn(words: readonly string[]): Map<string, string> {
  return new Map(
    [...assignmentsIn(process.env.MAKEFLAGS), ...words].flatMap((word) => {
      const [, name, value = ''] = ASSIGNMENT.exec(word) ?? [];
      return name && !name.startsWith('-') ? [[name, value] as const] : [];
    }),
  );
}

const rootsOf = ({ makefiles }: Words): string[] =>
  makefiles.length ? makefiles : defaultMakefile();

function unlessRefused(read: () => Model): Model | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal || error instanceof UserError) return undefined;
    throw error;
  }
}

/** The model, with no question to make. */
export function modelAsWritten(features: readonly Feature[], words: Words): Model | undefined {
  const world = thisWorld(variablesIn(words.others));
  return unlessRefused(() => walk({ features, roots: rootsOf(words), learned: [], world }));
}

/** Does something in the folder of a make. */
export const inFolderOf = <Result>({ folder }: Make, action: () => Result): Result =>
  beside(resolve(folder, 'Makefile'), action);

/** Whether its makefile was on stdin, or has been removed, as those are with which a configure script tries things. */
export function wasThrowaway(make: Make): boolean {
  if (!statOf(make.folder)?.isDirectory()) return true;
  return inFolderOf(make, () => {
    const roots = rootsOf(readWords(make.command.slice(1)));
    return !roots.length || roots.some((name) => !statOf(name)?.isFile());
  });
}

export class Reader {
  private readonly known = new Map<string, Rules | undefined>();

  constructor(private readonly features: readonly Feature[]) {}

  /** Nothing if make cannot read the makefiles again. */
  read(make: Make): Rules | undefined {
    const env = Object.fromEntries(
      Object.entries(make.env).filter(
        ([name]) => !/^(?:MAKEPLUS_AUDIT|MAKEPLUS_SUPERVISOR|MFLAGS$)/.test(name),
      ),
    );
    env.MAKEFLAGS = printFlags(withoutLetters(readFlags(withoutJobserver(env.MAKEFLAGS)), 'Bd'));
    const key = JSON.stringify([make.folder, make.command, env]);
    if (!this.known.has(key)) this.known.set(key, this.ask(make, env));
    return this.known.get(key);
  }

  private ask(make: Make, env: NodeJS.ProcessEnv): Rules | undefined {
    const [program = 'make', ...args] = make.command;
    const { stdout } = spawnSync(program, ['-pnk', ...args.filter((word) => word !== '-B')], {
      cwd: make.startedIn,
      env: { ...env, MAKEPLUS_LOOKING: '1', LANGUAGE: 'C' },
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: Infinity,
    });
    const printed = decode(stdout ?? Buffer.alloc(0));
    if (!printed.includes('\n# Files\n')) return undefined;
    return inFolderOf(make, () => {
      const database = readDatabase(printed);
      const isKnown = (name: string): boolean => database.files.has(name) || name.startsWith('.+');
      if (make.jobs.size && ![...make.jobs.keys()].some(isKnown)) return undefined;
      const hasExpressions = database.makefiles.some(
        (name) =>
          !isDependencyFile(name) && /\$[({]\+[^)}DF:]/.test(String(readMakefile(name) ?? '')),
      );
      const model = hasExpressions ? this.modelOf(program, readWords(args), env) : undefined;
      if (!model && hasExpressions && /^make\+\./m.test(printed)) return undefined;
      return {
        database,
        model,
        makefiles: database.makefiles.map((name) => resolve(name)),
        dropsRepeats: /^MAKE_VERSION := 3\.81/m.test(printed),
      };
    });
  }

  private modelOf(make: string, words: Words, env: NodeJS.ProcessEnv): Model | undefined {
    const own = process.env;
    process.env = { ...env, MAKEFILES: env.MAKEFILES?.replace(/^\S*/, '') };
    try {
      const project = {
        features: this.features,
        make,
        roots: rootsOf(words),
        variables: variablesIn(words.others),
      };
      return unlessRefused(() => readThisRun(project).model);
    } finally {
      process.env = own;
    }
  }
}
