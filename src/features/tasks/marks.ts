// A file's checks are asked before make comes to the words that change how it runs, so the compiler speaks for those.
import type { ReadRule } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { expressionOf, usesIn } from '../../model/queries.ts';
import { argumentsOfUse } from '../../model/words.ts';
import type { Field } from '../../runtime/contract.ts';
import { digest } from '../../runtime/plan-cache.ts';
import { literal, shellWord } from '../../runtime/quoting.ts';
import { partsOf } from '../../syntax/expression.ts';

export function markFields(
  rules: readonly ReadRule[],
  ignored: readonly string[],
): [Field, string][] {
  const all = rules
    .flatMap(({ prerequisites }) => usesIn(prerequisites))
    .flatMap((use) => {
      const expression = expressionOf(use);
      return expression ? { use, expression } : [];
    });
  const argumentsOf = (name: string, byDefault: string[] = []): string[] =>
    all
      .filter(({ expression }) => expression.name === name)
      .flatMap(({ use, expression }) => (expression.args.length ? argumentsOfUse(use) : byDefault));
  const marks = all.filter(({ expression }) =>
    /^(?:dir|script|with|only-env)$/.test(expression.name),
  );
  const text = marks.map(({ use }) => [use.lookup.written, ...use.values].join()).join();
  const pasted = marks
    .flatMap(({ expression }) => partsOf(expression))
    .flatMap((part) => (part.kind === 'variable' ? part.name : []));
  const defaults = argumentsOf('with').flatMap((word) => /^\w+(?=\?=)/.exec(word) ?? []);
  const counted = (names: string[]): string =>
    [...new Set(names)]
      .filter((name) => /^[\w.*-]+$/.test(name) && !ignored.includes(name))
      .join(' ');
  return [
    ['marked', marks.length ? `words=${digest(text).slice(0, 24)}` : ''],
    ['marked-with', counted([...pasted, ...defaults])],
    ['only', counted(argumentsOf('only-env'))],
    ['loads', literal(argumentsOf('dotenv', ['.env']).filter(isKnown).map(shellWord).join(' '))],
  ];
}
