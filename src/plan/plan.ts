// Decides how each expression runs.
import { LIBRARY, parameterAt } from '../checks/library.ts';
import { isCertain, type Guard } from '../model/guards.ts';
import type { Model, ReadRule, Use, Written } from '../model/model.ts';
import { addTo, isKnown, isPattern } from '../model/names.ts';
import { writtenExpressions } from '../model/queries.ts';
import { awaitedBy, wordOf } from '../model/words.ts';
import type { Trait } from '../runtime/contract.ts';
import type { Diagnostic } from '../syntax/diagnostic.ts';
import type { Argument, Expression } from '../syntax/expression.ts';
import { aboveIncludeLine, faultOf, wordFaults, type GuardedFault } from './faults.ts';
import { bodiesOf, seesPrivateVariables } from './inline.ts';
import { lateValues } from './late-values.ts';
import { placeOf, Sites, type PlannedSite } from './sites.ts';
import { traitFinder } from './traits.ts';

/** `rule`: among prerequisites, and put off. `now`: run when expanded. `either`: each use in its turn. */
export type Mode = 'rule' | 'now' | 'either';

export interface PlannedExpression {
  readonly id: string;
  readonly text: string;
  readonly expression: Expression;
  readonly mode: Mode;
  readonly traits: readonly Trait[];
  readonly at: string;
  readonly timesWritten: number;
  readonly uses: readonly Use[];
  readonly sites: ReadonlyMap<string, PlannedSite>;
  /** The arguments that name variables, whose values the check needs. */
  readonly watched: readonly Argument[];
  /** The variables in its arguments that are worked out only when it runs, each with those that it leads to. */
  readonly late: ReadonlyMap<string, readonly string[]>;
}

export interface Plan {
  readonly model: Model;
  readonly sites?: Sites;
  readonly expressions: readonly PlannedExpression[];
  /** Errors for when make looks the variable up. */
  readonly malformed: ReadonlyMap<string, Diagnostic>;
  /** Errors that make cannot be led to, and the conditions under which they count. */
  readonly impossible: readonly GuardedFault[];
}

export function isDeferred(use: Use): boolean {
  return use.site !== undefined && !use.ranEarly;
}

/** The conditions that are not common to all the uses. */
export function ownGuards(uses: readonly Use[]): Guard[] {
  const first = uses[0]?.guard ?? [];
  const differs = first.findIndex(
    (condition, index) =>
      !condition.tests.length || uses.some((use) => use.guard[index] !== condition),
  );
  return uses.map((use) => use.guard.slice(differs < 0 ? first.length : differs));
}

/** Whether make would judge the conditions the same at any later moment. */
export function isSettled({ variables }: Model, guard: Guard): boolean {
  return guard.every(({ tests, time }) =>
    tests.every(
      ({ keyword, text }) =>
        isKnown(text) && variables.isStable(keyword.endsWith('def') ? `$(${text})` : text, time),
    ),
  );
}

/** Make gives no sign of where it expands a variable, so uses can be told apart only by counting them. */
export function canBeCounted(model: Model, uses: readonly Use[]): boolean {
  if (uses.some((use) => use.throughVariable) && (model.exportsAll || model.exported.size))
    return false;
  return ownGuards(uses).every((guard) => isCertain(guard) && isSettled(model, guard));
}

function modeOf(model: Model, uses: readonly Use[]): Mode {
  if (!uses.some(isDeferred)) return 'now';
  return uses.every(isDeferred) ? 'rule' : canBeCounted(model, uses) ? 'either' : 'now';
}

function variableArguments(model: Model, expression: Expression): Argument[] {
  const { name, args } = awaitedBy(model, expression) ?? expression;
  const check = LIBRARY.get(name);
  return args.filter((_, index) => check && parameterAt(check, index) === 'NAME');
}

function usesByText(model: Model): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const use of model.uses)
    if (use.lookup.kind === 'expression') addTo(uses, use.lookup.variable, use);
  return uses;
}

function planExpressions(
  model: Model,
  written: readonly Written[],
): Pick<Plan, 'expressions' | 'sites'> {
  const byText = new Map<string, Written[]>();
  for (const one of written)
    if (one.lookup.kind === 'expression') addTo(byText, one.lookup.variable, one);
  const allUses = usesByText(model);
  const traitsOf = traitFinder(model);
  let sites: Sites | undefined;
  const expressions = [...byText].flatMap(([text, all], index): PlannedExpression[] => {
    const first = all.find((one) => !one.escaped) ?? all[0];
    if (first?.lookup.kind !== 'expression') return [];
    const { expression } = first.lookup;
    const uses = allUses.get(text) ?? [];
    const mode = modeOf(model, uses);
    const onlyInRuleLines =
      all.length === uses.length &&
      all.every((one, index) => !one.escaped && one.line === uses[index]?.line);
    const traits = traitsOf(expression, uses);
    if (onlyInRuleLines && mode === 'rule') traits.push('placed');
    // A word that is for every recipe needs the code for rules, though it stands in none.
    if (traits.includes('marks')) sites ??= new Sites(model);
    const check = LIBRARY.get(expression.name);
    const onlyPlusWords =
      wordOf(model, expression) !== undefined ||
      (check !== undefined &&
        !bodiesOf(model, check.name).length &&
        !expression.then &&
        !expression.else);
    return [
      {
        id: `e${index + 1}`,
        text,
        expression,
        mode,
        traits,
        uses,
        at: placeOf(first),
        timesWritten: Math.max(1, all.filter((one) => !one.escaped).length),
        sites:
          mode === 'now'
            ? new Map()
            : (sites ??= new Sites(model)).plan(uses.filter(isDeferred), {
                onlyPlusWords,
                needsTargetItself:
                  !traits.includes('remembers') && seesPrivateVariables(model, expression),
              }),
        watched:
          traits.includes('pins') || traits.includes('marks')
            ? expression.args
            : variableArguments(model, expression),
        late:
          sites && mode === 'rule' && !traits.includes('pins')
            ? lateValues(model, sites.reach, expression, uses)
            : new Map(),
      },
    ];
  });
  return { expressions, sites };
}

/** Decides how each expression runs. */
export function planOf(model: Model): Plan {
  const written = writtenExpressions(model);
  const malformed = new Map<string, Diagnostic>();
  const impossible = aboveIncludeLine(model).map((fault) => ({ fault, guard: [] as Guard }));
  impossible.push(...wordFaults(model));
  for (const one of written) {
    const fault = one.escaped ? undefined : faultOf(one);
    if (fault && one.lookup.kind === 'malformed' && !malformed.has(one.lookup.variable))
      malformed.set(one.lookup.variable, fault);
    if (fault && one.lookup.kind === 'impossible') impossible.push({ fault, guard: one.guard });
  }
  return { model, malformed, impossible, ...planExpressions(model, written) };
}

export function someHas({ expressions }: Plan, trait: Trait): boolean {
  return expressions.some(({ traits }) => traits.includes(trait));
}

/** The rules that have an expression with one of the traits among their prerequisites. */
export function rulesWith({ expressions }: Plan, ...wanted: Trait[]): ReadRule[] {
  const found = expressions.filter(({ traits }) => traits.some((trait) => wanted.includes(trait)));
  return [...new Set(found.flatMap(({ uses }) => uses.flatMap((use) => use.site?.rule ?? [])))];
}

const POOL_FOR_PATTERNS = 2048;
/** An eager check does as well with no stand-in. */
const POOL_FOR_EAGER = 128;

/** How many stand-ins to set aside for expressions that need one for each target. */
export function poolSize({ expressions }: Plan): number {
  const needy = expressions.filter(
    ({ traits, mode }) =>
      mode !== 'now' &&
      !traits.includes('pins') &&
      (traits.includes('target') || traits.includes('scoped')),
  );
  const targetsOf = ({ uses }: PlannedExpression): string[] =>
    uses.flatMap((use) => use.site?.rule.targets ?? []);
  const open = needy.filter((one) =>
    targetsOf(one).some((name) => isPattern(name) || !isKnown(name)),
  );
  const spare = open.every(({ traits }) => traits.includes('eager'))
    ? POOL_FOR_EAGER
    : POOL_FOR_PATTERNS;
  return needy.flatMap(targetsOf).length + (open.length ? spare : 0);
}
