// Tells whether the inputs of a task, and of all that it needs, are still what their stamps were taken of.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { libraryScript } from '../../../checks/library.ts';
import { statOf } from '../../../model/disk.ts';
import { encode, onDisk } from '../../../syntax/text.ts';
import { escaped } from '../../tasks/path-set.ts';
import { Unfit } from './files.ts';
import type { Keys } from './keys.ts';
import type { Manifest } from './manifest.ts';
import { factsOf, type Listing, type State } from './state.ts';

/** Has files.sh stamp a listing's paths again. Its spec comes on standard input. */
function stampNow({ path, check, paths }: Listing, state: State): string {
  const script = ['shared/hash', 'shared/walk', 'shared/files'].map(libraryScript).join('');
  const ask = `mp_fail() { exit 1; }; mp_options=n mp_listing=$1 mp_state=$2; IFS= read -r mp_spec
    mp_stamp_spec changed && printf %s "$mp_stamp"`;
  return spawnSync('bash', ['-c', script + ask, 'bash', path, dirname(dirname(state.folder))], {
    input: encode(`${escaped([check, ...paths].join('\x02'))}\n`),
    encoding: 'utf8',
  }).stdout;
}

function factsNow(name: string): string {
  const stats = statSync(onDisk(name), { bigint: true, throwIfNoEntry: false });
  return stats ? factsOf(stats).replace(/^-$/, `${stats.ctimeNs} ${stats.size}`) : '';
}

export class Inputs {
  /** By a listing's path and stamp: how its files and folders were when that stamp last held. */
  private readonly confirmed = new Map<string, string>();

  constructor(
    private readonly keys: Keys,
    private readonly state: State,
  ) {}

  /** Every file that the task itself reads, by its absolute path. */
  pathsOf(manifest: Manifest): string[] {
    const listed = this.keys.inputsOf(manifest).flatMap(({ files }) => [...files.keys()]);
    return [...listed, ...manifest.files].map((name) => resolve(name));
  }

  /** Any write to an input of the task, or of one that it needs, shows here; even one that is undone. */
  times(manifest: Manifest): string {
    return this.withNeeded(manifest)
      .flatMap((one) => this.pathsOf(one))
      .map((path) => statOf(path))
      .map((stats) =>
        stats?.isDirectory() ? '' : `${stats?.ino} ${stats?.ctimeMs} ${stats?.size}`,
      )
      .join();
  }

  /** Throws Unfit if the inputs of a task that it needs have changed since that was judged. */
  requireNeededUnchanged(manifest: Manifest): void {
    for (const needed of this.withNeeded(manifest).slice(1))
      if (!this.keys.inputsOf(needed).every((listing) => this.holds(listing)))
        throw new Unfit(`the inputs of '${needed.target}' have changed since that task ran`);
  }

  private withNeeded(manifest: Manifest): Manifest[] {
    const all = new Set([manifest]);
    for (const { needs } of all)
      for (const { name } of needs) all.add(this.keys.manifestOf(name) ?? manifest);
    return [...all];
  }

  /** Bash is asked unless nothing has touched the files, nor their folders. */
  private holds(listing: Listing): boolean {
    const files = [...listing.files].map(([name, { facts }]) => [facts, factsNow(name)]);
    const folders = [...new Set([...listing.files.keys()].map(dirname))].map(
      (name) => statOf(name)?.mtimeMs ?? Infinity,
    );
    const [id, now] = [`${listing.path} ${listing.stamp}`, [...files, ...folders].join()];
    const isUntouched =
      files.every(([then, facts]) => then === facts) &&
      folders.every((time) => time < listing.time);
    if (
      !isUntouched &&
      this.confirmed.get(id) !== now &&
      stampNow(listing, this.state) !== listing.stamp
    )
      return false;
    this.confirmed.set(id, now);
    return true;
  }
}
