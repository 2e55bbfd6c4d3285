// A file's checks are asked before make has come to the words that change how it runs. So the compiler speaks for those.
import type { ReadRule } from '../../model/model.ts';
import { expressionOf, usesIn } from '../../model/queries.ts';
import { argumentsOfUse } from '../../model/words.ts';
import type { Field } from '../../runtime/contract.ts';
import { digest } from '../../runtime/plan-cache.ts';
import { partsOf } from '../../syntax/expression.ts';

export function markFields(
  rules: readonly ReadRule[],
  ignored: readonly string[],
): [Field, string][] {
  const marks = rules
    .flatMap(({ prerequisites }) => usesIn(prerequisites))
    .flatMap((use) => {
      const expression = expressionOf(use);
      const isMark = expression && /^(?:dir|script|with|only-env)$/.test(expression.name);
      return isMark ? { use, expression } : [];
    });
  const text = marks.map(({ use }) => [use.lookup.written, ...use.values].join()).join();
  const pasted = marks
    .flatMap(({ expression }) => partsOf(expression))
    .flatMap((part) => (part.kind === 'variable' ? part.name : []));
  const only = marks.flatMap(({ use, expression }) =>
    expression.name === 'only-env' ? argumentsOfUse(use) : [],
  );
  const counted = (names: string[]): string =>
    [...new Set(names)]
      .filter((name) => /^[\w.*-]+$/.test(name) && !ignored.includes(name))
      .join(' ');
  return [
    ['marked', marks.length ? `words=${digest(text).slice(0, 24)}` : ''],
    ['marked-with', counted(pasted)],
    ['only', counted(only)],
  ];
}
