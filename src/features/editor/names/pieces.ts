// Cuts an expression into its pieces, with their places. It takes one that is half typed.
import { LIBRARY } from '../../../checks/library.ts';
import type { Feature } from '../../../model/model.ts';
import type { Reference } from '../../../syntax/references.ts';

export interface Piece {
  readonly role: 'sign' | 'check' | 'argument' | 'rule';
  readonly start: number;
  readonly end: number;
  /** For an argument: its check, and its name in that check's usage line. */
  readonly check?: string;
  readonly parameter?: string;
}

export interface Described {
  readonly name: string;
  readonly usage: string;
  readonly means: string;
}

/** The library's checks and the features' words. */
export function vocabulary(features: readonly Feature[]): Map<string, Described> {
  const all = [...LIBRARY.values(), ...features.flatMap((feature) => feature.words ?? [])];
  return new Map(all.map((one) => [one.name, one]));
}

function parameterOf(described: Described | undefined, index: number): string | undefined {
  if (!described) return undefined;
  const { name, usage } = described;
  const names =
    usage
      .slice(name.length)
      .replace(/\[\w+:\]|=\w+/g, '')
      .match(/\w+/g) ?? [];
  return names[index] ?? (usage.includes('...') ? names.at(-1) : undefined);
}

/** `%NAME` and `%(NAME)` in an argument or a rule's name: the whole, and the name in it. */
export function percentVariables(text: string): { index: number; length: number; name: string }[] {
  return [...text.matchAll(/%(?:%|([@*]|[A-Za-z_]\w*)|\(([^()]+)\))/g)].flatMap((match) => {
    const name = match[1] ?? match[2];
    return name ? { index: match.index, length: match[0].length, name } : [];
  });
}

/** Every argument and rule gets a piece, an empty one too, so that there is one wherever the cursor is. */
export function piecesOf(
  text: string,
  { start, end, closed }: Pick<Reference, 'start' | 'end' | 'closed'>,
  known: ReadonlyMap<string, Described>,
): Piece[] {
  const pieces: Piece[] = [{ role: 'sign', start, end: start + 3 }];
  const last = closed ? end - 1 : end;
  let at = start + 3;
  const skipSpace = (): void => {
    while (at < last && /\s/.test(text.charAt(at))) at++;
  };
  const takeSign = (signs: string): boolean => {
    skipSpace();
    if (at >= last || !signs.includes(text.charAt(at))) return false;
    pieces.push({ role: 'sign', start: at, end: ++at });
    return true;
  };
  const takeWord = (role: Piece['role'], stop: RegExp, more?: Partial<Piece>): string => {
    skipSpace();
    const from = at;
    for (let depth = 0; at < last && (depth > 0 || !stop.test(text.charAt(at))); at++)
      depth += Number(text[at] === '(') - Number(text[at] === ')');
    pieces.push({ role, start: from, end: at, ...more });
    return text.slice(from, at);
  };

  takeSign('!');
  let check = takeWord('check', /[\s(?|!)]/);
  if (takeSign('(')) {
    for (let index = 0; ; index++) {
      skipSpace();
      const parameter = parameterOf(known.get(check), index);
      const quote = /['"]/.exec(text.charAt(at))?.[0];
      if (parameter === 'check') {
        takeSign('!');
        [check, index] = [takeWord('check', /[\s,)]/), -1];
      } else if (quote && at < last) {
        const close = text.indexOf(quote, at + 1);
        const to = close < 0 || close >= last ? last : close;
        pieces.push({ role: 'argument', start: at + 1, end: to, check, parameter });
        at = Math.min(to + 1, last);
      } else takeWord('argument', /[\s,)]/, { check, parameter });
      const before = at;
      if (takeSign(',')) continue;
      // Spaces part arguments too.
      if (takeSign(')') || at === before) break;
    }
  }
  while (takeSign('?|&')) takeWord('rule', /[\s?|!&]/);
  takeSign('!');
  return closed ? [...pieces, { role: 'sign', start: last, end }] : pieces;
}
