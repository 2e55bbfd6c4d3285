// Where the work is done: the checkout, the system, and the make at the top of the run.
import { readdirSync, readlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { MAKE_PID } from '../../../process/endings.ts';
import { fromProc } from '../../../process/processes.ts';
import { escapeRegExp } from '../../../syntax/text.ts';
import { isWithin } from '../../tasks/path-set.ts';

/** After the command's name: the parent is the second, and the start the twentieth. */
const factsOf = (pid: number): string[] => fromProc(pid, 'stat').replace(/.*\) /s, '').split(' ');

/** Without /proc, this make. */
function topMake(): number {
  let pid = MAKE_PID;
  while (/(?:^|\0)MAKELEVEL=[1-9]/.test(fromProc(pid, 'environ')) && Number(factsOf(pid)[1]) > 1)
    pid = Number(factsOf(pid)[1]);
  return pid;
}

export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let up = dirname(folder); up !== folders.at(-1); up = dirname(up)) folders.push(up);
  return folders;
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const hasLoader = (folder: string, name: string): boolean =>
  attempt(() => readdirSync(folder))?.some((one) => one.startsWith(name)) ?? false;

export class Place {
  readonly run: string;
  readonly platform = `${process.platform}-${process.arch}`;
  readonly isMusl =
    hasLoader('/lib', 'ld-musl-') &&
    !['/lib', '/lib64'].some((folder) => hasLoader(folder, 'ld-linux'));
  /** This folder, from the top of the checkout. Two packages may differ in nothing else. */
  readonly folder: string;
  /** The paths that differ between clones, each with what stands for it in a key. */
  private readonly names: [string, string][];

  /** `store` is that of the tools, if there are any. */
  constructor(store: string) {
    const [here, top] = [process.cwd(), topMake()];
    const started = attempt(() => readlinkSync(`/proc/${top}/cwd`)) ?? here;
    const root =
      foldersUpFrom(here).find((folder) => statOf(join(folder, '.git'))) ??
      (isWithin(here, started) ? started : here);
    const typed = process.env.PWD ?? '';
    this.run = `${top} ${factsOf(top)[19]}`;
    this.folder = relative(root, here);
    const names: [string, string][] = [
      [store, '<tools>'],
      [here, '<here>'],
      [statOf(typed)?.ino === statOf(here)?.ino ? typed : '', '<here>'],
      [root, '<checkout>'],
    ];
    this.names = names.filter(([path]) => path.length > 1);
  }

  get paths(): string[] {
    return [...new Set(this.names.map(([path]) => path))];
  }

  /** The text, with no path of this clone. */
  portable(text: string): string {
    return this.names.reduce(
      (result, [path, name]) =>
        result.includes(path)
          ? result.replace(new RegExp(`${escapeRegExp(path)}(?![\\w.-])`, 'g'), name)
          : result,
      text,
    );
  }
}
