import { createHash } from 'node:crypto';
import { LIBRARY } from '../checks/library.ts';
import type { Guard, Model } from '../model/model.ts';
import { BUILT_IN_SOURCE, isKnown, isPattern, overlap, patternOf } from '../model/names.ts';
import { allTargets, makeablePatterns, matcherOf, namesIn, namesOf, usesIn } from '../model/queries.ts';
import { bareRule, branchesOf } from '../syntax/expression.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import { isDeferred, ownGuards, type Plan, type PlannedExpression } from './plan.ts';
import { argumentsText, assign, branchText, functionArgument, literal, pack } from './quoting.ts';
import type { Sites } from './sites.ts';

/** Suggestions compare every pair of names, so a huge Makefile gets only its first few. */
const MAX_SUGGESTIONS = 100;

/** A line inside the conditionals that it was read under. */
export function guarded(guard: Guard, line: string): string[] {
  const opening = guard.flatMap(({ tests, isElse }) => [...tests.map(({ keyword, text }, index) => `${index ? 'else ' : ''}${keyword} ${text}`), ...(isElse ? ['else'] : [])]);
  return [...opening, line, ...guard.map(() => 'endif')];
}

export function unknownCheckMend(model: Model, name: string): string {
  const suggestion = nearest(name, [...LIBRARY.keys(), ...model.variables.definitions.keys()]);
  return didYouMean(suggestion, `define it as a variable (${name} = ...), or put a program of that name in MAKEPLUS_PATH or PATH`);
}

export function missingRuleMend(targets: readonly string[], name: string): string {
  return didYouMean(nearest(name, targets), `add a rule for '${name}'`);
}

function sitesOf({ sites, uses, traits }: PlannedExpression, id: string): string[] {
  const fallback = sites.get('%');
  const needed = [...sites].filter(([name, { kind, at }]) => name === '%' || kind !== 'later' || fallback?.kind !== 'later' || at !== fallback.at);
  const lists = {
    patterns: needed.map(([name]) => name).filter((name) => isPattern(name) && name !== '%'),
    slashless: traits.includes('target') ? uses.flatMap((use) => use.site?.rule.targets ?? []).filter((name) => isPattern(name) && !name.includes('/')) : [],
  };
  return [
    ...Object.entries(lists).flatMap(([field, names]) => (names.length ? `make+.${id}.${field} := ${literal(names.join(' '))}` : [])),
    ...needed.map(([name, { kind, at, goals }]) => assign(`make+.${id}@${name}`, literal([kind, pack(at), ...(kind === 'later' ? [] : goals)].join(' ')))),
  ];
}

function usesOf({ uses }: PlannedExpression, id: string): string[] {
  const guards = ownGuards(uses);
  return [`define make+.${id}.uses`, ...uses.flatMap((use, index) => guarded(guards[index] ?? [], `make+.uses += ${isDeferred(use) ? 'rule' : 'now'}`)), 'endef'];
}

export function emitExpression(planned: PlannedExpression, id: string): string[] {
  const { text, expression, mode, traits, at, timesWritten, watched } = planned;
  const { name } = expression;
  const then = traits.includes('bare') ? functionArgument(bareRule(expression) ?? '') : branchText(expression.then);
  const call = [`make+.${mode}`, id, argumentsText(expression.args), then, branchText(expression.else), branchText(watched.map(({ parts }) => parts))];
  const fields = {
    text,
    check: name,
    is: traits.join(' '),
    at: traits.includes('placed') ? undefined : at,
    written: traits.includes('placed') ? undefined : String(timesWritten),
    key: traits.includes('remembers') ? createHash('sha256').update(text).digest('hex').slice(0, 10) : undefined,
  };
  return [
    ...Object.entries(fields).flatMap(([field, value]) => (value === undefined ? [] : `make+.${id}.${field} := ${literal(value)}`)),
    ...sitesOf(planned, id),
    ...(mode === 'either' ? usesOf(planned, id) : []),
    `$(make+.${id}.text) ?= $(call ${call.join(',')})`,
  ];
}

/** What to say if a check turns out not to be a command either. */
function unknownChecks({ model, expressions }: Plan): string[] {
  const isFound = (name: string): boolean => LIBRARY.has(name) || model.variables.piecesOf(name).some((piece) => !piece.guard.length);
  const names = [...new Set(expressions.map(({ expression }) => expression.name))].filter((name) => !isFound(name));
  return names.slice(0, MAX_SUGGESTIONS).map((name) => assign(`make+.if-unknown.${name}`, literal(unknownCheckMend(model, name))));
}

/** For a check that runs while make reads, above its own definition. */
export function earlyBodies({ model, expressions }: Plan): string[] {
  const early = expressions.filter(({ mode, uses, expression }) => {
    const [definition, ...more] = model.variables.definitions.get(expression.name) ?? [];
    return mode !== 'rule' && definition && !more.length && !definition.guard.length && uses.some((use) => use.time < definition.time);
  });
  return [...new Set(early.map(({ expression }) => expression.name))].flatMap((name) => {
    const text = model.variables.piecesOf(name)[0]?.text ?? '';
    return isKnown(text) ? assign(`make+.body.${name}`, literal(text)) : [];
  });
}

function missingRules({ model, expressions }: Plan, bareRules: ReadonlySet<string>): string[] {
  const patterns = makeablePatterns(model);
  const canBeMade = matcherOf(patterns);
  const targets = allTargets(model);
  const chosen = expressions.flatMap(({ expression, uses }) => uses.flatMap((use) => namesOf(branchesOf(expression), use)));
  const missing = new Set(chosen.filter((name) => isKnown(name) && !canBeMade(name)));
  return [
    `make+.makeable := ${literal([...patterns, ...bareRules, '.+%'].join(' '))}`,
    ...[...missing].slice(0, MAX_SUGGESTIONS).map((name) => assign(`make+.hint.${name}`, literal(missingRuleMend(targets, name)))),
  ];
}

/** The fewest lines that the recipe of each remembering target runs, by target or pattern. */
function recipeLines({ expressions }: Plan, sites: Sites): string[] {
  const lines = new Map<string, { count: number; lenient: boolean }>();
  const lower = (name: string, other: { count: number; lenient: boolean }): void => {
    const known = lines.get(name) ?? other;
    lines.set(name, { count: Math.min(known.count, other.count), lenient: known.lenient && other.lenient && known.count === other.count });
  };
  for (const { site } of expressions.filter(({ traits }) => traits.includes('remembers')).flatMap(({ uses }) => uses)) {
    if (site) for (const target of site.rule.targets) lower(patternOf(target), sites.linesOf(site.rule));
  }
  const patterns = [...lines].filter(([name]) => isPattern(name));
  for (const [name] of patterns) for (const [other, counted] of patterns) if (overlap(name, other)) lower(name, counted);
  if (!lines.size) return [];
  return [
    `make+.line-patterns := ${literal(patterns.map(([name]) => name).join(' '))}`,
    ...[...lines].map(([name, { count, lenient }]) => assign(`make+.lines@${name}`, `$(if $(value make+.edited),1,${count}${lenient ? '-' : ''})`)),
  ];
}

/** `%.o: ${+changed(%*.c)}` applies to any name, so make would try to link each makefile from an object, and overwrite it. */
function protectMakefiles({ model }: Plan): string[] {
  const fitsAnyName = model.rules.some(({ targets, prerequisites }) =>
    usesIn(prerequisites).length && !namesIn(prerequisites).some(isPattern) && targets.some((target) => target.startsWith('%') && BUILT_IN_SOURCE.test(target)));
  if (!fitsAnyName) return [];
  const hasRule = matcherOf(allTargets(model).map(patternOf).filter((name) => name !== '%'));
  const names = [...model.files.keys()].filter((name) => !hasRule(name) && /^[\w./+-]+$/.test(name));
  return [`make+.makefile-rule = ${names.join(' ')}: ;`, '$(call make+.declare,make+.makefile-rule)'];
}

/** What the runtime has to know about the Makefile's rules. */
export function emitRuleFacts(plan: Plan, bareRules: ReadonlySet<string>): string[] {
  const { model, sites } = plan;
  const hasRule = matcherOf(allTargets(model).filter((name) => name.startsWith('+')));
  const unruled = [...bareRules].filter((name) => !hasRule(name));
  const lines = [...unknownChecks(plan), ...earlyBodies(plan), ...(unruled.length ? [`.PHONY: ${unruled.map((name) => name.replaceAll(':', '\\:')).join(' ')}`] : [])];
  if (!sites) return lines;
  return [
    ...lines,
    `make+.catch-all := ${model.rules.some(({ targets, prerequisites }) => targets.includes('%') && !prerequisites.length) ? 'yes' : ''}`,
    `make+.seeing = ${sites.seeing(false)}`,
    `make+.seeing-implicitly = ${sites.seeing(true)}`,
    ...missingRules(plan, bareRules),
    ...recipeLines(plan, sites),
    ...protectMakefiles(plan),
  ];
}
