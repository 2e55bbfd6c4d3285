// Finds each %VAR in a check's arguments that is worked out when the check runs, and not as make reads its line.
import { hasTrait } from '../checks/library.ts';
import type { Model, Use } from '../model/model.ts';
import { isPattern, overlap, patternOf, UNKNOWN } from '../model/names.ts';
import { expressionOf, remembered } from '../model/queries.ts';
import { dependsOnTarget, type Expression } from '../syntax/expression.ts';
import { looksLikeExpression } from '../syntax/lookup.ts';
import { allReferences, functionCall, replaceReferences } from '../syntax/references.ts';
import { trim } from '../syntax/text.ts';
import type { Reach } from './reach.ts';

interface Reading {
  /** The variable, and all that its text leads to. */
  readonly names: ReadonlySet<string>;
  /** It may run a command, or stop make. */
  readonly acts: boolean;
  /** It does more than give text, or its text hangs on where it is expanded. */
  readonly isBound: boolean;
}

/** What a $(shell) depends on, though its text does not say so. */
const OF_SHELL = ['SHELL', '.SHELLFLAGS', 'PATH'];

function readingOf({ variables }: Model, start: string): Reading {
  const names = new Set([start]);
  const called = new Set<string>();
  let [acts, isBound] = [false, false];
  for (const name of names)
    for (const { operator, value } of (variables.definitions.get(name) ?? []).map(
      (one) => one.assignment,
    ))
      for (const reference of /^[:!]/.test(operator) ? [] : allReferences(value)) {
        const call = functionCall(reference);
        acts ||= /^(?:shell|error)$/.test(call?.name ?? '');
        isBound ||=
          looksLikeExpression(reference) ||
          /^(?:eval|guile|file|info|warning)$/.test(call?.name ?? '');
        if (call ? !/^(?:call|value|origin|flavor)$/.test(call.name) : reference.body === '$')
          continue;
        const text = replaceReferences(
          call ? trim(call.args[0] ?? '') : reference.body,
          () => UNKNOWN,
        );
        const next = text.replace(/:.*=.*/s, '');
        if (call?.name === 'call') called.add(next);
        if (/^\d+$/.test(next)) isBound ||= !called.has(name);
        else if (/^[A-Za-z_.][\w.-]*$/.test(next) && next !== 'MAKEFILE_LIST') names.add(next);
        else isBound = true;
      }
  return { names, acts, isBound };
}

const loadsOf = remembered((model) =>
  model.uses.filter((use) => hasTrait(expressionOf(use)?.name, 'loads')),
);

/** Whether something may give one of the variables another value between the line and its check. */
function mayChange(model: Model, reach: Reach, use: Use, names: readonly string[]): boolean {
  const isAbove = (targets: readonly string[] = []): boolean =>
    (use.site?.rule.targets ?? [])
      .flatMap((name) => (isPattern(name) ? '%' : reach.goalsFor(patternOf(name))))
      .some((goal) => targets.some((target) => overlap(patternOf(target), goal)));
  return (
    model.opaque ||
    names.some((name) =>
      model.variables.definitions.get(name)?.some(({ time }) => time >= use.time),
    ) ||
    model.targetAssignments.some(
      ({ assignment, targets }) => names.includes(assignment.name) && isAbove(targets),
    ) ||
    loadsOf(model).some(({ site, time }) => (site ? isAbove(site.rule.targets) : time > use.time))
  );
}

/** Whether it leads to an argument of the rule's own targets whose default only they have. */
export function needsOwnDefault(model: Model, { site }: Use, name: string): boolean {
  const targets = site?.rule.targets ?? [];
  const parameters = targets.flatMap((target) =>
    model.features.flatMap((feature) => feature.parameters?.(model, patternOf(target)) ?? []),
  );
  if (!parameters.length) return false;
  const { names, isBound } = readingOf(model, name);
  const isSetHere = (one: string): boolean =>
    targets.length === 1 &&
    model.targetAssignments.some(
      (own) => own.assignment.name === one && own.targets.includes(targets[0] ?? ''),
    );
  return (
    !isBound && parameters.some((one) => names.has(one.name) && (one.flag || isSetHere(one.name)))
  );
}

/** Each such variable, with all that it leads to: make has to see that none of those is a loop's. */
export function lateValues(
  model: Model,
  reach: Reach,
  { args }: Expression,
  uses: readonly Use[],
): Map<string, string[]> {
  const variables = args
    .flatMap(({ parts }) => parts)
    .flatMap((part) => (part.kind === 'variable' && !dependsOnTarget(part) ? part.name : []));
  return new Map(
    variables.flatMap((name) => {
      const { names, acts, isBound } = readingOf(model, name);
      const canWait = (use: Use): boolean =>
        needsOwnDefault(model, use, name) ||
        (acts && !mayChange(model, reach, use, [...names, ...OF_SHELL]));
      const isLate = !isBound && /^[\w.-]+$/.test(name) && uses.every(canWait);
      return isLate ? [[name, [...names]] as const] : [];
    }),
  );
}
