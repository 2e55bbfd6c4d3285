// Puts the plan's text together.
import { buildId, version } from 'embedded';
import { DEPENDENCY_SUFFIXES, isKnown, patternOf } from '../model/names.ts';
import { defaultGoal, hasComputedIncludes } from '../model/queries.ts';
import { wordOf } from '../model/words.ts';
import { poolSize, someHas, type Plan, type PlannedExpression } from '../plan/plan.ts';
import { plusTargets, specialsOf } from '../plan/specials.ts';
import { runtimeFile } from '../runtime/files.ts';
import { state } from '../runtime/quoting.ts';
import { call } from '../runtime/spelling.ts';
import { bareRule, dependsOnTarget, partsOf } from '../syntax/expression.ts';
import { dormantExpressions } from './dormant.ts';
import { emitExpression } from './expressions.ts';
import { emitRuleFacts } from './facts.ts';
import { emitFaults } from './faults.ts';
import { guessedExpressions, suspicionsOf } from './guesses.ts';
import { emitLibrary } from './library.ts';
import { RuleLines, serialTargets } from './lines.ts';
import { emitPhony } from './phony.ts';
import { emitShellHook } from './shell.ts';
import { emitAssumptions, emitExported, emitShell } from './variables.ts';
import { emitGates } from './waits.ts';
import { emitWalk } from './walk.ts';

const BLOCK = 32;

const runtime = (...names: string[]): string[] =>
  names.map((name) => runtimeFile(`runtime/run/${name}.mk`).trimEnd());

function specialTargets(plan: Plan, bareRules: ReadonlySet<string>): string[] {
  const { model } = plan;
  // The word ${+cache} stands for no rule, so the target +cache is free.
  const words = plan.expressions.flatMap(({ expression }) =>
    wordOf(model, expression) ? (bareRule(expression) ?? []) : [],
  );
  const specials = specialsOf(
    model,
    new Set([...bareRules].filter((name) => !words.includes(name))),
  );
  const settingShell = model.targetAssignments.filter(
    ({ assignment }) => assignment.name === 'SHELL',
  );
  return [
    state('specials', specials.available),
    state('specials-used', specials.used),
    state('forwards', model.forwardsGoals),
    state('computed-includes', hasComputedIncludes(model)),
    state('aliases', specials.aliases),
    state('default-alias', [specials.defaultAlias]),
    state(
      'own-shell',
      settingShell.flatMap(({ targets }) => targets.map(patternOf)),
    ),
    state('plus-targets', plusTargets(model, bareRules)),
    ...emitWalk(model),
    ...runtime('start'),
    ...emitPhony(model),
    ...model.features.flatMap((feature) => feature.emitStart?.(plan) ?? []),
    ...runtime('targets'),
  ];
}

function targetVariables({ expressions }: Plan): Set<string> {
  const parts = expressions
    .flatMap(({ expression }) => partsOf(expression))
    .filter(dependsOnTarget);
  return new Set(parts.flatMap((part) => (part.kind === 'variable' ? part.name : [])));
}

/** A word that marks no target expands to nothing. */
function shortcutOf(plan: Plan, planned: PlannedExpression): string | undefined {
  const { model } = plan;
  const word = wordOf(model, planned.expression);
  const own = model.features.map((feature) => feature.shortcut?.(plan, planned)).find(Boolean);
  if (!word || word.marks) return own;
  return own ? `$(if ${call('is-word', word.name)},${own}yes)` : call('is-word', word.name);
}

function checks(plan: Plan): string[] {
  if (!plan.expressions.length) return [];
  const runsNow = plan.expressions.some(({ traits }) => !traits.includes('placed'));
  const late = new Set(plan.expressions.flatMap((one) => [...one.late.keys()]));
  return [
    emitExported(plan),
    ...(late.size ? [state('late-variables', late), ...runtime('late-values')] : []),
    state('target-variables', targetVariables(plan)),
    ...runtime(
      'instance',
      'check',
      'inline',
      ...(runsNow ? ['now'] : []),
      ...(someHas(plan, 'waits') ? ['waiting'] : []),
      ...(someHas(plan, 'loads') || someHas(plan, 'takes') ? ['variables'] : []),
    ),
  ];
}

function deferral(plan: Plan, dormant: ReadonlyMap<PlannedExpression, unknown>): string[] {
  if (!plan.sites) return [];
  const goal = defaultGoal(plan.model);
  const blocks = Math.ceil(poolSize(plan) / BLOCK);
  const follows = plan.expressions.some(
    ({ traits }) => traits.includes('remembers') && !traits.includes('task'),
  );
  return [
    state(
      'pool',
      Array.from({ length: blocks }, (_, index) => `p${index}`),
    ),
    state(
      'dormant-ids',
      plan.expressions.flatMap((one) => (dormant.has(one) ? one.id : [])),
    ),
    state('first-goal', [
      goal?.certain && isKnown(goal.name) && !goal.name.includes('$') ? goal.name : '+',
    ]),
    state('follows', follows),
    state('serial', serialTargets(plan.model)),
    state('extra', plan.model.variables.definitions.has('.EXTRA_PREREQS')),
    ...runtime('defer', 'rule-lines', 'chosen', 'stand-ins'),
  ];
}

/** The generated makefile: the parts of the runtime that are needed, then a definition for each expression. */
export function emit(plan: Plan): string {
  const { model, expressions, sites } = plan;
  const { features } = model;
  const bare = expressions.filter(({ traits }) => traits.includes('bare'));
  const bareRules = new Set(bare.flatMap(({ expression }) => bareRule(expression) ?? []));
  const sources = [...model.files.keys()].map((name) => name.replace(/\\$/, ''));
  const guessed = guessedExpressions(plan);
  const dormant = dormantExpressions(plan);
  const ruleLines = new RuleLines(plan);
  const isOwn = (planned: PlannedExpression): boolean =>
    !features.some((feature) => feature.defines?.(model, planned));
  const lines = [
    `# Generated by MakePlus v${version} (${buildId}) from ${sources.join(', ')}.`,
    state('version', [version]),
    state('scanned', model.files.keys()),
    state('without-recipes', sites ? DEPENDENCY_SUFFIXES.map((suffix) => `%${suffix}`) : ['%']),
    ...emitShell(model),
    ...specialTargets(plan, bareRules),
    ...emitFaults(plan, [
      ...suspicionsOf(plan),
      ...features.flatMap((feature) => feature.suspicions?.(plan) ?? []),
    ]),
    ...emitAssumptions(plan),
    ...checks(plan),
    ...deferral(plan, dormant),
    ...emitShellHook(plan),
    ...emitGates(plan),
    ...emitLibrary(plan),
    ...emitRuleFacts(plan, bareRules),
    ...features.flatMap((feature) => feature.emit?.(plan) ?? []),
    ...expressions.filter(isOwn).map((expression) =>
      emitExpression(model, expression, {
        lines: ruleLines.emit(expression, expression.id),
        more: features.flatMap((feature) => feature.fields?.(plan, expression) ?? []),
        isGuessed: guessed.has(expression),
        dormancy: dormant.get(expression),
        shortcut: shortcutOf(plan, expression),
      }).join('\n'),
    ),
  ];
  return `${lines.join('\n')}\n`;
}
