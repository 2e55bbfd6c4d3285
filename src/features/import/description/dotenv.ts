// Looks into the .env files that a project loads, for what make would read in another way.
import { resolve } from 'node:path';
import { isFile, Source } from '../source.ts';
import { type Description, type Value } from './types.ts';
import { knownOf, opened, ROOT } from './values.ts';

const SETTING =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*([=:])[ \t]*('[^']*'|"(?:\\[^]|[^"\\])*"|.*)/gm;
const SAMPLES = ['.example', '.sample', '.template', '.dist'];

/** Undefined if make reads it alike. */
function differenceIn(
  sign: string,
  value: string,
  isSet: (name: string) => boolean,
): string | undefined {
  if (sign === ':') return 'a line with a colon. Write NAME=value';
  if (value.startsWith("'")) return undefined;
  const text = value.replace(/\\[^]/g, '').replace(/^([^"].*?)\s#.*/, '$1');
  if (/\$[A-Z_]/.test(text)) return 'a $NAME, which stays text. Write ${NAME}';
  if (/\{\{/.test(text)) return 'a template, which stays text';
  const unset = [...text.matchAll(/\$\{(\w+)\}/g)].find(([, name = '']) => !isSet(name));
  return unset && `${unset[0]}, which stays text while it is not set. Write \${${unset[1]}:-}`;
}

/** Lists the lines that differ, and fills in `loaded`. A sample such as `.env.example` only tells the names. */
export function readDotenvFiles({
  root,
  dotenv,
  commands,
  faults,
  loaded,
  variables,
}: Description): void {
  const located = (all: readonly Value[]): string[] =>
    all.flatMap((path) => {
      const known = knownOf(opened(path).map((part) => (part === ROOT[0] ? root : part)));
      return known ? resolve(root, known.replace(/\?$/, '')) : [];
    });
  const [shared, own] = [located(dotenv), located(commands.flatMap((command) => command.dotenv))];
  // These are written so that they hold against the project's files, and so they do against any.
  const held = variables
    .filter(({ exported }) => dotenv.length && exported === 'yielding')
    .map(({ name }) => name);
  for (const path of new Set([...shared, ...own])) {
    const found = [path, ...SAMPLES.map((ending) => path + ending)].find(isFile);
    if (!found) continue;
    const source = new Source(found);
    const earlier = new Set(['HOME', 'PATH', 'PWD', 'USER']);
    for (const { 1: name = '', 2: sign = '', 3: value = '', index } of source.text.matchAll(
      SETTING,
    )) {
      const text =
        own.includes(path) && held.includes(name)
          ? `${name}, as the Makefile's value now wins over this file`
          : differenceIn(sign, value, (one) => earlier.has(one));
      if (text && found === path) faults.push({ place: source.place(source.lineOf(index)), text });
      earlier.add(name);
      loaded.set(name, value.trim().replace(/^(["'])(.*)\1$/s, '$2'));
    }
  }
}
