// Writes what the runtime has to know of services, cleanups and parallel rules.
import { guarded } from '../../emit/expressions.ts';
import { askable } from '../../emit/faults.ts';
import { targetsText } from '../../emit/phony.ts';
import { outsideValues } from '../../emit/variables.ts';
import type { Model, Use } from '../../model/model.ts';
import { isKnown, isPattern, overlap, patternOf } from '../../model/names.ts';
import { defaultGoal, expressionOf, namesIn, rulesByTarget } from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Reach } from '../../plan/reach.ts';
import type { Fact, Table } from '../../runtime/contract.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, branchText, functionArgument, literal, state } from '../../runtime/quoting.ts';
import { call, entry, fact } from '../../runtime/spelling.ts';
import { commonWithOthers, keepersOf, rulesOf, usersOf } from './graph.ts';
import { heldFor, holdsLate } from './held.ts';

const runtime = (name: string): string => runtimeFile(`features/services/run/${name}.mk`).trimEnd();
const isUsed = (model: Model, ...words: string[]): boolean =>
  words.some((word) => usesOfWord(model, word).length);
const block = (name: Fact, lines: readonly string[]): string[] => [
  `define ${fact(name)}`,
  ...lines,
  'endef',
];
const listed = (table: Table, key: string, names: readonly string[]): string =>
  assign(entry(table, key), names.map(literal).join(' '));
const spelled = (name: string): string => literal(name).replace(/[: ]/g, '\\$&');

export function emitStart({ model, sites }: Plan): string[] {
  if (!sites || !isUsed(model, 'service', 'finally', 'parallel')) return [];
  const targets = [...targetsWith(model, 'service'), ...targetsWith(model, 'finally')];
  if (!targets.length) return [runtime('joining')];
  const goal = defaultGoal(model);
  return [
    runtime('joining'),
    state('supervised', new Set(targets.flatMap((name) => sites.reach.goalsFor(name)))),
    state(
      'sure-goal',
      goal?.certain && isKnown(goal.name) && !goal.name.includes('$') ? [goal.name] : [],
    ),
    assign(fact('rerouted'), outsideValues(model, model.namesFrom)),
    state('holds-late', holdsLate(model)),
    runtime('hand-over'),
  ];
}

function serviceFacts(model: Model, reach: Reach): string[] {
  const services = targetsWith(model, 'service');
  return [
    state('all-services', services),
    state('holders', new Set(services.flatMap((name) => keepersOf(model, name)))),
    ...services.flatMap((name) => [
      listed('users', name, usersOf(model, reach, name)),
      listed('keepers', name, keepersOf(model, name)),
    ]),
  ];
}

/** Under -j, what stands to the right of a service waits until all its lines have reached the supervisor. */
function gates({ model, expressions }: Plan): string[] {
  const uses = new Set(usesOfWord(model, 'service'));
  const isLate = holdsLate(model);
  const calls = expressions.flatMap(({ id, uses: own }) => {
    const services = own.flatMap((use) => (uses.has(use) ? (use.site?.rule.targets ?? []) : []));
    const named = new Set(services.flatMap((service) => heldFor(model, service)));
    const late = isLate
      ? services.map((name) => call('held-late', functionArgument(patternOf(name))))
      : [];
    const held = [...[...named].map(functionArgument), ...late];
    return held.length ? call('hold-back', id, held.join(' ')) : [];
  });
  return calls.length ? [runtimeFile('runtime/run/waiting.mk').trimEnd(), ...calls] : [];
}

/** A prerequisite may fail before make comes to the word, so a target has to know of its cleanup from the start. */
function enclosures({ model, expressions }: Plan): string[] {
  const uses = new Set(usesOfWord(model, 'finally'));
  const hasRecipe = (name: string): boolean =>
    (rulesByTarget(model).get(name) ?? []).some(({ statement }) => statement.recipe.length);
  const fitting = (pattern: string): string => {
    const named = new Set(model.rules.flatMap((rule) => namesIn(rule.prerequisites)));
    const own = [...rulesByTarget(model).keys()].filter(
      (name) => isKnown(name) && !isPattern(name) && hasRecipe(name),
    );
    const some = (names: Iterable<string>): string =>
      [...names]
        .filter((name) => isKnown(name) && !isPattern(name) && overlap(pattern, name))
        .map(functionArgument)
        .join(' ');
    return `$(filter-out ${some(own)},$(filter ${functionArgument(pattern)},$(value MAKECMDGOALS) ${some(named)}))`;
  };
  const linesFor = (id: string, use: Use): string[] => {
    const rule = use.site?.rule;
    const cleanup = branchText(expressionOf(use)?.args.map(({ parts }) => parts));
    if (!rule) return [];
    const patterns = rule.targets.filter((name) => isKnown(name) && isPattern(name));
    const calls = patterns.length
      ? patterns.map((pattern) =>
          call('enclose', id, functionArgument(pattern), fitting(pattern), cleanup),
        )
      : [
          call(
            'enclose',
            id,
            functionArgument(rule.targetPattern ?? '%'),
            targetsText(rule),
            cleanup,
          ),
        ];
    return calls.flatMap((line) => guarded(askable(rule.guard), line));
  };
  return expressions.flatMap(({ id, uses: own }) =>
    own.filter((use) => uses.has(use)).flatMap((use) => linesFor(id, use)),
  );
}

function parallelFacts(model: Model): string[] {
  const uses = usesOfWord(model, 'parallel');
  const membersOf = (use: Use): string[] => rulesOf(model, use).filter(isKnown);
  const isLeaf = (name: string): boolean => {
    const rules = rulesByTarget(model).get(name) ?? [];
    return (
      !model.opaque &&
      rules.some(({ statement }) => statement.recipe.length) &&
      rules.every(({ statement }) => !statement.prerequisites.trim())
    );
  };
  const rules = uses.flatMap((use) => {
    const { targets = [], statement, guard = [] } = use.site?.rule ?? {};
    const names = targets.filter((name) => isKnown(name) && !isPattern(name)).map(spelled);
    const line = `${names.join(' ')}${statement?.doubleColon ? '::' : ':'} ${membersOf(use).map(spelled).join(' ')}`;
    return names.length && !guard.length ? line : [];
  });
  const common = new Map(
    uses.flatMap((use) =>
      membersOf(use).map((name) => [name, commonWithOthers(model, name, membersOf(use))]),
    ),
  );
  return [
    state(
      'sets-jobs',
      model.variables.piecesOf('MAKEFLAGS').some(({ text }) => /(?:^|\s)(?:-j|--jobs)/.test(text)),
    ),
    state('leaves', new Set(uses.flatMap(membersOf).filter(isLeaf))),
    ...block('member-rules', rules),
    ...[...common].flatMap(([name, names]) => (names.length ? listed('common', name, names) : [])),
  ];
}

export function emitServices(plan: Plan): string[] {
  const { model, sites } = plan;
  if (!sites || !isUsed(model, 'service', 'finally', 'parallel')) return [];
  const scoped = model.targetAssignments
    .filter(({ assignment }) => !assignment.modifiers.includes('private'))
    .map(({ assignment }) => assignment.name)
    .filter((name) => /^\w+$/.test(name) && !/^(?:SHELL|MAKE)/.test(name));
  const supervised = [
    ...block('enclosures', enclosures(plan)),
    runtime('supervised'),
    ...(isUsed(model, 'service') ? [runtime('service'), ...gates(plan)] : []),
    ...(isUsed(model, 'finally') ? [runtime('finally')] : []),
  ];
  return [
    state('scoped-names', new Set(scoped)),
    ...serviceFacts(model, sites.reach),
    runtime('inheriting'),
    ...(isUsed(model, 'service', 'finally') ? supervised : []),
    ...(isUsed(model, 'parallel') ? [...parallelFacts(model), runtime('parallel')] : []),
  ];
}
