// Reads what an `args` declares: names, a last NAME..., and flags.
import type { Flag, Use } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { expressionOf, textOf } from '../../model/queries.ts';
import { error, type Finding } from '../../syntax/diagnostic.ts';
import type { Argument, Part } from '../../syntax/expression.ts';
import { words } from '../../syntax/text.ts';

export interface Declared {
  /** As it is written, less a flag's default. */
  readonly word: string;
  readonly name: string;
  readonly isRest: boolean;
  readonly flag?: Flag;
  readonly preset: readonly Part[];
}

const FLAG = /^(?:-([A-Za-z0-9])\/)?--([A-Za-z][\w-]*)(=?)$/;
/** Make or the shell would stop working with another value. */
const RESERVED =
  /^(?:PATH|HOME|PWD|IFS|SHELL|CURDIR|MFLAGS|VPATH|MAKE(?:FLAGS|FILES|LEVEL|_\w+)?)$/;

function declare(text: string, more: readonly Part[] = []): Declared {
  const [, word = text, value = ''] = /^(-[^=]*=)(.*)$/s.exec(text) ?? [];
  const [, short, long, equals] = FLAG.exec(word) ?? [];
  if (!long)
    return { word, name: word.replace(/\.\.\.$/, ''), isRest: word.endsWith('...'), preset: [] };
  return {
    word,
    name: long.toUpperCase().replaceAll('-', '_'),
    isRest: false,
    flag: { long, short, takesValue: equals === '=' },
    preset: [...(value ? [{ kind: 'text', text: value } as const] : []), ...more],
  };
}

/** A default is one value, whatever it holds. */
function declaredBy({ parts }: Argument, use: Use): Declared[] {
  const [first, ...more] = parts;
  return first?.kind === 'text' && /^-\S*=/.test(first.text)
    ? [declare(first.text, more)]
    : words(textOf(parts, use)).map((word) => declare(word));
}

export function declaredIn(use: Use): Declared[] {
  return expressionOf(use)?.args.flatMap((argument) => declaredBy(argument, use)) ?? [];
}

/** What is wrong with a flag among the others. */
export function wrongFlag(all: readonly Declared[]): Finding | undefined {
  for (const one of all.filter(({ word }) => word.startsWith('-') && isKnown(word))) {
    const { word, name, flag } = one;
    if (!flag)
      return error(
        `Wrong flag '${word}' for args`,
        'Write --name for a switch, --name=default for a value, and -n/--name for a short form',
      );
    if (RESERVED.test(name))
      return error(
        `The flag --${flag.long} would set ${name}, which make or the shell depends on`,
        `Give it another name, such as --${flag.long}-name`,
      );
    const twin = all.find(
      (other) =>
        other !== one && (other.name === name || (flag.short && other.flag?.short === flag.short)),
    );
    if (twin)
      return error(
        `'${word}' and '${twin.word}' are both ${twin.name === name ? name : `-${flag.short}`}`,
        'Give one of them another name',
      );
  }
  return undefined;
}

/** The first name that cannot be a parameter in its place. */
export function wrongName(all: readonly Declared[]): string | undefined {
  const list = all.filter(({ word }) => !word.startsWith('-') && isKnown(word));
  const names = list.map(({ word, name }, index) => (index === list.length - 1 ? name : word));
  return names.find((name, index) => !/^[A-Za-z_]\w*$/.test(name) || names.indexOf(name) < index);
}
