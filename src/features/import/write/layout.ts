// Keeps lines short, and writes comments.
import type { Comments } from '../description/types.ts';
import { scan } from '../shell/words.ts';

const WIDTH = 100;

/** A `##` would start a description, and a final backslash would take in the next line. */
export const commentLines = (comments: Comments = []): string[] =>
  comments.map((text) =>
    text === null
      ? ''
      : `#${text.replace(/^#+(?=[ @]|$)/, (marks) => ` ${marks}`).replace(/\\$/, '\\ .')}`.trimEnd(),
  );

/** Breaks the text at some of the spaces, which are given by their positions. */
function broken(text: string, gaps: readonly number[], indent: string): string {
  const lines: string[] = [];
  let start = 0;
  const isJoint = (gap: number): boolean =>
    /^(?:; |. (?:&&|\|))/.test(text.slice(gap - 1, gap + 3));
  const isOption = (gap: number): boolean => text[gap + 1] === '-';
  while (text.length - start > WIDTH - 8) {
    const later = gaps.filter((gap) => gap >= start + 16);
    const fitting = later.filter((gap) => gap - start <= WIDTH - 10);
    const late = fitting.filter((gap) => gap - start > WIDTH / 2);
    const gap = fitting.findLast(isJoint) ?? late.findLast(isOption) ?? fitting.at(-1) ?? later[0];
    if (gap === undefined) break;
    lines.push(text.slice(start, gap));
    start = gap + 1;
  }
  return [...lines, text.slice(start)].join(` \\\n${indent}`);
}

const isLone = (text: string, gap: number): boolean =>
  /^[^\s\\] \S$/.test(text.slice(gap - 1, gap + 2));

/** The text with each of make's references as one word of the same length. */
function masked(text: string, mark = 'x'): string {
  let depth = 0;
  return text.replace(/\$\$|\$[({]|[^]/g, (piece) => {
    if (piece === '$$') return depth ? mark + mark : 'x$';
    if (piece.length === 2) return (depth++, mark + mark);
    if (!depth) return piece;
    depth += Number('({'.includes(piece)) - Number(')}'.includes(piece));
    return mark;
  });
}

/** For an assignment, where make joins the lines with one space. */
export function wrapAssignment(text: string): string {
  if (text.length <= WIDTH) return text;
  const gaps = [...text.matchAll(/ /g)]
    .map(({ index }) => index)
    .filter((gap) => isLone(text, gap));
  return broken(
    text,
    gaps.filter(
      (gap) =>
        gap > text.indexOf('=') + 1 && !/\$\([\w-]+$/.test(text.slice(Math.max(0, gap - 16), gap)),
    ),
    '  ',
  );
}

/** For a rule line, whose words stay whole. */
export function wrapRule(words: readonly string[]): string {
  const text = words.join(' ');
  let at = -1;
  const gaps = words.slice(0, -1).map((word) => (at += word.length + 1));
  return text.length <= WIDTH ? text : broken(text, gaps, '    ');
}

/** The spaces inside long references. Make itself joins the lines there, with one space. */
function gapsInReferences(text: string): number[] {
  return [...masked(text, '\0').matchAll(/\0{60,}/g)].flatMap(({ 0: { length }, index }) =>
    [...text.slice(index, index + length).matchAll(/(?<!\$\([\w-]+) /g)].map(
      (one) => index + one.index,
    ),
  );
}

/** For a line of a recipe, between the shell's words. A script's own lines have to keep their references whole. */
export function wrapCommand(text: string, isInScript = false): string {
  if (text.length <= WIDTH - 4 || text.includes('\n')) return text;
  const { gaps, hasComment, isRigid } = scan(
    masked(text).replace(/^[-@]+/, (marks) => ' '.repeat(marks.length)),
  );
  if (hasComment || isRigid) return text;
  return broken(
    text,
    [...gaps, ...(isInScript ? [] : gapsInReferences(text))]
      .filter((gap) => isLone(text, gap))
      .sort((one, other) => one - other),
    `${/^ */.exec(text)?.[0]}  `,
  );
}

/** Prose as lines of a comment. */
export function wrapProse(text: string): string[] {
  return text.match(new RegExp(`\\S.{0,${WIDTH - 5}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}
