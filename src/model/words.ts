// Words: expressions such as ${+script} that say something about a target, and run no check.
import { checkAt } from '../checks/awaited.ts';
import { hasTrait } from '../checks/library.ts';
import { bareRule, type Expression } from '../syntax/expression.ts';
import { words } from '../syntax/text.ts';
import { statOf } from './disk.ts';
import type { Model, Use } from './model.ts';
import { patternOf } from './names.ts';
import { expressionOf, hasRuleFor, pathsOf } from './queries.ts';

export interface Word {
  readonly name: string;
  readonly usage: string;
  readonly means: string;
  /** Among a rule's prerequisites, on a line of its own, or in either place. */
  readonly stands: 'rule' | 'line' | 'anywhere';
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  /** Make code hears of it when make comes to its target. Any other word is the compiler's alone. */
  readonly marks?: boolean;
  /** Its arguments are a check that it repeats, and those of that check. */
  readonly awaits?: boolean;
}

const TESTS = /^\s*(?:\[\[? |! |test\s+[-!"$]|\(\(|\$\(\()|&&|\|\||\s\|\s|>\s*\/dev\/null/;
const BUILT_INS =
  /^(?:true|false|test|echo|printf|exit|return|command|type|hash|kill|cd|if|case|:)$/;

function isProgramIn(folders: string, name: string): boolean {
  return folders.split(':').some((folder) => folder && statOf(`${folder}/${name}`)?.isFile());
}

/** `dir = build` is an ordinary variable, and `script = test -e x` a check. */
function hasOwnCheck(model: Model, { name, args }: Expression): boolean {
  const texts = [
    ...(model.variables.definitions.get(name) ?? []),
    ...model.targetAssignments.filter(({ assignment }) => assignment.name === name),
  ].map(({ assignment }) => assignment.value);
  const isPasted = (): boolean =>
    [...model.files.values()].some((bytes) =>
      new RegExp(`(?:\\$[({]|%\\(?|ifn?def +)${name}\\b(?![- .])|%${name}\\b`).test(String(bytes)),
    );
  const isCommand = (text: string): boolean => {
    const [first = ''] = words(text);
    return (
      BUILT_INS.test(first) || first.startsWith('./') || isProgramIn(process.env.PATH ?? '', first)
    );
  };
  if (isProgramIn(model.expand('$(MAKEPLUS_PATH)'), name) || hasRuleFor(model, `+${name}`))
    return true;
  if (args.length)
    return texts.some(
      (text) =>
        /\$\{?[1-9@*#]|\b(?:shift|getopts)\b/.test(text) &&
        !/\$\((?:patsubst|subst|dir|add\w+|filter\S*) /.test(text),
    );
  return texts.some((text) => TESTS.test(text) || (isCommand(text) && !isPasted()));
}

const decided = new WeakMap<Model, Map<string, boolean>>();

/** With a branch or a !, the name means a program; and a check of the user's own wins. */
export function wordOf(model: Model, expression: Expression | undefined): Word | undefined {
  if (!expression || expression.negated || !bareRule(expression)) return undefined;
  const word = model.features
    .flatMap((one) => one.words ?? [])
    .find(({ name }) => name === expression.name);
  if (!word) return undefined;
  const known = decided.get(model) ?? new Map<string, boolean>();
  const key = `${word.name} ${expression.args.length > 0}`;
  decided.set(model, known.set(key, known.get(key) ?? hasOwnCheck(model, expression)));
  return known.get(key) ? undefined : word;
}

/** The check that a wait-for or a word repeats. */
export function awaitedBy(model: Model, expression: Expression): Expression | undefined {
  if (hasTrait(expression.name, 'waits')) return checkAt(expression, 1);
  return wordOf(model, expression)?.awaits ? checkAt(expression, 0) : undefined;
}

/** The expression, and the one inside it if there is one. */
export function withAwaited(model: Model, expression: Expression | undefined): Expression[] {
  return [expression, expression && awaitedBy(model, expression)].filter(
    (one) => one !== undefined,
  );
}

export function usesOfWord(model: Model, name: string): Use[] {
  return model.uses.filter(
    (use) => expressionOf(use)?.name === name && wordOf(model, expressionOf(use)),
  );
}

/** The targets and patterns that have the word among their prerequisites. */
export function targetsWith(model: Model, name: string): string[] {
  return [
    ...new Set(
      usesOfWord(model, name).flatMap(({ site }) => site?.rule.targets.map(patternOf) ?? []),
    ),
  ];
}

/** A use's arguments, as far as they are known. */
export function argumentsOfUse(use: Use): string[] {
  const expression = expressionOf(use);
  return expression ? pathsOf(use, expression) : [];
}
