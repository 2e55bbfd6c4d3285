// Writes what the runtime has to know about the Makefile's rules and checks.
import { LIBRARY } from '../checks/library.ts';
import type { Model, ReadRule } from '../model/model.ts';
import { BUILT_IN_SOURCE, isKnown, isPattern, patternOf } from '../model/names.ts';
import {
  allTargets,
  makeablePatterns,
  matcherOf,
  namesIn,
  namesOf,
  usesIn,
} from '../model/queries.ts';
import { withAwaited, wordOf } from '../model/words.ts';
import { missingRuleMend, unknownCheckMend } from '../plan/faults.ts';
import type { Plan } from '../plan/plan.ts';
import { assign, literal, state } from '../runtime/quoting.ts';
import { call, entry, fact, scratch } from '../runtime/spelling.ts';
import { branchesOf } from '../syntax/expression.ts';

/** Suggestions compare every pair of names, so a huge Makefile gets only its first few. */
const MAX_SUGGESTIONS = 100;

/** What to say if a check turns out not to be a command either. */
function unknownChecks({ model, expressions }: Plan): string[] {
  const isFound = (name: string): boolean => LIBRARY.has(name) || model.variables.isAlwaysSet(name);
  const checks = expressions
    .flatMap(({ expression }) => withAwaited(model, expression))
    .filter((one) => !wordOf(model, one));
  return [...new Set(checks.map(({ name }) => name))]
    .filter((name) => !isFound(name))
    .slice(0, MAX_SUGGESTIONS)
    .map((name) => assign(entry('if-unknown', name), literal(unknownCheckMend(model, name))));
}

/** For a check that runs while make reads, above its own definition. */
export function earlyBodies({ model, expressions }: Plan): string[] {
  const early = expressions.filter(({ mode, uses, expression }) => {
    const [definition, ...more] = model.variables.definitions.get(expression.name) ?? [];
    if (
      mode === 'rule' ||
      wordOf(model, expression) ||
      !definition ||
      more.length ||
      definition.guard.length
    )
      return false;
    return uses.some((use) => use.time < definition.time);
  });
  return [...new Set(early.map(({ expression }) => expression.name))].flatMap((name) => {
    const text = model.variables.piecesOf(name)[0]?.text ?? '';
    return isKnown(text) ? assign(entry('body', name), literal(text)) : [];
  });
}

function missingRules({ model, expressions }: Plan, bareRules: ReadonlySet<string>): string[] {
  const patterns = makeablePatterns(model);
  const canBeMade = matcherOf(patterns);
  const targets = allTargets(model);
  const chosen = expressions.flatMap(({ expression, uses }) =>
    uses.flatMap((use) => namesOf(branchesOf(expression), use)),
  );
  const missing = [...new Set(chosen.filter((name) => isKnown(name) && !canBeMade(name)))];
  return [
    state('makeable', [...patterns, ...bareRules, '.+%']),
    ...missing
      .slice(0, MAX_SUGGESTIONS)
      .map((name) => assign(entry('hint', name), literal(missingRuleMend(targets, name)))),
  ];
}

function fitsAnySource({ targets, prerequisites }: ReadRule): boolean {
  if (!usesIn(prerequisites).length || namesIn(prerequisites).some(isPattern)) return false;
  return targets.some((target) => target.startsWith('%') && BUILT_IN_SOURCE.test(target));
}

/**
 * `%.o: ${+changed(%*.c)}` applies to any name, so make would try to link each makefile from an object, and overwrite
 * it.
 */
function protectMakefiles({ model }: Plan): string[] {
  if (!model.rules.some(fitsAnySource)) return [];
  const hasRule = matcherOf(
    allTargets(model)
      .map(patternOf)
      .filter((name) => name !== '%'),
  );
  const names = [...model.files.keys()].filter(
    (name) => !hasRule(name) && /^[\w./+-]+$/.test(name),
  );
  return [
    `${scratch('makefiles')} = ${names.join(' ')}: ;`,
    call('declare', scratch('makefiles')),
    `${names.join(' ')}: .EXTRA_PREREQS :=`,
  ];
}

/** A bare check's rule always runs, unless the Makefile has its own. */
function phonyBareRules({ model }: Plan, bareRules: ReadonlySet<string>): string[] {
  const hasRule = matcherOf(allTargets(model).filter((name) => name.startsWith('+')));
  const names = [...bareRules]
    .filter((name) => !hasRule(name))
    .map((name) => name.replaceAll(':', '\\:'));
  return names.length ? [`.PHONY: ${names.join(' ')}`] : [];
}

/** Make's own, and those from which a pattern rule of the Makefile makes one of them. */
function linkSuffixes({ rules }: Model): Set<string> {
  const suffixes = new Set('o c cc C cpp p f F m r s S mod y l'.split(' '));
  for (const suffix of suffixes)
    for (const { targets, prerequisites } of rules)
      for (const name of targets.includes(`%.${suffix}`) ? namesIn(prerequisites) : [])
        if (/^%\.\w+$/.test(name)) suffixes.add(name.slice(2));
  return suffixes;
}

export function emitRuleFacts(plan: Plan, bareRules: ReadonlySet<string>): string[] {
  const { model, sites } = plan;
  const lines = [...unknownChecks(plan), ...earlyBodies(plan), ...phonyBareRules(plan, bareRules)];
  if (!sites) return lines;
  const isCatchAll = ({ targets, prerequisites }: ReadRule): boolean =>
    targets.includes('%') && !prerequisites.length;
  return [
    ...lines,
    state('catch-all', model.rules.some(isCatchAll)),
    assign(fact('seeing'), sites.seeing(false), '='),
    assign(fact('seeing-implicitly'), sites.seeing(true), '='),
    assign(fact('searched'), model.searchFolders.filter(isKnown).join(' '), '='),
    state('link-suffixes', linkSuffixes(model)),
    ...missingRules(plan, bareRules),
    ...protectMakefiles(plan),
  ];
}
