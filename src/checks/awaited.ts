// The check that a wait-for repeats.
import { literalOf, type Expression } from '../syntax/expression.ts';
import { acceptedBy, hasTrait, LIBRARY } from './library.ts';

/** Asking these again would tell nothing new, or they are no questions. */
export function canBeRepeated(name: string): boolean {
  const traits = LIBRARY.get(name)?.traits ?? [];
  return !traits.some((trait) => /^(?:remembers|waits|loads|takes|pins)$/.test(trait));
}

export function awaitedBy({ name, args }: Expression): Expression | undefined {
  const written = hasTrait(name, 'waits') ? literalOf(args[1]?.parts ?? []) : undefined;
  const [, sign, inner] = /^(!?)([^\s!]+)$/.exec(written ?? '') ?? [];
  return inner
    ? { name: inner, negated: sign === '!', args: args.slice(2), must: false }
    : undefined;
}

/** The expression, and the one inside it if there is one. */
export function withAwaited(expression: Expression | undefined): Expression[] {
  return [expression, expression && awaitedBy(expression)].filter((one) => one !== undefined);
}

/** If not, the expression is for a program named wait-for, or is a mistake. */
export function startsWithAge({ args }: Expression): boolean {
  return new RegExp(acceptedBy('age')).test(literalOf(args[0]?.parts ?? []) ?? '1s');
}
