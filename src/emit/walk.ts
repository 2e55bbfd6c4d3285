// What a make has to know to walk through its goals and do nothing. See second-make.mk and targets.mk in runtime/run.
import type { Model, ReadRule } from '../model/model.ts';
import { isKnown, isPattern, isSpecialTarget } from '../model/names.ts';
import { asPatternRule, hasComputedIncludes, namesIn, rulesByTarget } from '../model/queries.ts';
import { RecipeVariables } from '../plan/recipe-variables.ts';
import { state } from '../runtime/quoting.ts';
import { fact } from '../runtime/spelling.ts';

/** A line that make prints and runs even under -n. */
export const isRecursive = ({ statement }: ReadRule): boolean =>
  statement.recipe.some(({ text }) => /\$[({]MAKE[)}]|^[\s@-]*\+/.test(text));

const isPlain = (name: string): boolean =>
  /^[\w./][\w./:+@-]*$/.test(name) && !isSpecialTarget(name) && asPatternRule(name) === name;

/** Each target and prerequisite, after all that it needs. */
function bottomUp(model: Model): string[] {
  const [seen, order] = [new Set<string>(), [] as string[]];
  const left = [...rulesByTarget(model).keys()].map((name) => ({ name, isReady: false }));
  for (let step; (step = left.pop());) {
    const { name, isReady } = step;
    if (isReady) order.push(name);
    if (seen.has(name) || !isPlain(name)) continue;
    seen.add(name);
    left.push({ name, isReady: true });
    for (const rule of rulesByTarget(model).get(name) ?? [])
      for (const next of namesIn(rule.prerequisites)) left.push({ name: next, isReady: false });
  }
  return order;
}

/** The targets, as they are written, whose own SHELL only a line after the user's can take away. */
function stubbornShells({ targetAssignments }: Model): string[] {
  return targetAssignments
    .filter(({ assignment }) => assignment.name === 'SHELL')
    .filter(
      ({ assignment, targets }) =>
        assignment.modifiers.includes('override') || !targets.every(isKnown),
    )
    .map(({ assignment }) => assignment.targets ?? '')
    .filter(isKnown);
}

/** Whether make, with every plain name marked as done, comes to no recipe that acts. */
function canMark(model: Model, acting: readonly ReadRule[]): boolean {
  if (model.opaque || hasComputedIncludes(model) || stubbornShells(model).length) return false;
  if (acting.some(({ statement }) => statement.doubleColon)) return false;
  const isUnmarked = (name: string): boolean => !isPlain(name) && !isPattern(name);
  const others = model.rules.flatMap((rule) => namesIn(rule.prerequisites)).filter(isUnmarked);
  return acting.every(({ targets }) =>
    targets.every((name) => isPlain(name) || (isKnown(name) && isPattern(name) && !others.length)),
  );
}

export function emitWalk(model: Model): string[] {
  const variables = new RecipeVariables(model);
  const textOf = ({ statement }: ReadRule): string =>
    statement.recipe.map(({ text }) => text).join('\n');
  const acts = (text: string): boolean => variables.qualitiesOf(text).has('acts');
  const someAct = acts([...new Set(model.rules.map(textOf))].join('\n'));
  const marks =
    someAct &&
    model.rules.some(isRecursive) &&
    canMark(
      model,
      model.rules.filter((rule) => acts(textOf(rule))),
    );
  return [
    state('recipes-act', someAct),
    state('bottom-up', marks ? bottomUp(model) : []),
    `define ${fact('idle-shells')}`,
    ...stubbornShells(model).map((targets) => `${targets}: override SHELL := true`),
    'endef',
  ];
}
