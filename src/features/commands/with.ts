// ${+with}: the environment of one recipe.
import type { Model } from '../../model/model.ts';
import { patternOf } from '../../model/names.ts';
import { expressionOf, matcherOf } from '../../model/queries.ts';
import { argumentsOfUse, targetsWith, usesOfWord } from '../../model/words.ts';
import { faultOfUse, quotedValues, type GuardedFault } from '../../plan/faults.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { state } from '../../runtime/quoting.ts';
import { printParts } from '../../syntax/expression.ts';
import { allReferences } from '../../syntax/references.ts';

/** Make reads these itself, before any recipe. */
const MAKES_OWN = /^(?:SHELL|MAKE(?:LEVEL|CMDGOALS)?)=/;

export function withFaults(model: Model): GuardedFault[] {
  const uses = usesOfWord(model, 'with');
  const quoting = uses.flatMap(quotedValues);
  if (quoting.length) return quoting;
  return uses.flatMap((use) =>
    (expressionOf(use)?.args ?? []).flatMap(({ parts, quoted }) => {
      const text = printParts(parts);
      if (!/^[A-Za-z_]\w*\??=/.test(text))
        return faultOfUse(
          use,
          `'${text}' is not NAME=value`,
          "Write with(NAME=value,OTHER=%VAR), and put a setting that has a comma in quotes: 'NAME=a,b'",
        );
      if (!quoted && /\s[A-Za-z_]\w*=/.test(text))
        return faultOfUse(
          use,
          `'${text}' may be one setting or several`,
          'Put commas between settings, or quotes around one that has spaces',
        );
      return MAKES_OWN.test(text)
        ? faultOfUse(use, `with cannot set ${text.replace(/=.*/s, '')}`, `Write: target: ${text}`)
        : [];
    }),
  );
}

const namesIn = (text: string): string[] =>
  allReferences(text).map(({ body }) => body.replace(/^call\s+|[:,].*/gs, ''));

const textsOf = ({ variables, targetAssignments }: Model, name: string): string =>
  [...(variables.definitions.get(name) ?? []), ...targetAssignments]
    .flatMap(({ assignment }) => (assignment.name === name ? assignment.value : []))
    .join('\n');

/** The variables that a recipe's text leads to through make, and not the shell. */
function pastedBy(model: Model, targets: readonly string[]): string[] {
  const isOwn = matcherOf(targets);
  const text = model.rules
    .filter((rule) => rule.targets.some((name) => isOwn(patternOf(name))))
    .flatMap(({ statement }) => statement.recipe.map((step) => step.text))
    .join('\n');
  const names = new Set(namesIn(text));
  for (const name of names) for (const next of namesIn(textsOf(model, name))) names.add(next);
  return [...names];
}

export function emitWith(model: Model): string[] {
  const uses = usesOfWord(model, 'with');
  if (!uses.length) return [];
  const set = new Set(uses.flatMap(argumentsOfUse).map((word) => word.replace(/\??=.*/s, '')));
  const pasted = pastedBy(model, targetsWith(model, 'with')).filter((name) => set.has(name));
  const isAppended = (name: string): boolean =>
    model.targetAssignments.some(
      ({ assignment }) => assignment.name === name && assignment.operator === '+=',
    );
  return [
    state('pasted-with', pasted),
    state('appended-with', pasted.filter(isAppended)),
    runtimeFile('features/commands/run/with.mk').trimEnd(),
  ];
}
