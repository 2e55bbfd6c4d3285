// Asks git which files it ignores.
import { spawnSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { decode } from '../../syntax/text.ts';

/** Outside a repository, nothing is. */
export function ignoredByGit(): (path: string) => boolean {
  const { stdout } = spawnSync('git', ['ls-files', '-zoi', '--exclude-standard', '--directory'], {
    env: {
      ...process.env,
      GIT_DIR: undefined,
      GIT_INDEX_FILE: undefined,
      GIT_WORK_TREE: undefined,
    },
    maxBuffer: Infinity,
  });
  const names = decode(stdout ?? Buffer.alloc(0)).split('\0');
  // Git also lists a folder that is not ignored itself, when all its files are. It then lists those too.
  const ignored = new Set(
    names
      .filter((name, index) => name && !(name.endsWith('/') && names[index + 1]?.startsWith(name)))
      .map((name) => resolve(name)),
  );
  const isIgnored = (path: string): boolean =>
    ignored.has(path) || (path !== '/' && isIgnored(dirname(path)));
  return ignored.size ? isIgnored : () => false;
}
