// Decides how each expression runs.
import { awaitedBy, startsWithAge } from '../checks/awaited.ts';
import { LIBRARY, parameterAt } from '../checks/library.ts';
import { isCertain, type Guard } from '../model/guards.ts';
import type { Model, ReadRule, Use, Written } from '../model/model.ts';
import { addTo, isKnown, isPattern } from '../model/names.ts';
import {
  hasPrivateVariables,
  isGroup,
  phonyTargets,
  writtenExpressions,
} from '../model/queries.ts';
import type { Trait } from '../runtime/contract.ts';
import type { Diagnostic } from '../syntax/diagnostic.ts';
import {
  bareRule,
  branchesOf,
  literalOf,
  mentionsTarget,
  SKIP,
  type Argument,
  type Expression,
} from '../syntax/expression.ts';
import { aboveIncludeLine, faultOf } from './faults.ts';
import { bodiesOf, seesPrivateVariables, seesTargetVariables } from './inline.ts';
import { placeOf, Sites, type PlannedSite } from './sites.ts';
import { eagerPatterns, followsExpression, isUniform } from './eager.ts';

/** `rule`: among prerequisites, and put off. `now`: run when expanded. `either`: each use in its turn. */
export type Mode = 'rule' | 'now' | 'either';

export interface PlannedExpression {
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
  /** Patterns for its targets, if it can be decided as make tries their rules. */
  readonly eager: readonly string[];
}

export interface Plan {
  readonly model: Model;
  readonly sites?: Sites;
  readonly expressions: readonly PlannedExpression[];
  /** Errors for when make looks the variable up. */
  readonly malformed: ReadonlyMap<string, Diagnostic>;
  /** Errors that make cannot be led to, and the conditions under which they count. */
  readonly impossible: readonly { fault: Diagnostic; guard: Guard }[];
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

/** A check of the user's that is always set hides the library's of that name. */
export function libraryTraits(model: Model, name: string): readonly Trait[] {
  const isHidden = model.variables.isAlwaysSet(name) && bodiesOf(model, name).length > 0;
  return isHidden ? [] : (LIBRARY.get(name)?.traits ?? []);
}

interface Surroundings {
  readonly targets: ReadonlySet<string>;
  readonly phony: ReadonlySet<string>;
  readonly isPrivate: boolean;
}

function traitsOf(
  model: Model,
  expression: Expression,
  uses: readonly Use[],
  { targets, phony, isPrivate }: Surroundings,
): Trait[] {
  const own = libraryTraits(model, expression.name);
  const mayBeCommand = own.includes('waits') && !startsWithAge(expression);
  const isCommand = own.includes('command') && !expression.then && !expression.else;
  const bare = isCommand ? undefined : bareRule(expression);
  const ruleIsTheWork =
    bare !== undefined &&
    targets.has(bare) &&
    uses.every((use) => !use.site?.rule.statement.recipe.length);
  const remembers = own.includes('remembers');
  const task =
    remembers &&
    bare !== undefined &&
    !expression.negated &&
    !targets.has(bare) &&
    !uses.every((use) => use.site?.orderOnly);
  const skips =
    !targets.has(SKIP) && branchesOf(expression).some((parts) => literalOf(parts) === SKIP);
  const guards =
    own.includes('guards') &&
    !mayBeCommand &&
    bare !== undefined &&
    !expression.negated &&
    !targets.has(bare);
  const isOnPhony = ({ site }: Use): boolean =>
    site?.rule.targets.some((name) => phony.has(name)) === true;
  const isApart = ({ site }: Use): boolean =>
    site !== undefined && (site.rule.statement.doubleColon || isGroup(site.rule));
  const holds: Partial<Record<Trait, boolean>> = {
    ...Object.fromEntries(
      own.filter((trait) => !/^(?:noglob|whole)$/.test(trait)).map((trait) => [trait, true]),
    ),
    not: expression.negated,
    must: expression.must || (isCommand && expression.negated) || (guards && uses.some(isOnPhony)),
    guards,
    pins: own.includes('pins') && isCommand && !expression.negated && expression.args.length === 2,
    scoped: own.includes('scoped') || (!remembers && seesTargetVariables(model, expression)),
    command: isCommand && !expression.negated,
    bare: bare !== undefined,
    target: own.includes('target') || mentionsTarget(expression) || skips,
    recipe: remembers && !ruleIsTheWork,
    flows: uses.some((use) => use.site),
    task,
    skips,
    chooser:
      remembers &&
      !task &&
      !mentionsTarget(expression) &&
      !own.includes('outputs') &&
      /^(?:files|variables|command)$/.test(LIBRARY.get(expression.name)?.measure ?? ''),
    enlists: remembers && (!task || own.includes('outputs') || isPrivate || uses.some(isApart)),
    varies: remembers && expression.args.some(({ parts }) => literalOf(parts) === undefined),
    joins: task && uses.every(followsExpression),
    uniform: task && isUniform(model, expression),
    quick: remembers || own.includes('quick'),
  };
  return (Object.keys(holds) as Trait[]).filter((trait) => holds[trait]);
}

function variableArguments(expression: Expression): Argument[] {
  const { name, args } = awaitedBy(expression) ?? expression;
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
  const targets = new Set(model.rules.flatMap((rule) => rule.targets));
  const phony = phonyTargets(model);
  const isPrivate = hasPrivateVariables(model);
  let sites: Sites | undefined;
  const expressions = [...byText].flatMap(([text, all]): PlannedExpression[] => {
    const first = all.find((one) => !one.escaped) ?? all[0];
    if (first?.lookup.kind !== 'expression') return [];
    const { expression } = first.lookup;
    const uses = allUses.get(text) ?? [];
    const mode = modeOf(model, uses);
    const onlyInRuleLines =
      all.length === uses.length &&
      all.every((one, index) => !one.escaped && one.line === uses[index]?.line);
    const traits = traitsOf(model, expression, uses, { targets, phony, isPrivate });
    if (onlyInRuleLines && mode === 'rule') traits.push('placed');
    const check = LIBRARY.get(expression.name);
    const onlyPlusWords =
      check !== undefined &&
      !bodiesOf(model, check.name).length &&
      !expression.then &&
      !expression.else;
    return [
      {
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
        eager:
          traits.includes('task') && !traits.includes('enlists')
            ? eagerPatterns(model, expression, uses)
            : [],
        watched: traits.includes('pins') ? expression.args : variableArguments(expression),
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

/** Whether any recipe may have to be watched or skipped. */
export function watchesRecipes(plan: Plan): boolean {
  return plan.sites !== undefined && (someHas(plan, 'remembers') || someHas(plan, 'skips'));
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
  const spare = open.every(({ eager }) => eager.length) ? POOL_FOR_EAGER : POOL_FOR_PATTERNS;
  return needy.flatMap(targetsOf).length + (open.length ? spare : 0);
}
