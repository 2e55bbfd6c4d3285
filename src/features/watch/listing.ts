// Lists the files that a survey takes in, and the folders in which more may appear.
import { lstatSync, readdirSync, realpathSync, type Dirent } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { statOf } from '../../model/disk.ts';
import { decode, encode } from '../../syntax/text.ts';
import { isWithin } from '../tasks/path-set.ts';
import { ignoredByGit } from '../tasks/ignored.ts';
import type { Survey } from './survey.ts';

/** Beside the inputs, the project's folders are watched for new files, which a $(wildcard) may find. */
const MAX_OTHER_FOLDERS = 2000;
const NEVER = /^\.(?:git|hg|svn|makeplus)$/;
/** What editors keep beside the file that is being edited. */
const SCRATCH =
  /\/(?:\..*\.sw[a-px]|.*\.kate-swp|[^/]*~|#[^/]*#|\.#[^/]*|4913|[^/]*___jb_\w+___|\.goutputstream-\w+|\.DS_Store)$/;

export const isScratch = (path: string): boolean => SCRATCH.test(path.slice(path.lastIndexOf('/')));

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(encode(folder), { withFileTypes: true, encoding: 'latin1' });
  } catch {
    return [];
  }
}

function realPathOf(path: string): string {
  try {
    return decode(realpathSync.native(encode(path), 'buffer'));
  } catch {
    return path;
  }
}

function isLink(path: string): boolean {
  try {
    return lstatSync(encode(path)).isSymbolicLink();
  } catch {
    return false;
  }
}

export class Listing {
  readonly inputs = new Set<string>();
  /** All else that is in the folders. */
  readonly others = new Set<string>();
  readonly folders = new Set<string>();
  /** What links among the inputs lead to. */
  readonly linked = new Set<string>();
  private readonly isIgnored = ignoredByGit();
  private readonly entered = new Set<string>();
  private spare = MAX_OTHER_FOLDERS;

  /** `watch` is called before a folder is read, so that no new file slips between the two. */
  constructor(
    private readonly survey: Survey,
    private readonly watch: (folder: string) => void,
  ) {
    const { settings, prerequisites, named, generated, inputs } = survey;
    for (const path of [...settings, ...prerequisites.keys(), ...named]) {
      this.addWayTo(path);
      this.addInput(path, isLink(path));
    }
    for (const path of generated) this.addWayTo(path);
    const queue = [resolve()];
    for (const base of inputs.flatMap((set) => set.bases)) {
      this.addWayTo(base);
      if (statOf(base)?.isDirectory()) queue.push(base);
      else if (this.isInput(base)) this.addInput(base, isLink(base));
    }
    for (const folder of queue) for (const below of this.read(folder)) queue.push(below);
  }

  private isInput(path: string): boolean {
    return !isScratch(path) && this.survey.inputs.some((set) => set.has(path, this.isIgnored));
  }

  private addFolder(folder: string): void {
    this.folders.add(folder);
    this.watch(folder);
  }

  /** The folders from the project's down to a file, or outside it the nearest that exists. */
  private addWayTo(path: string): void {
    const folder = dirname(path);
    if (this.folders.has(folder) || folder === path) return;
    const isInside = isWithin(dirname(folder), resolve());
    if (isInside || !statOf(folder)) this.addWayTo(folder);
    this.addFolder(folder);
  }

  private addInput(path: string, mayLeadElsewhere: boolean): void {
    this.inputs.add(path);
    if (!mayLeadElsewhere) return;
    const real = realPathOf(path);
    this.linked.add(real);
    this.addWayTo(real);
  }

  private isWanted(folder: string, name: string, isLinked: boolean): boolean {
    if (this.survey.inputs.some((set) => set.reaches(folder, this.isIgnored)))
      return !isLinked || !isWithin(realPathOf(dirname(folder)), realPathOf(folder));
    const isPlain = !isLinked && !/^(?:\.|node_modules$)/.test(name) && !this.isIgnored(folder);
    return isPlain && isWithin(folder, resolve()) && this.spare-- > 0;
  }

  /** Gives the folders below that have to be read too. */
  private read(folder: string): string[] {
    if (this.entered.has(folder)) return [];
    this.entered.add(folder);
    this.addFolder(folder);
    return entriesOf(folder).flatMap((entry) => {
      const name = decode(Buffer.from(entry.name, 'latin1'));
      const path = `${folder === '/' ? '' : folder}/${name}`;
      const isLinked = entry.isSymbolicLink();
      const isFolder = isLinked ? statOf(path)?.isDirectory() : entry.isDirectory();
      if (isFolder && !NEVER.test(name) && this.isWanted(path, name, isLinked)) return path;
      if (!isFolder && this.isInput(path)) this.addInput(path, isLinked);
      else if (!this.inputs.has(path) && !isScratch(path)) this.others.add(path);
      return [];
    });
  }
}
