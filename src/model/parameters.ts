// The arguments that targets take, as their `args` say.
import { words } from '../syntax/text.ts';
import type { Model, Use } from './model.ts';
import { isKnown, overlap, patternOf } from './names.ts';
import { expressionOf, textOf } from './queries.ts';

export interface Parameter {
  readonly name: string;
  /** It takes all the words that are left. */
  readonly isRest: boolean;
  /** A makefile gives it a value. */
  readonly hasDefault: boolean;
}

export function parameterWords(use: Use): string[] {
  return expressionOf(use)?.args.flatMap(({ parts }) => words(textOf(parts, use))) ?? [];
}

/** The first word that cannot be a parameter in its place. */
export function wrongParameter(list: readonly string[]): string | undefined {
  const names = list.map((word, index) =>
    index === list.length - 1 ? word.replace(/\.\.\.$/, '') : word,
  );
  return names.find((name, index) => !/^[A-Za-z_]\w*$/.test(name) || names.indexOf(name) < index);
}

function hasDefault(
  { variables, targetAssignments }: Model,
  name: string,
  target: string,
): boolean {
  return (
    variables.piecesOf(name).some(({ text }) => text.trim()) ||
    targetAssignments.some(
      ({ assignment, targets }) =>
        assignment.name === name &&
        assignment.value.trim() &&
        targets.some((one) => overlap(patternOf(one), target)),
    )
  );
}

/** What a target takes, from the uses of `args` in its rules. */
export function parametersOf(model: Model, target: string, uses: readonly Use[]): Parameter[] {
  const lists = uses
    .map(parameterWords)
    .filter((list) => list.every(isKnown) && wrongParameter(list) === undefined);
  return [...new Set(lists.flat())]
    .map((word) => {
      const name = word.replace(/\.\.\.$/, '');
      return { name, isRest: name !== word, hasDefault: hasDefault(model, name, target) };
    })
    .sort((one, other) => Number(one.isRest) - Number(other.isRest));
}

export function printParameter({ name, isRest, hasDefault }: Parameter): string {
  return isRest ? `[${name}...]` : hasDefault ? `[${name}]` : name;
}
