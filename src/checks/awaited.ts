// The check that a wait-for repeats.
import { literalOf, type Expression } from '../syntax/expression.ts';
import { acceptedBy, LIBRARY } from './library.ts';

/** Asking these again would tell nothing new, or they are no questions. */
export function canBeRepeated(name: string): boolean {
  const traits = LIBRARY.get(name)?.traits ?? [];
  return !traits.some((trait) => /^(?:remembers|waits|loads|takes|pins)$/.test(trait));
}

/** The check that is named by the argument at `index`, with the arguments after that. */
export function checkAt({ args }: Expression, index: number): Expression | undefined {
  const [, sign, name] = /^(!?)([^\s!]+)$/.exec(literalOf(args[index]?.parts ?? []) ?? '') ?? [];
  return name
    ? { name, negated: sign === '!', args: args.slice(index + 1), must: false }
    : undefined;
}

/** If not, the expression is for a program named wait-for, or is a mistake. */
export function startsWithAge({ args }: Expression): boolean {
  return new RegExp(acceptedBy('age')).test(literalOf(args[0]?.parts ?? []) ?? '1s');
}
