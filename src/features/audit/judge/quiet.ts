// The files that never give a finding, and the folders that give one at most.
import { basename, dirname, join } from 'node:path';
import { statOf } from '../../../model/disk.ts';

const OWN_FOLDERS = `.git .hg .svn .jj .makeplus __pycache__ .cache .pytest_cache .mypy_cache .ruff_cache .hypothesis
  .ccache .gradle .turbo .parcel-cache .sass-cache .zig-cache .npm .pnpm-store .vite .vite-temp autom4te.cache`;
const OWN_FILES =
  '.eslintcache .stylelintcache .gitignore .gitattributes .gitmodules makeplus.lock';
const OWN = new Set(`${OWN_FOLDERS} ${OWN_FILES}`.split(/\s+/));

/** `path` starts from the project's folder. */
export function isToolsOwn(path: string): boolean {
  return (
    path.split('/').some((part) => OWN.has(part)) ||
    /\.tsbuildinfo$|(?:^|\/)\.next\/cache\//.test(path)
  );
}

/** Python reads a module's compiled copy in its place. */
export function sourceBehind(path: string): string {
  const [, folder, name] = /^(.*)\/__pycache__\/([^./]+)\.[^/]*\.pyc$/.exec(path) ?? [];
  return name ? `${folder}/${name}.py` : path;
}

export const PACKAGES = /^(?:node_modules|bower_components|site-packages|\.?venv|\.tox|\.yarn)$/;
const packageFolders = new Map<string, string | undefined>();

/** The outermost folder of installed packages that holds the path, below `root`. */
export function packagesAround(path: string, root: string): string | undefined {
  const folder = dirname(path);
  if (folder.length <= root.length) return undefined;
  if (!packageFolders.has(folder)) {
    const isOne = PACKAGES.test(basename(folder)) || statOf(join(folder, 'pyvenv.cfg'));
    packageFolders.set(folder, packagesAround(folder, root) ?? (isOne ? folder : undefined));
  }
  return packageFolders.get(folder);
}
