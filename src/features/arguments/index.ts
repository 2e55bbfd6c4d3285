// Arguments: the words after a goal, as in "make logs web".
import type { Feature } from '../../feature.ts';
import type { Use } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { error, type Finding } from '../../syntax/diagnostic.ts';
import { emitArguments, takersOf } from './emit.ts';
import { parameterWords, takingUses, wrongParameter } from './parameters.ts';

function wrongArgument(use: Use): Finding | undefined {
  const word = wrongParameter(parameterWords(use).filter(isKnown));
  return word === undefined
    ? undefined
    : error(
        `Wrong argument '${word}' for args`,
        'Name each variable once, and write ... only after the last',
      );
}

export const argumentsFeature: Feature = {
  emitStart: emitArguments,
  parameters(model, target) {
    return [...(takersOf(model).find((taker) => taker.target === target)?.parameters ?? [])];
  },
  variables: (model) =>
    takingUses(model)
      .flatMap(parameterWords)
      .map((word) => word.replace('...', '')),
  lint: ({ finder }) => ({
    ofUse: (use, { name }) =>
      finder.inLibrary(name)?.traits.includes('takes') ? [wrongArgument(use)] : [],
  }),
};
