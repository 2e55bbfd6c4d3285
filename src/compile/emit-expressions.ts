import type { Guard } from '../model/model.ts';
import { isPattern } from '../model/names.ts';
import { bareRule } from '../syntax/expression.ts';
import { digest } from './cache.ts';
import { groupsOf } from './emit-remembering.ts';
import { isDeferred, ownGuards, type PlannedExpression } from './plan.ts';
import { argumentsText, assign, branchText, functionArgument, literal, pack } from './quoting.ts';

/** A line inside the conditionals that it was read under. */
export function guarded(guard: Guard, line: string): string[] {
  const opening = guard.flatMap(({ tests, isElse }) => [
    ...tests.map(({ keyword, text }, index) => `${index ? 'else ' : ''}${keyword} ${text}`),
    ...(isElse ? ['else'] : []),
  ]);
  return [...opening, line, ...guard.map(() => 'endif')];
}

function sitesOf({ sites, uses, traits }: PlannedExpression, id: string): string[] {
  const fallback = sites.get('%');
  const needed = [...sites].filter(
    ([name, { kind, at }]) =>
      name === '%' || kind !== 'later' || fallback?.kind !== 'later' || at !== fallback.at,
  );
  const lists = {
    patterns: needed.map(([name]) => name).filter((name) => isPattern(name) && name !== '%'),
    slashless: traits.includes('target')
      ? uses
          .flatMap((use) => use.site?.rule.targets ?? [])
          .filter((name) => isPattern(name) && !name.includes('/'))
      : [],
  };
  return [
    ...Object.entries(lists).flatMap(([field, names]) =>
      names.length ? `make+.${id}.${field} := ${literal(names.join(' '))}` : [],
    ),
    ...needed.map(([name, { kind, at, goals }]) =>
      assign(
        `make+.${id}@${name}`,
        literal([kind, pack(at), ...(kind === 'later' ? [] : goals)].join(' ')),
      ),
    ),
  ];
}

function usesOf({ uses }: PlannedExpression, id: string): string[] {
  const guards = ownGuards(uses);
  return [
    `define make+.${id}.uses`,
    ...uses.flatMap((use, index) =>
      guarded(guards[index] ?? [], `make+.uses += ${isDeferred(use) ? 'rule' : 'now'}`),
    ),
    'endef',
  ];
}

export function emitExpression(planned: PlannedExpression, id: string): string[] {
  const { text, expression, mode, traits, at, timesWritten, watched } = planned;
  const { name } = expression;
  const then = traits.includes('bare')
    ? functionArgument(bareRule(expression) ?? '')
    : branchText(expression.then);
  const call = [
    `make+.${mode}`,
    id,
    argumentsText(expression.args),
    then,
    branchText(expression.else),
    branchText(watched.map(({ parts }) => parts)),
  ];
  const fields = {
    text,
    check: name,
    is: traits.join(' '),
    at: traits.includes('placed') ? undefined : at,
    written: traits.includes('placed') ? undefined : String(timesWritten),
    key: traits.includes('remembers') ? digest(text).slice(0, 10) : undefined,
  };
  return [
    ...Object.entries(fields).flatMap(([field, value]) =>
      value === undefined ? [] : `make+.${id}.${field} := ${literal(value)}`,
    ),
    ...sitesOf(planned, id),
    ...groupsOf(planned, id),
    ...(mode === 'either' ? usesOf(planned, id) : []),
    `$(make+.${id}.text) ?= $(call ${call.join(',')})`,
  ];
}
