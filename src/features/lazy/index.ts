// ${+lazy(NAME...)}: a variable that is expanded when it is first used, and once in a run.
import type { Feature, Model, Use } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { expressionOf } from '../../model/queries.ts';
import { argumentsOfUse, usesOfWord, wordOf } from '../../model/words.ts';
import { faultOfUse, type GuardedFault } from '../../plan/faults.ts';
import type { Plan } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, branchText, state } from '../../runtime/quoting.ts';
import { call, entry } from '../../runtime/spelling.ts';
import { warning, type Finding } from '../../syntax/diagnostic.ts';
import type { Expression } from '../../syntax/expression.ts';
import { allReferences, referenceAt } from '../../syntax/references.ts';
import { didYouMean, nearest } from '../../syntax/suggest.ts';
import { makesCalls } from '../calls/uses.ts';

const WORDS = ['lazy', 'capture'];
const NAME = /^[A-Za-z_][\w.-]*$/;

const namesOf = (use: Use): string[] => argumentsOfUse(use).filter(isKnown);

const lazyUses = (model: Model): Use[] => WORDS.flatMap((word) => usesOfWord(model, word));

const isEarly = (model: Model, expression: Expression): boolean =>
  wordOf(model, expression)?.name === 'early';

/** All that its text may lead to, through make or the shell's environment. */
function readBy({ variables, targetAssignments }: Model, name: string): Set<string> {
  const found = new Set([name]);
  for (const one of found)
    for (const { assignment } of [
      ...(variables.definitions.get(one) ?? []),
      ...targetAssignments,
    ]) {
      const text = assignment.name === one ? assignment.value : '';
      for (const { body } of allReferences(text)) found.add(body.replace(/^call\s+|[:,].*/gs, ''));
      for (const [, inShell = ''] of text.matchAll(/\$\$\{?(\w+)/g)) found.add(inShell);
    }
  found.delete(name);
  return found;
}

function faultOf(model: Model, use: Use, name: string): GuardedFault | [] {
  if (!NAME.test(name))
    return faultOfUse(use, `'${name}' is not the name of a variable`, 'Usage: lazy(NAME...)');
  const first = model.variables.definitions
    .get(name)
    ?.findLast(({ assignment }) => assignment.operator !== '+=');
  if (first && /^[:!]/.test(first.assignment.operator) && !first.guard.length)
    return faultOfUse(
      use,
      `${name} is set with ${first.assignment.operator}, so make works it out on every run`,
      `Set it with = (${first.line.source.name}:${first.line.first}), as in ${name} = $(shell ...)`,
    );
  const isOneCall = (text: string): boolean =>
    /^\$\(shell\s/.test(text) && referenceAt(text, 0).end === text.trimEnd().length;
  const isAbove = first && first.time < use.time && isOneCall(first.assignment.value);
  if (expressionOf(use)?.name === 'capture' && !isAbove)
    return faultOfUse(
      use,
      `capture needs ${name} to be one $(shell ...), on a line above`,
      `Write ${name} = $(shell ...) there, or use lazy for any other text`,
    );
  const automatic = [...readBy(model, name)].find((one) => /^[@*<^?+|][DF]?$/.test(one));
  return automatic
    ? faultOfUse(
        use,
        `${name} uses $${automatic}, which differs for each target, so it cannot be worked out once`,
        'Take it out of lazy',
      )
    : [];
}

/** To make, equal expressions are one variable, which cannot act in two ways. */
function twiceEarly(model: Model): GuardedFault[] {
  const uses = usesOfWord(model, 'early');
  const onLines = new Set(uses.flatMap(({ site, lookup }) => (site ? [] : lookup.written)));
  return uses
    .filter(({ site, lookup }) => site && onLines.has(lookup.written))
    .map((use) =>
      faultOfUse(use, 'This early also stands on a line of its own', 'Take one of them out'),
    );
}

function unsetName({ variables }: Model, name: string): Finding | undefined {
  return variables.definitions.has(name) || !NAME.test(name)
    ? undefined
    : warning(
        `The variable '${name}' is not set for all targets`,
        didYouMean(nearest(name, variables.definitions.keys()), `set it: ${name} = $(shell ...)`),
      );
}

/** For each captured variable, those that its command must do without: they need it, or a capture below it. */
function emitFollowers(model: Model, names: readonly string[]): string[] {
  const captured = usesOfWord(model, 'capture').flatMap(namesOf);
  if (!captured.length) return [];
  const reads = new Map([...names, ...model.exported].map((name) => [name, readBy(model, name)]));
  return captured.map((name, index) => {
    const awaited = captured.slice(index).filter((one) => !reads.get(name)?.has(one));
    const followers = [...reads].flatMap(([other, read]) =>
      awaited.some((one) => one === other || read.has(one)) ? other : [],
    );
    // A command may read the environment's value of a variable that is made from its output.
    const own = (one: string): boolean =>
      one === name || Boolean(reads.get(name)?.has(one) && !reads.get(one)?.has(name));
    return assign(
      entry('capture-followers', name),
      followers.filter((one) => NAME.test(one) && !own(one)).join(' '),
    );
  });
}

function emitLazy({ model }: Plan): string[] {
  const uses = lazyUses(model);
  if (!uses.length) return [];
  const names = new Set(uses.flatMap(namesOf));
  const runsShell = (name: string): boolean =>
    !names.has(name) &&
    model.variables
      .piecesOf(name)
      .some(({ text, expanded }) => !expanded && /\$[({]shell\s/.test(text));
  const reads = [...names].flatMap((name) => {
    const others = [...readBy(model, name)].filter((one) => NAME.test(one));
    return [
      assign(entry('lazy-reads', name), others.join(' ')),
      ...(others.some(runsShell) ? [assign(entry('reads-shell', name), 'yes')] : []),
    ];
  });
  return [
    state('shares-values', makesCalls(model) || usesOfWord(model, 'parallel').length > 0),
    ...(makesCalls(model) ? [] : [runtimeFile('features/calls/run/run.mk').trimEnd()]),
    ...reads,
    ...emitFollowers(model, uses.flatMap(namesOf)),
    runtimeFile('features/lazy/run/lazy.mk').trimEnd(),
    ...(usesOfWord(model, 'capture').length
      ? [runtimeFile('features/lazy/run/capture.mk').trimEnd()]
      : []),
  ];
}

export const lazy: Feature = {
  words: [
    {
      name: 'lazy',
      usage: 'lazy(NAME...)',
      stands: 'line',
      takes: [1, Infinity],
      means: 'expands each variable once in a run, when it is first used',
    },
    {
      name: 'capture',
      usage: 'capture(NAME...)',
      stands: 'line',
      takes: [1, Infinity],
      means: "as lazy, but keeps the lines of each variable's $(shell), and stops if that fails",
    },
    {
      name: 'early',
      usage: 'early(NAME...)',
      stands: 'anywhere',
      takes: [1, Infinity],
      marks: true,
      means: 'works the variables out at the start of a run, or before the later prerequisites',
    },
  ],
  traits: (model) => (expression, uses) =>
    isEarly(model, expression) && uses.every(({ site }) => !site)
      ? { marks: false, target: false }
      : {},
  faults: (model) => [
    ...lazyUses(model).flatMap((use) => namesOf(use).flatMap((name) => faultOf(model, use, name))),
    ...twiceEarly(model),
  ],
  lazyNames: (model) => lazyUses(model).flatMap(namesOf),
  emit: (plan) => [
    ...emitLazy(plan),
    ...(usesOfWord(plan.model, 'early').length
      ? [runtimeFile('features/lazy/run/early.mk').trimEnd()]
      : []),
  ],
  shortcut({ model }, { expression, uses }) {
    const names = branchText(expression.args.map(({ parts }) => parts));
    if (isEarly(model, expression))
      return uses.some(({ site }) => site) ? undefined : call('work-out-first', names);
    return WORDS.includes(wordOf(model, expression)?.name ?? '')
      ? call(expression.name === 'lazy' ? 'make-lazy' : 'make-captured', names)
      : undefined;
  },
  lint: ({ everyBranch, model }) => ({
    ofUse: (use, expression) =>
      [...WORDS, 'early'].includes(wordOf(model, expression)?.name ?? '')
        ? namesOf(use).map((name) => unsetName(everyBranch, name))
        : [],
  }),
};
