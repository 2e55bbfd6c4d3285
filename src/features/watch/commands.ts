// Guesses from the text of commands which files they write, and which sub-makes they start.
import { isAbsolute, join } from 'node:path';
import minimist from 'minimist';

const NAME = String.raw`("[^"$]+"|'[^']+'|[^\s;&|()<>"'$]+)`;
const WRITES = new RegExp(String.raw`(?:>|\s-o\s|\b(?:touch|tee(?: -a)?)\s)\s*${NAME}`, 'g');
const SUB_MAKES = new RegExp(
  String.raw`(?:^|[;&|(])\s*(?:cd\s+${NAME}\s*(?:&&|;)\s*)?(?:\w+=\S*\s+)*(?:\S*/)?g?make(?![^\s;&|)])([^;&|)<>\n]*)`,
  'gm',
);
const CALLS = /\{MAKEPLUS_CALL\?\}" --([^;&|)<>\n]*)/g;
const WORDS = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;

const unquoted = (name: string): string => name.replace(/^(["'])(.*)\1$/s, '$2');

export function writtenBy(commands: string): string[] {
  return [...commands.matchAll(WRITES)].map(([, name = '']) => unquoted(name));
}

export interface SubMake {
  /** From the folder of the make above. */
  readonly folder: string;
  readonly files: readonly string[];
  /** Its goals and variables. */
  readonly words: readonly string[];
}

/** Of a $(+run), only the goal is make's. */
function callsOf(commands: string): SubMake[] {
  return [...commands.matchAll(CALLS)].flatMap(([, args = '']) => {
    const goal = args.match(WORDS)?.find((word) => !/^-|=/.test(word));
    return goal && !/[$`]/.test(goal) ? { folder: '.', files: [], words: [unquoted(goal)] } : [];
  });
}

export const subMakesOf = (commands: string): SubMake[] => [
  ...callsOf(commands),
  ...makesOf(commands),
];

function makesOf(commands: string): SubMake[] {
  return [...commands.matchAll(SUB_MAKES)].map(([, entered = '', args = '']) => {
    const words = (args.match(WORDS) ?? [])
      .map((word) => word.replace(/(["'])(.*?)\1/g, '$2'))
      .flatMap((word) => {
        const [, letter, value] = /^-[a-eg-z]*([Cf])(.*)/.exec(word) ?? [];
        if (letter) return value ? [`-${letter}`, value] : `-${letter}`;
        return /^-(?!-(?:directory|file|makefile))|^\d+$|[$`]/.test(word) ? [] : word;
      });
    const given = minimist(words, {
      alias: { C: 'directory', f: ['file', 'makefile'] },
      string: ['_', 'C', 'f'],
    });
    const folders: string[] = [unquoted(entered), given.C ?? []].flat();
    return {
      folder: folders.reduce((above, next) => (isAbsolute(next) ? next : join(above, next)), '.'),
      files: [given.f ?? []].flat(),
      words: given._,
    };
  });
}
