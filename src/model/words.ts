// Words: expressions such as ${+script} that say something about a target, and run no check.
import { checkAt } from '../checks/awaited.ts';
import { hasTrait } from '../checks/library.ts';
import { bareRule, type Expression } from '../syntax/expression.ts';
import { words } from '../syntax/text.ts';
import { statOf } from './disk.ts';
import type { Model, Use, Word } from './model.ts';
import { addTo, patternOf } from './names.ts';
import { expressionOf, hasRuleFor, pathsOf, remembered } from './queries.ts';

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

const wordsOf = remembered(
  ({ features }) =>
    new Map(features.flatMap((one) => one.words ?? []).map((word) => [word.name, word])),
);
const decided = new WeakMap<Model, Map<string, boolean>>();

/** With a branch or a !, the name means a program; and a check of the user's own wins. */
export function wordOf(model: Model, expression: Expression | undefined): Word | undefined {
  const word = expression && wordsOf(model).get(expression.name);
  if (!word || expression.negated || !bareRule(expression)) return undefined;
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

const named = new WeakMap<Model, { count: number; uses: Map<string, Use[]> }>();

export function usesOfWord(model: Model, name: string): Use[] {
  const index = named.get(model) ?? { count: 0, uses: new Map<string, Use[]>() };
  named.set(model, index);
  // Expanding text after the reading can add uses.
  for (const use of model.uses.slice(index.count))
    addTo(index.uses, expressionOf(use)?.name ?? '', use);
  index.count = model.uses.length;
  return (index.uses.get(name) ?? []).filter((use) => wordOf(model, expressionOf(use)));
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
