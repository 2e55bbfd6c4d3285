// Finds the warnings that a "# lint: ignore" above their line hides.
import type { Model } from '../model/model.ts';
import type { Diagnostic } from '../syntax/diagnostic.ts';

const MARK = 'lint: ignore';

/** The numbers of the lines that the comments cover: the next that is no comment, with its continuations. */
function coveredIn(bytes: Buffer | undefined): Set<number> {
  const covered = new Set<number>();
  let isCovering = false;
  for (const [at, line] of (bytes?.includes(MARK) ? String(bytes).split(/\r?\n/) : []).entries()) {
    if (line.startsWith('#')) isCovering ||= line.replace(/^#\s*/, '').startsWith(MARK);
    else if (isCovering) {
      covered.add(at + 1);
      isCovering = line.endsWith('\\');
    }
  }
  return covered;
}

export function ignoring({ files }: Model): (one: Diagnostic) => boolean {
  const known = new Map<string, Set<number>>();
  return ({ severity, location: { file, line } }) => {
    if (!known.has(file)) known.set(file, coveredIn(files.get(file)));
    return severity === 'warning' && known.get(file)?.has(line) === true;
  };
}
