// --flatten: gives version-files.sh what a TOML file of mise's says about tools, as a row for each value.
import { readFileSync } from 'node:fs';
import { parse, TomlError } from 'smol-toml';
import { UserError } from '../../syntax/diagnostic.ts';

/** The store keeps the rows. If they change, so must the number in their name in version-files.sh. */
const WANTED =
  /^(?:tools|tool_alias|alias|vars|settings\t(?:disable_tools|idiomatic_version_file_enable_tools))\t/;

/** TOML reads 3.10 as 3.1, so a version with no quotes is taken as it was typed. */
function asTyped(number: number, text: string): string {
  const typed = text.match(/(?<![\w."'])\d+\.\d+(?![\w."'])/g) ?? [];
  const [spelling, other] = new Set(typed.filter((one) => Number(one) === number));
  if (spelling && !other) return spelling;
  throw new UserError(`the version ${number} has no quotes around it. Add them`);
}

/** A row is the keys and list positions that lead to the value, and then the value, with tabs between. */
export function rowsOf(text: string): string[] {
  const plain = (word: unknown): string => String(word).replace(/[\t\r\n]/g, ' ');
  const rows = (path: string, value: unknown): string[] => {
    if (typeof value === 'object' && value && !(value instanceof Date))
      return Object.entries(value).flatMap(([key, inner]) => rows(`${path}${plain(key)}\t`, inner));
    if (!WANTED.test(path)) return [];
    return [path + plain(typeof value === 'number' ? asTyped(value, text) : value)];
  };
  return rows('', parse(text.replace(/^\uFEFF/, ''), { integersAsBigInt: true }));
}

/** "ok" and the rows, or else what is wrong, worded to follow the file's name. */
export function flatten(path: string): string {
  try {
    return ['ok', ...rowsOf(readFileSync(path, 'utf8'))].join('\n');
  } catch (error) {
    if (error instanceof UserError) return `: ${error.message}`;
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.replace(/^Invalid TOML document: |\n[^]*/g, '');
    return `:${error.line}: this is not TOML (${reason}). Mend that line`;
  }
}
