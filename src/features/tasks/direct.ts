// Finds the tasks that need no stand-ins: phony, with checks of files whose paths are written out. See run/direct.mk.
import { LIBRARY } from '../../checks/library.ts';
import type { Model, ReadRule } from '../../model/model.ts';
import { addTo, patternOf } from '../../model/names.ts';
import { hasPrivateVariables, isGroup, matcherOf, phonyTargets } from '../../model/queries.ts';
import { bodiesOf } from '../../plan/inline.ts';
import type { Plan, PlannedExpression } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { argumentsText, assign, pack, state } from '../../runtime/quoting.ts';
import { call, entry, field, valueOf } from '../../runtime/spelling.ts';
import { keyOf } from './remembering.ts';

/** With fewer, the usual way costs no time that anyone would notice. */
const LEAST_TASKS = 8;

function isDirect(model: Model, { expression, traits, uses, sites }: PlannedExpression): boolean {
  return (
    traits.includes('task') &&
    traits.includes('placed') &&
    LIBRARY.get(expression.name)?.measure === 'files' &&
    !bodiesOf(model, expression.name).length &&
    expression.args.length > 0 &&
    expression.args.every(({ parts }) =>
      parts.every(({ kind }) => kind === 'text' || kind === 'target'),
    ) &&
    [...sites.values()].every(({ kind }) => kind === 'later') &&
    uses.every(
      ({ guard, site }) =>
        !guard.length &&
        site &&
        !site.orderOnly &&
        !site.rule.statement.doubleColon &&
        !isGroup(site.rule),
    )
  );
}

const targetsOf = ({ uses }: PlannedExpression): string[] =>
  uses.flatMap(({ site }) => site?.rule.targets ?? []);

function findDirect({ model, expressions }: Plan): Map<string, PlannedExpression[]> {
  const byTarget = new Map<string, PlannedExpression[]>();
  const setsShell = model.targetAssignments.some(({ assignment }) =>
    /SHELL|\$/.test(assignment.name),
  );
  const pinsForTargets = expressions.some(
    ({ traits, mode }) => traits.includes('pins') && mode !== 'now',
  );
  if (
    model.opaque ||
    setsShell ||
    pinsForTargets ||
    hasPrivateVariables(model) ||
    model.variables.definitions.has('MAKEPLUS_PATH')
  )
    return byTarget;
  const isSure = ({ guard }: ReadRule): boolean => !guard.length;
  const phony = phonyTargets({
    ...model,
    rules: model.rules.filter(isSure),
    alsoPhony: model.uses.some(({ guard, site }) => guard.length && !site)
      ? new Set()
      : model.alsoPhony,
  });
  const watching = expressions.filter(({ traits }) =>
    traits.some((trait) => /^(?:remembers|skips|marks)$/.test(trait)),
  );
  const direct = new Set(
    watching.filter(
      (one) =>
        isDirect(model, one) &&
        targetsOf(one).every(
          (name) => phony.has(name) && /^[\w/.+-]+$/.test(name) && !name.includes('..'),
        ),
    ),
  );
  // A target goes one way with all its checks, and an expression with all its targets.
  for (let size = -1; size !== direct.size;) {
    size = direct.size;
    const isUsual = matcherOf(
      watching
        .filter((one) => !direct.has(one))
        .flatMap(targetsOf)
        .map(patternOf),
    );
    for (const one of direct) if (targetsOf(one).some(isUsual)) direct.delete(one);
  }
  const inOrder = [...direct].flatMap((one) =>
    one.uses.map((use) => ({ one, use, at: model.uses.indexOf(use) })),
  );
  for (const { one, use } of inOrder.sort((first, second) => first.at - second.at))
    for (const name of use.site?.rule.targets ?? []) addTo(byTarget, name, one);
  const repeats = [...byTarget.values()].some((list) => new Set(list).size < list.length);
  return byTarget.size < LEAST_TASKS || repeats ? new Map() : byTarget;
}

const known = new WeakMap<
  Plan,
  { byTarget: Map<string, PlannedExpression[]>; all: Set<PlannedExpression> }
>();

function directOf(plan: Plan): NonNullable<ReturnType<typeof known.get>> {
  const byTarget = known.get(plan)?.byTarget ?? findDirect(plan);
  const found = known.get(plan) ?? { byTarget, all: new Set([...byTarget.values()].flat()) };
  known.set(plan, found);
  return found;
}

export function directShortcut(plan: Plan, planned: PlannedExpression): string | undefined {
  return directOf(plan).all.has(planned) ? valueOf('is-direct') : undefined;
}

/** As `make+.file-question` words it. */
function questionOf(
  target: string,
  planned: PlannedExpression,
  all: readonly PlannedExpression[],
): string {
  const args = ({ expression }: PlannedExpression): string =>
    argumentsText(expression.args).replaceAll('<+target>', target);
  const outputs = all.filter(({ traits }) => traits.includes('outputs'));
  const rest = outputs.includes(planned) ? target : outputs.map(args).join('');
  return pack(planned.expression.name + args(planned) + rest);
}

export function emitDirect(plan: Plan): string[] {
  const { byTarget, all } = directOf(plan);
  if (!all.size) return [];
  return [
    state('direct-targets', byTarget.keys()),
    ...[...byTarget].flatMap(([target, checks]) => [
      assign(entry('direct', target), checks.map(({ id }) => id).join(' ')),
      assign(
        entry('sees', target),
        checks
          .map(
            (one) => `${keyOf(one)}=$(value ${entry('stamp', questionOf(target, one, checks))}.)`,
          )
          .join(' '),
        '=',
      ),
    ]),
    ...[...all].map(({ id, expression }) =>
      assign(
        field(id, 'asleep'),
        call('capture', id, id, argumentsText(expression.args), `+${expression.name}`, '', ''),
        '=',
      ),
    ),
    runtimeFile('features/tasks/run/direct.mk').trimEnd(),
  ];
}
