// Regular expressions of Go and Rust, as those of POSIX.
import { cannot } from '../source.ts';
import { edited, printed } from './helpers.ts';
import type { Value } from './types.ts';
import { join, knownOf, literalOf, truth } from './values.ts';

const CLASSES: Record<string, string> = { d: '0-9', s: '[:space:]', w: '[:alnum:]_' };

function asPosix(value: Value): string {
  const pattern = knownOf(value) ?? cannot('a regular expression that is known only in the run');
  const refuse = (): never => cannot(`the regular expression ${pattern} has no POSIX form`);
  const inBrackets = (list: string): string => {
    const members = list.replace(/\\(.)/g, (_, one: string) =>
      one === '-' ? '' : (CLASSES[one] ?? (/[\w\]]/.test(one) ? refuse() : one)),
    );
    return `[${members}${list.includes('\\-') ? '-' : ''}]`;
  };
  return pattern.replace(
    /\[((?:\[:\w+:\]|\\.|[^\]\\])+)\]|\\(\w)|\\.|\(\?|[*+?}]\?/g,
    (whole, list?: string, letter?: string) => {
      if (list) return inBrackets(list);
      if (!letter) return whole.startsWith('\\') ? whole : refuse();
      return `[${/[A-Z]/.test(letter) ? '^' : ''}${CLASSES[letter.toLowerCase()] ?? refuse()}]`;
    },
  );
}

/** For JavaScript, if both are plain text and it reads the pattern alike. */
function compiled(pattern: Value, text: Value): RegExp | undefined {
  const source = literalOf(pattern);
  if (source === undefined || literalOf(text) === undefined) return undefined;
  // A repeated group may take JavaScript for ever.
  if (/\[:|\\[pPzA]|\)[*+{]/.test(source)) return undefined;
  try {
    return new RegExp(source, 'g');
  } catch {
    return undefined;
  }
}

export function matches(pattern: Value, text: Value): Value {
  const known = compiled(pattern, text);
  if (known) return truth(known.test(text.join('')));
  return printed`printf '%s\\n' ${text} | grep -Eq -- ${asPosix(pattern)} && echo yes`;
}

export function firstMatch(pattern: Value, text: Value): Value {
  const known = compiled(pattern, text);
  if (known) return join(known.exec(text.join(''))?.[0] ?? '');
  return printed`printf '%s\\n' ${text} | grep -Eo -- ${asPosix(pattern)} | head -n 1`;
}

export function replaced(pattern: Value, replacement: Value, text: Value): Value {
  const to = knownOf(replacement) ?? cannot('a replacement that is known only in the run');
  if (/\$\{?[a-z0]/i.test(to)) cannot(`the replacement ${to} names a group`);
  const known = compiled(pattern, text);
  if (known) return join(text.join('').replace(known, to.replace(/\$\{(\d)\}/g, '$$0$1')));
  const forSed = to.replace(/[&\\]/g, '\\$&').replace(/\$\{(\d)\}|\$(\d)/g, '\\$1$2');
  return edited(text, asPosix(pattern), forSed);
}
