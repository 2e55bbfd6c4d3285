// Reads the words of make+ --audit, which are make's but for --json.
import { resolve } from 'node:path';
import { statOf } from '../../model/disk.ts';
import { readFlags } from '../../process/flags.ts';
import { UsageError } from '../../syntax/diagnostic.ts';

const LONG: Readonly<Record<string, string>> = {
  directory: 'C',
  file: 'f',
  makefile: 'f',
  'include-dir': 'I',
  eval: 'E',
  'what-if': 'W',
  'new-file': 'W',
  'assume-new': 'W',
  'old-file': 'o',
  'assume-old': 'o',
  'just-print': 'n',
  'dry-run': 'n',
  recon: 'n',
  question: 'q',
  touch: 't',
  'ignore-errors': 'i',
};
const VALUED = /[CfIEWo]/;

/** A make's command line. */
export interface Words {
  readonly folders: string[];
  readonly makefiles: string[];
  /** The letters of its options. */
  readonly letters: string;
  /** All but -C and -f. */
  readonly others: string[];
}

export function readWords(given: readonly string[]): Words {
  const rest = [...given];
  const found = {
    folders: [] as string[],
    makefiles: [] as string[],
    letters: '',
    others: [] as string[],
  };
  for (let word; (word = rest.shift()) !== undefined;) {
    const [, name = '', long] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    const [, plain = '', last = '', short] = /^-(?!-)([^CfIEWojlO]*)(.?)(.+)?$/s.exec(word) ?? [];
    const letter = Object.hasOwn(LONG, name) ? (LONG[name] ?? '') : last;
    found.letters += plain + letter;
    if (!VALUED.test(letter)) {
      found.others.push(word, ...(word === '--' ? rest.splice(0) : []));
      continue;
    }
    const value = long ?? short ?? rest.shift();
    if (!value) throw new UsageError(`${word} needs a value.`);
    if (plain) found.others.push(`-${plain}`);
    if (letter === 'C') found.folders.push(value);
    else if (letter === 'f') found.makefiles.push(value);
    else found.others.push(...(letter === 'E' ? [`--eval=${value}`] : [`-${letter}`, value]));
  }
  return found;
}

/** The letters of the options on a command line, and of those that make inherits. */
export function lettersOf({ letters }: Words, env: NodeJS.ProcessEnv): string {
  const inherited = readFlags(env.MAKEFLAGS).options.filter((word) => /^-|^[A-Za-z]+$/.test(word));
  return letters + readWords(inherited.map((word) => word.replace(/^(?!-)/, '-'))).letters;
}

/** Stops at an option under which make would leave work out, or hide its failure. */
export function refuseIdleOptions(words: Words): void {
  const [letter] = /[nqtio]/.exec(lettersOf(words, process.env)) ?? [];
  if (letter)
    throw new UsageError(
      `The audit has to see all the work succeed, so it cannot run under -${letter}. Leave that out.`,
    );
  if (words.makefiles.includes('-'))
    throw new UsageError(
      'The audit reads the makefile twice. Save it in a file, and name that with -f.',
    );
}

export function enterFolders({ folders }: Words): void {
  const folder = resolve(...folders);
  if (!statOf(folder)?.isDirectory())
    throw new UsageError(`There is no folder ${folders.join('/')}.`);
  process.chdir(folder);
  if (folders.length) process.env.PWD = process.cwd();
}
