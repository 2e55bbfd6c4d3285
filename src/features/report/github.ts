// What GitHub Actions understands: commands in the output, and the summary of a step.
import { appendFileSync } from 'node:fs';
import { printable } from '../../insight/terminal.ts';
import { counts, inSeconds, type Result } from './summary.ts';

/** GitHub drops a step's summary that is over 1 MiB. */
const MAX_SUMMARY_BYTES = 900_000;

export const isOnActions = (): boolean => process.env.GITHUB_ACTIONS === 'true';

/** A line that the runner acts on. Groups do not nest, so a recipe's own are left as text. */
export const isCommand = (line: string): boolean =>
  /^\s*::(?!(?:end)?group::)[\w-]+(?: .*)?::/.test(line);

export const MASKS = /^[ \t]*::add-mask::.*\n/gm;

export const groupStart = (title: string): string =>
  `::group::${printable(title).replaceAll('%', '%25')}\n`;
export const GROUP_END = '::endgroup::\n';

/** Nothing in it is taken for Markdown, HTML, an emoji or a mention. An _ inside a word is none of those. */
const asText = (text: string): string =>
  printable(text).replace(/[\\`*[\]<>&|~$!:@#]|(?<![a-z\d])_|_(?![a-z\d])/gi, (sign) =>
    '<>&|'.includes(sign) ? `&#${sign.charCodeAt(0)};` : `\\${sign}`,
  );

/** Failures come first, and then the slowest. */
export function addStepSummary(path: string, result: Result): void {
  const isBad = (outcome: string): number => Number(/failed|interrupted/.test(outcome));
  const rows = [...result.targets]
    .sort((one, other) => isBad(other.outcome) - isBad(one.outcome) || other.seconds - one.seconds)
    .map((target) => {
      const { name, outcome, seconds, reason = '' } = target;
      const cells = [name, target.folderFrom(result.root), outcome, inSeconds(seconds), reason];
      return `| ${cells.map(asText).join(' | ')} |\n`;
    });
  let room = MAX_SUMMARY_BYTES;
  const fitting = rows.filter((row) => (room -= Buffer.byteLength(row)) > 0);
  const left = rows.length - fitting.length;
  appendFileSync(
    path,
    `\n**make+:** ${counts(result)}\n\n| Target | Folder | Outcome | Time | Reason |\n|---|---|---|--:|---|\n` +
      `${fitting.join('')}\n${left ? `${left} more are in .makeplus/report.json.\n` : ''}`,
  );
}
