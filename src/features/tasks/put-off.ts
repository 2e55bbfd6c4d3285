// Finds the checks that can wait for their target's recipe, since make comes to that whatever they give.
// run/shortcuts.mk has the other end.
import { LIBRARY } from '../../checks/library.ts';
import { hasOwnShells } from '../../emit/shell.ts';
import type { Model, ReadRule } from '../../model/model.ts';
import { addTo, isKnown, isPattern, patternOf } from '../../model/names.ts';
import { isGroup, matcherOf, namesIn, phonyTargets, rulesByTarget } from '../../model/queries.ts';
import { bodiesOf } from '../../plan/inline.ts';
import type { Plan, PlannedExpression } from '../../plan/plan.ts';
import { argumentsText, assign, branchText, state } from '../../runtime/quoting.ts';
import { call, entry, valueOf } from '../../runtime/spelling.ts';
import { partsOf } from '../../syntax/expression.ts';
import { anywhere } from './eager.ts';
import { recipesOf } from './recipes.ts';

/** The words that only change how a recipe runs. */
const QUIET_WORDS = /^(?:dir|script|only-env)$/;

const rulesOf = ({ uses }: PlannedExpression): ReadRule[] =>
  uses.flatMap(({ site }) => site?.rule ?? []);
const targetsOf = (planned: PlannedExpression): string[] =>
  rulesOf(planned).flatMap(({ targets }) => targets);

function canWait(model: Model, { expression, traits, uses, sites }: PlannedExpression): boolean {
  const isKnownWord = traits.includes('marks')
    ? QUIET_WORDS.test(expression.name)
    : traits.includes('task') && LIBRARY.has(expression.name);
  return (
    isKnownWord &&
    traits.includes('placed') &&
    !bodiesOf(model, expression.name).length &&
    [...sites.values()].every(({ kind }) => kind === 'later') &&
    uses.every(({ site }) => site && !site.orderOnly) &&
    uses.every(({ site }) => site && !site.rule.statement.doubleColon && !isGroup(site.rule))
  );
}

/** Make chooses such a rule whenever it tries it, so its checks belong to no other. */
function isSurePattern(model: Model, rule: ReadRule): boolean {
  return (
    !rule.targetPattern &&
    rule.targets.every((name) => isKnown(name) && isPattern(name)) &&
    namesIn(rule.prerequisites).every((name) => !isPattern(name) && rulesByTarget(model).has(name))
  );
}

/** The expression is its own occurrence there, so it can hold only one set of values. */
function isOnPhony(phony: ReadonlySet<string>, planned: PlannedExpression): boolean {
  const kinds = new Set(partsOf(planned.expression).map(({ kind }) => kind));
  const targets = targetsOf(planned);
  return (
    !kinds.has('stem') &&
    (!kinds.has('variable') || (planned.uses.length === 1 && !planned.late.size)) &&
    planned.uses.every(({ guard }) => !guard.length) &&
    new Set(targets).size === targets.length &&
    targets.every((name) => phony.has(name) && /^[\w/.+-]+$/.test(name) && !name.includes('..'))
  );
}

interface PutOff {
  readonly onPhony: ReadonlySet<PlannedExpression>;
  readonly inPatterns: ReadonlySet<PlannedExpression>;
}

function findPutOff(plan: Plan): PutOff {
  const { model, expressions } = plan;
  const pinsForTargets = expressions.some(
    ({ traits, mode }) => traits.includes('pins') && mode !== 'now',
  );
  if (hasOwnShells(model) || pinsForTargets || model.variables.definitions.has('MAKEPLUS_PATH'))
    return { onPhony: new Set(), inPatterns: new Set() };
  const phony = phonyTargets({
    ...model,
    rules: model.rules.filter(({ guard }) => !guard.length),
    alsoPhony: model.uses.some(({ guard, site }) => guard.length && !site)
      ? new Set()
      : model.alsoPhony,
  });
  const isInert = (name: string): boolean => recipesOf(plan).isInert(patternOf(name));
  const isInPatterns = (one: PlannedExpression): boolean =>
    rulesOf(one).every((rule) => isSurePattern(model, rule));
  const watching = expressions.filter(({ traits }) =>
    traits.some((trait) => /^(?:remembers|skips|marks)$/.test(trait)),
  );
  const found = new Set(
    watching.filter(
      (one) =>
        canWait(model, one) &&
        targetsOf(one).every(isInert) &&
        (isOnPhony(phony, one) || isInPatterns(one)),
    ),
  );
  // A target goes one way with all its checks, and an expression with all its targets.
  for (let size = -1; size !== found.size;) {
    size = found.size;
    const targetsIn = (some: Iterable<PlannedExpression>): string[] =>
      [...some].flatMap(targetsOf).map((name) => anywhere(patternOf(name)));
    const usual = targetsIn(watching.filter((one) => !found.has(one)));
    const isUsual = matcherOf(usual);
    const meetsUsual = (name: string): boolean =>
      isUsual(name) || (isPattern(name) && usual.some(matcherOf([name])));
    for (const one of found) if (targetsIn([one]).some(meetsUsual)) found.delete(one);
  }
  return {
    onPhony: new Set([...found].filter((one) => !isInPatterns(one))),
    inPatterns: new Set([...found].filter(isInPatterns)),
  };
}

const known = new WeakMap<Plan, PutOff>();

function putOffIn(plan: Plan): PutOff {
  if (!known.has(plan)) known.set(plan, findPutOff(plan));
  return known.get(plan) as PutOff;
}

/** The patterns of the rules that an expression stands in, if it can wait there. */
export function putOffPatterns(plan: Plan, planned: PlannedExpression): string[] {
  return putOffIn(plan).inPatterns.has(planned)
    ? [...new Set(targetsOf(planned).map(anywhere))]
    : [];
}

/** On a phony task it only keeps its values, as make reads it. */
export function putOffShortcut(plan: Plan, planned: PlannedExpression): string | undefined {
  if (!putOffIn(plan).onPhony.has(planned)) return undefined;
  const { id, expression, watched } = planned;
  const vars = branchText(watched.map(({ parts }) => parts));
  const keep = call(
    'capture',
    id,
    id,
    argumentsText(expression.args),
    `+${expression.name}`,
    '',
    vars,
  );
  return `$(if ${valueOf('may-put-off')},$(if $(value @),,${keep})yes)`;
}

export function emitPutOff(plan: Plan): string[] {
  const { onPhony, inPatterns } = putOffIn(plan);
  const order = new Map(plan.model.uses.map((use, at) => [use, at]));
  const byTarget = new Map<string, string[]>();
  const uses = [...onPhony].flatMap(({ id, uses: own }) => own.map((use) => ({ id, use })));
  uses.sort((one, other) => (order.get(one.use) ?? 0) - (order.get(other.use) ?? 0));
  for (const { id, use } of uses)
    for (const name of use.site?.rule.targets ?? []) addTo(byTarget, name, id);
  return [
    state('put-off-checks', new Set([...onPhony, ...inPatterns].map((one) => one.expression.name))),
    state('put-off-targets', byTarget.keys()),
    ...[...byTarget].map(([target, ids]) => assign(entry('put-off', target), ids.join(' '))),
  ];
}
