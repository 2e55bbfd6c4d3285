import { LIBRARY } from '../checks/library.ts';
import { BUILT_IN_SOURCE, isKnown, isPattern, patternOf } from '../model/names.ts';
import {
  allTargets,
  makeablePatterns,
  matcherOf,
  namesIn,
  namesOf,
  usesIn,
} from '../model/queries.ts';
import { branchesOf } from '../syntax/expression.ts';
import { recipeLines } from './emit-remembering.ts';
import { missingRuleMend, unknownCheckMend } from './faults.ts';
import type { Plan } from './plan.ts';
import { assign, literal } from './quoting.ts';

/** Suggestions compare every pair of names, so a huge Makefile gets only its first few. */
const MAX_SUGGESTIONS = 100;

/** What to say if a check turns out not to be a command either. */
function unknownChecks({ model, expressions }: Plan): string[] {
  const isFound = (name: string): boolean => LIBRARY.has(name) || model.variables.isAlwaysSet(name);
  const names = [...new Set(expressions.map(({ expression }) => expression.name))].filter(
    (name) => !isFound(name),
  );
  return names
    .slice(0, MAX_SUGGESTIONS)
    .map((name) => assign(`make+.if-unknown.${name}`, literal(unknownCheckMend(model, name))));
}

/** For a check that runs while make reads, above its own definition. */
export function earlyBodies({ model, expressions }: Plan): string[] {
  const early = expressions.filter(({ mode, uses, expression }) => {
    const [definition, ...more] = model.variables.definitions.get(expression.name) ?? [];
    return (
      mode !== 'rule' &&
      definition &&
      !more.length &&
      !definition.guard.length &&
      uses.some((use) => use.time < definition.time)
    );
  });
  return [...new Set(early.map(({ expression }) => expression.name))].flatMap((name) => {
    const text = model.variables.piecesOf(name)[0]?.text ?? '';
    return isKnown(text) ? assign(`make+.body.${name}`, literal(text)) : [];
  });
}

function missingRules({ model, expressions }: Plan, bareRules: ReadonlySet<string>): string[] {
  const patterns = makeablePatterns(model);
  const canBeMade = matcherOf(patterns);
  const targets = allTargets(model);
  const chosen = expressions.flatMap(({ expression, uses }) =>
    uses.flatMap((use) => namesOf(branchesOf(expression), use)),
  );
  const missing = new Set(chosen.filter((name) => isKnown(name) && !canBeMade(name)));
  return [
    `make+.makeable := ${literal([...patterns, ...bareRules, '.+%'].join(' '))}`,
    ...[...missing]
      .slice(0, MAX_SUGGESTIONS)
      .map((name) => assign(`make+.hint.${name}`, literal(missingRuleMend(targets, name)))),
  ];
}

/** `%.o: ${+changed(%*.c)}` applies to any name, so make would try to link each makefile from an object, and overwrite it. */
function protectMakefiles({ model }: Plan): string[] {
  const fitsAnyName = model.rules.some(
    ({ targets, prerequisites }) =>
      usesIn(prerequisites).length &&
      !namesIn(prerequisites).some(isPattern) &&
      targets.some((target) => target.startsWith('%') && BUILT_IN_SOURCE.test(target)),
  );
  if (!fitsAnyName) return [];
  const hasRule = matcherOf(
    allTargets(model)
      .map(patternOf)
      .filter((name) => name !== '%'),
  );
  const names = [...model.files.keys()].filter(
    (name) => !hasRule(name) && /^[\w./+-]+$/.test(name),
  );
  return [
    `make+.makefile-rule = ${names.join(' ')}: ;`,
    '$(call make+.declare,make+.makefile-rule)',
  ];
}

/** What the runtime has to know about the Makefile's rules. */
export function emitRuleFacts(plan: Plan, bareRules: ReadonlySet<string>): string[] {
  const { model, sites } = plan;
  const hasRule = matcherOf(allTargets(model).filter((name) => name.startsWith('+')));
  const unruled = [...bareRules].filter((name) => !hasRule(name));
  const lines = [
    ...unknownChecks(plan),
    ...earlyBodies(plan),
    ...(unruled.length
      ? [`.PHONY: ${unruled.map((name) => name.replaceAll(':', '\\:')).join(' ')}`]
      : []),
  ];
  if (!sites) return lines;
  return [
    ...lines,
    `make+.catch-all := ${model.rules.some(({ targets, prerequisites }) => targets.includes('%') && !prerequisites.length) ? 'yes' : ''}`,
    `make+.seeing = ${sites.seeing(false)}`,
    `make+.seeing-implicitly = ${sites.seeing(true)}`,
    ...missingRules(plan, bareRules),
    ...recipeLines(plan, sites),
    ...protectMakefiles(plan),
  ];
}
