// Finds generated files that seem to be among a target's inputs, and are not.
import { resolve } from 'node:path';
import { hasTrait } from '../../checks/library.ts';
import type { Model, Use } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import {
  expressionOf,
  namesIn,
  pathsOf,
  remembered,
  rulesByTarget,
  usesIn,
} from '../../model/queries.ts';
import { warning, type Finding } from '../../syntax/diagnostic.ts';
import { ignoredByGit } from './ignored.ts';
import { PathSet } from './path-set.ts';

const ignoredFor = remembered(ignoredByGit);

function pathsWith(model: Model, target: string, trait: 'inputs' | 'outputs'): string[] {
  return (rulesByTarget(model).get(target) ?? [])
    .flatMap(({ prerequisites }) => usesIn(prerequisites))
    .flatMap((use) => {
      const expression = expressionOf(use);
      return expression && hasTrait(expression.name, trait) ? pathsOf(use, expression) : [];
    })
    .filter(isKnown);
}

/** An order-only prerequisite does not count, and neither does what git ignores in a folder of inputs. */
export function hiddenInputs(model: Model, use: Use): Finding[] {
  const { targets = [], prerequisites = [], orderOnlyFrom = Infinity } = use.site?.rule ?? {};
  const made = namesIn(prerequisites.slice(orderOnlyFrom)).flatMap((maker) =>
    pathsWith(model, maker, 'outputs')
      .filter((path) => !/[!*?[{]/.test(path))
      .map((path) => ({ maker, path })),
  );
  const expression = expressionOf(use);
  if (!made.length || !expression) return [];
  const own = new PathSet(pathsOf(use, expression).filter(isKnown));
  const all = new PathSet(pathsWith(model, targets[0] ?? '', 'inputs'));
  const isIgnored = ignoredFor(model);
  const isHidden = (path: string): boolean =>
    own.has(path) && !own.bases.includes(process.cwd()) && !all.has(path, isIgnored);
  return made
    .filter(({ path }) => isHidden(resolve(path)))
    .map(({ maker, path }) =>
      warning(
        `git ignores '${path}', so it is no input here, though '${maker}' writes it`,
        `Name it in changed too, or put '${maker}' before the |`,
      ),
    );
}
