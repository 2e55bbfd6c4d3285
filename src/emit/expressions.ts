// Writes the definition of one expression.
import { canBeRepeated } from '../checks/awaited.ts';
import type { Guard } from '../model/guards.ts';
import type { Model } from '../model/model.ts';
import { isPattern } from '../model/names.ts';
import { awaitedBy } from '../model/words.ts';
import { isDeferred, ownGuards, type PlannedExpression } from '../plan/plan.ts';
import type { PlannedSite } from '../plan/sites.ts';
import type { Field } from '../runtime/contract.ts';
import {
  argumentsText,
  assign,
  branchText,
  functionArgument,
  literal,
  pack,
} from '../runtime/quoting.ts';
import { call, field, keyedField, scratch, service } from '../runtime/spelling.ts';
import { bareRule } from '../syntax/expression.ts';
import { leaveUnread, type Dormancy } from './dormant.ts';

/** A line inside the conditionals that it was read under. */
export function guarded(guard: Guard, line: string): string[] {
  const opening = guard.flatMap(({ tests, isElse }) => [
    ...tests.map(({ keyword, text }, index) => `${index ? 'else ' : ''}${keyword} ${text}`),
    ...(isElse ? ['else'] : []),
  ]);
  return [...opening, line, ...guard.map(() => 'endif')];
}

/** The variable that gets a word each time make expands an expression that a template built. */
export const tallyOf = (id: string): string => scratch(`tally-${id}`);

function siteText({ kind, at, goals }: PlannedSite): string {
  return literal([kind, pack(at), ...(kind === 'later' ? [] : goals)].join(' '));
}

/** Without those that say no more than the one for any name. */
function distinctSites({ sites }: PlannedExpression): [string, PlannedSite][] {
  const fallback = sites.get('%');
  const repeats = (site: PlannedSite): boolean =>
    site.kind === 'later' && fallback?.kind === 'later' && site.at === fallback.at;
  return [...sites].filter(([name, site]) => name === '%' || !repeats(site));
}

function slashlessPatterns({ traits, uses }: PlannedExpression): string[] {
  const targets = traits.includes('target')
    ? uses.flatMap((use) => use.site?.rule.targets ?? [])
    : [];
  return targets.filter((name) => isPattern(name) && !name.includes('/'));
}

export function usesOf({ uses }: PlannedExpression, id: string): string[] {
  const guards = ownGuards(uses);
  const lines = uses.flatMap((use, index) =>
    guarded(
      guards[index] ?? [],
      `${service('use-list')} += ${isDeferred(use) ? index + 1 : 'now'}`,
    ),
  );
  return [`define ${field(id, 'uses')}`, ...lines, 'endef'];
}

function awaitedName(model: Model, { expression }: PlannedExpression): string {
  const inner = awaitedBy(model, expression);
  return inner && canBeRepeated(inner.name) ? `${inner.negated ? '!' : ''}${inner.name}` : '';
}

interface Extras {
  readonly lines: readonly string[];
  /** The fields that features give it. */
  readonly more: readonly [Field, string][];
  readonly isGuessed: boolean;
  /** Make text that is not empty if it has done all that the expression would. */
  readonly shortcut?: string;
  readonly dormancy?: Dormancy;
}

export function emitExpression(
  model: Model,
  planned: PlannedExpression,
  { lines, more, isGuessed, shortcut, dormancy }: Extras,
): string[] {
  const { id, text, expression, mode, traits, at, timesWritten, watched } = planned;
  const sites = distinctSites(planned);
  const isPlaced = traits.includes('placed');
  const set = (name: Field, value: string): string[] =>
    value ? [assign(field(id, name), value)] : [];
  const then = traits.includes('bare')
    ? functionArgument(bareRule(expression) ?? '')
    : branchText(expression.then);
  const value = (name: string): string => {
    const reads = planned.late.get(name)?.join(' ');
    return reads ? `$(if ${call('cannot-wait', reads)},$(${name}),<+late:${name}>)` : `$(${name})`;
  };
  const vars = branchText(
    watched.map(({ parts }) => parts),
    value,
  );
  const patterns = sites.map(([name]) => name).filter((name) => isPattern(name) && name !== '%');
  const args = argumentsText(expression.args, value);
  const otherwise = branchText(expression.else);
  const count = isGuessed ? `$(eval ${tallyOf(id)} += x)` : '';
  const action = dormancy ? leaveUnread(id, dormancy) : call(mode, id, args, then, otherwise, vars);
  const fields = [
    ...set('check', literal(expression.name)),
    assign(field(id, 'traits'), traits.join(' ')),
    ...set('at', isPlaced ? '' : literal(at)),
    ...set('written', isPlaced ? '' : String(timesWritten)),
    ...set('patterns', literal(patterns.join(' '))),
    ...set('slashless', literal(slashlessPatterns(planned).join(' '))),
    ...set('awaits', literal(awaitedName(model, planned))),
    ...more.flatMap(([name, value]) => set(name, value)),
    ...sites.map(([name, site]) => assign(keyedField(id, 'site', name), siteText(site))),
    ...(mode === 'either' ? usesOf(planned, id) : []),
    ...lines,
  ];
  const asInstance = (targets: readonly string[]): string[] => [
    call('capture', id, id, args, then, otherwise, vars),
    assign(field(id, 'target'), targets.join(' ')),
  ];
  return [
    ...set('text', literal(text)),
    ...(dormancy
      ? [`define ${field(id, 'dormant')}`, ...fields, ...asInstance(dormancy.targets), 'endef']
      : fields),
    `$(${field(id, 'text')}) ?= ${count}${shortcut ? `$(if ${shortcut},,${action})` : action}`,
  ];
}
