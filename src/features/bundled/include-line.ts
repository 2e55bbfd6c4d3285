// Finds and rewrites the line that includes MakePlus.
import { realpathSync, statSync } from 'node:fs';
import type { Model } from '../../model/model.ts';
import { TURNS_ON } from '../../model/walk.ts';
import { writeAtomically } from '../../runtime/atomic.ts';
import { refuse } from '../../syntax/diagnostic.ts';
import type { Line } from '../../syntax/lines.ts';
import { referencesIn } from '../../syntax/references.ts';
import { splitComment } from '../../syntax/statements.ts';
import { decode, encode, words } from '../../syntax/text.ts';

export const INCLUDE_LINE = 'include $(shell make+)';

/** The path of the bundled copy that the Makefile includes, if it does. */
export function includedCopy(model: Model): string | undefined {
  const code = splitComment(model.includeLine?.line.raw ?? '').code.replace(/^\s*\S+/, '');
  return /make\+\.mk\s*$/.test(code) ? words(model.expand(code)).at(-1) : undefined;
}

/** A link stays a link, and the mode stays as it was. */
function rewrite(name: string, text: string): void {
  const path = realpathSync(name);
  writeAtomically(path, encode(text), statSync(path).mode & 0o7777);
}

export function addIncludeLine(name: string, bytes: Buffer): void {
  const text = decode(bytes);
  rewrite(
    name,
    text.replace(
      /^\ufeff?(?:#!.*\r?\n)?/,
      (start) => `${start}${INCLUDE_LINE}${/^[^\n]*\r\n/.test(text) ? '\r\n' : '\n'}`,
    ),
  );
}

/** Replaces the reference that runs make+, and no other byte. */
export function pointIncludeLineAt(model: Model, line: Line, copy: string): void {
  const { name } = line.source;
  const lines = decode(model.files.get(name) ?? Buffer.alloc(0)).split('\n');
  const text = lines.slice(line.first - 1, line.last).join('\n');
  const reference = referencesIn(text).find(({ start, end }) =>
    TURNS_ON.test(text.slice(start, end).replaceAll('\n', ' ')),
  );
  if (!reference)
    refuse(line, 'This include line cannot be rewritten', `Change it to: include ${copy}`);
  lines.splice(
    line.first - 1,
    line.last - line.first + 1,
    text.slice(0, reference.start) + copy + text.slice(reference.end),
  );
  rewrite(name, lines.join('\n'));
}
