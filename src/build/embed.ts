// Turns the .mk, .sh and .awk sources into the text that the bundle carries. build.mjs runs this.
import { contractIn, type Contract } from './contracts.ts';
import { Folder } from './fold.ts';
import { checkHeaders } from './headers.ts';
import { checkNames } from './names.ts';
import { statementsOf, type Statement } from './statements.ts';

/** The comments that are read when the compiler runs. */
const KEPT_COMMENT = /^#(?:!|include | (?:usage|means|traits|measure|needs): )/;

/** Bash parses a script again for every check, so it ships without comments and indentation. */
function compact(script: string): string {
  const lines = script.split('\n').map((line) => line.trim());
  const kept = lines.filter((line) => line && (!line.startsWith('#') || KEPT_COMMENT.test(line)));
  return `${kept.join('\n')}\n`;
}

/** Short names for the macros that only the runtime calls, and never by a name that it works out. */
function shortNames(statements: readonly Statement[], { services }: Contract): Map<string, string> {
  const names = new Set(statements.flatMap(({ macro }) => macro?.name ?? []));
  const isPrivate = (name: string): boolean =>
    /^make\+\.[a-z-]+$/.test(name) && !services.has(name.slice('make+.'.length));
  return new Map(
    [...names].filter(isPrivate).map((name, index) => [name, `.+m${index.toString(36)}`]),
  );
}

function foldedMakefiles(
  statements: readonly Statement[],
  contract: Contract,
): Map<string, string> {
  const short = shortNames(statements, contract);
  const folded = new Folder(statements).fold();
  const all = [...folded.values()].join('\n');
  const files = new Map<string, string>();
  for (const [{ file, macro }, text] of folded) {
    const isInlinedEverywhere =
      macro &&
      short.has(macro.name) &&
      !all.includes(`${macro.name},`) &&
      !all.includes(`${macro.name})`);
    const line = text.replace(/make\+\.[a-z-]+(?![\w.$-])/g, (name) => short.get(name) ?? name);
    files.set(file, (files.get(file) ?? '') + (isInlinedEverywhere ? '' : `${line}\n`));
  }
  return files;
}

/** `sources` has every file under src, by its path there. Throws a BuildFault. */
export function embed(sources: ReadonlyMap<string, string>): Record<string, string> {
  const withSuffix = (suffix: RegExp): [string, string][] =>
    [...sources].filter(([name]) => suffix.test(name));
  const statements = withSuffix(/\.mk$/).flatMap(([name, text]) => statementsOf(name, text));
  const contract = contractIn(sources);
  const mentions = checkNames(statements, sources, contract);
  const folded = foldedMakefiles(statements, contract);
  checkHeaders(mentions, sources, contract);
  return Object.fromEntries([
    ...folded,
    ...withSuffix(/^(?:runtime|checks|features)\/.*\.(?:sh|awk)$/).map(([name, text]) => [
      name,
      compact(text),
    ]),
    ...withSuffix(/^install\/(?:.*\.1|completion\/.*)$/),
  ]);
}
