// Finds mistakes in the use of service, finally and parallel.
import { canBeRepeated } from '../../checks/awaited.ts';
import { glob } from '../../model/disk.ts';
import type { Model, Use } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import {
  allTargets,
  expressionOf,
  makeablePatterns,
  matcherOf,
  neededBy,
} from '../../model/queries.ts';
import { awaitedBy, usesOfWord } from '../../model/words.ts';
import { faultOfUse, missingRuleMend, type GuardedFault } from '../../plan/faults.ts';
import { Visibility } from '../../plan/visibility.ts';
import { error, type Finding } from '../../syntax/diagnostic.ts';
import { printParts } from '../../syntax/expression.ts';
import { rulesOf } from './graph.ts';

function checkFault(model: Model, use: Use): GuardedFault[] {
  const expression = expressionOf(use);
  if (!expression?.args[0]) return [];
  const written = printParts(expression.args[0].parts);
  const inner = awaitedBy(model, expression);
  if (/^(?:[\w.]+:)?\d+$|^%.*PORT|^https?:/.test(written)) {
    const check = written.startsWith('http') ? 'http-ok' : 'port-open';
    return [faultOfUse(use, `'${written}' is no check`, `Write service(${check},${written})`)];
  }
  if (inner?.name === 'says' && inner.negated)
    return [faultOfUse(use, 'A service cannot wait for what it does not say', 'Leave the ! out')];
  if (inner && canBeRepeated(inner.name)) return [];
  const mend =
    'Name the check plainly, and not one that remembers, waits, or sets variables or tools';
  return [faultOfUse(use, `A service cannot wait for '${written}'`, mend)];
}

function recipeFault(model: Model, use: Use): GuardedFault[] {
  const hasRecipe = (name: string): boolean =>
    model.rules.some(
      ({ statement, targets }) =>
        statement.recipe.length && targets.some((one) => !isKnown(one + name) || one === name),
    );
  const idle = model.opaque ? undefined : use.site?.rule.targets.find((name) => !hasRecipe(name));
  return idle
    ? [
        faultOfUse(
          use,
          `The service '${idle}' has no recipe of its own`,
          'Give it the command that runs the server, or use wait-for',
        ),
      ]
    : [];
}

function loopFault(model: Model, use: Use): GuardedFault[] {
  const needed = neededBy(model, rulesOf(model, use), ({ guard }) => !guard.length);
  const looping = use.site?.rule.targets.find((name) => isKnown(name) && needed.has(name));
  return looping
    ? [
        faultOfUse(
          use,
          `This leads back to '${looping}', which would never end`,
          'Name rules that do not need it',
        ),
      ]
    : [];
}

function sightFault(model: Model, use: Use): GuardedFault[] {
  const recipe = use.site?.rule.statement.recipe.map(({ text }) => text).join('\n') ?? '';
  const sights = new Visibility(model).passedOnBy(recipe);
  return sights.has('all') || sights.has('plain') || (sights.has('first') && use.site?.mayBeFirst)
    ? [
        faultOfUse(
          use,
          'The rules of parallel are not in $^ or $<',
          'Name them in the recipe, or list them as prerequisites and use -j',
        ),
      ]
    : [];
}

export const faults = (model: Model): GuardedFault[] => [
  ...usesOfWord(model, 'service').flatMap((use) => [
    ...checkFault(model, use),
    ...recipeFault(model, use),
  ]),
  ...usesOfWord(model, 'finally').flatMap((use) => loopFault(model, use)),
  ...usesOfWord(model, 'parallel').flatMap((use) => [
    ...loopFault(model, use),
    ...sightFault(model, use),
  ]),
];

export function missingRules(model: Model, use: Use): Finding[] {
  const names = rulesOf(model, use).filter(isKnown);
  const canBeMade = matcherOf(names.length ? makeablePatterns(model) : []);
  return names
    .filter((name) => !canBeMade(name) && !glob(name).length && !glob(`${name}.*`).length)
    .map((name) => error(`No rule to make '${name}'`, missingRuleMend(allTargets(model), name)));
}
