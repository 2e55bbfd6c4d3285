// The arguments that targets take, as their `args` say.
import type { Model, Parameter, Use } from '../../model/model.ts';
import { isKnown, overlap, patternOf } from '../../model/names.ts';
import { expressionOf, textOf } from '../../model/queries.ts';
import { libraryTraits } from '../../plan/traits.ts';
import { words } from '../../syntax/text.ts';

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

/** After `NAME ?=`, it may stay empty. */
export function isOptional({ variables, targetAssignments }: Model, name: string): boolean {
  return [...(variables.definitions.get(name) ?? []), ...targetAssignments].some(
    ({ assignment }) =>
      assignment.name === name && assignment.operator === '?=' && !assignment.value.trim(),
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
      return {
        name,
        isRest: name !== word,
        hasDefault: hasDefault(model, name, target) || isOptional(model, name),
      };
    })
    .sort((one, other) => Number(one.isRest) - Number(other.isRest));
}

export function takingUses(model: Model): Use[] {
  return model.uses.filter((use) =>
    libraryTraits(model, expressionOf(use)?.name ?? '').includes('takes'),
  );
}
