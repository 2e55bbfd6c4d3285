// Calls that stand where they cannot work.
import type { Model, Written } from '../../model/model.ts';
import { expressionOf, writtenExpressions } from '../../model/queries.ts';
import { usesOfWord } from '../../model/words.ts';
import { faultOfUse, quotedValues, type GuardedFault } from '../../plan/faults.ts';
import { error, locate } from '../../syntax/diagnostic.ts';
import { printParts } from '../../syntax/expression.ts';
import { isRun } from './uses.ts';

function misplaced({
  line,
  lookup,
  guard,
}: Pick<Written, 'line' | 'lookup' | 'guard'>): GuardedFault {
  const args = lookup.kind === 'expression' ? lookup.expression.args : [];
  const words = args.map(({ parts }) => printParts(parts).replace(/%\(?(\w+)\)?/g, '$$($1)'));
  const fault = error(
    'With its words in brackets, a call is a prerequisite',
    `Write it among the prerequisites of a rule. In a recipe, write: $(+run) ${words.join(' ')}`,
  );
  return { guard, fault: { ...fault, location: locate(line, lookup.written) } };
}

export function callFaults(model: Model): GuardedFault[] {
  const written = writtenExpressions(model).filter(
    (one) => isRun(model, expressionOf(one)) && expressionOf(one)?.args.length,
  );
  const recipes = written.length ? model.rules.flatMap(({ statement }) => statement.recipe) : [];
  const byLine = new Map(recipes.map(({ line, text }) => [line, text]));
  return [
    ...written
      .filter(({ line, lookup }) => byLine.get(line)?.includes(lookup.written))
      .map(misplaced),
    ...usesOfWord(model, 'run').flatMap((use) => {
      if (expressionOf(use)?.args.length)
        return use.site && !use.ranEarly ? quotedValues(use) : misplaced(use);
      return use.site
        ? faultOfUse(use, 'Among prerequisites, a call needs a goal', 'Write ${+run(goal,word...)}')
        : [];
    }),
  ];
}
