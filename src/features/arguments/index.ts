// Arguments: the words and flags after a goal, as in "make logs web".
import type { Feature, Use } from '../../model/model.ts';
import { error, type Finding } from '../../syntax/diagnostic.ts';
import { declaredIn, wrongName } from './declared.ts';
import { emitArguments } from './emit.ts';
import { flagFaults } from './flags.ts';
import { takerFor, takingUses } from './parameters.ts';

function wrongArgument(use: Use): Finding | undefined {
  const word = wrongName(declaredIn(use));
  return word === undefined
    ? undefined
    : error(
        `Wrong argument '${word}' for args`,
        'Name each variable once, and write ... only after the last',
      );
}

export const argumentsFeature: Feature = {
  words: [
    {
      name: 'unquoted',
      usage: 'unquoted[(NAME...)]',
      stands: 'line',
      takes: [0, Infinity],
      means: 'pastes the arguments, or all, into recipes as plain text, for the shell to split',
    },
    {
      name: 'quoted',
      usage: 'quoted(NAME...)',
      stands: 'line',
      takes: [1, Infinity],
      means: "pastes the arguments' words with quotes for the shell, even inside other quotes",
    },
  ],
  emitStart: emitArguments,
  faults: flagFaults,
  parameters: (model, target) => [...(takerFor(model, target)?.parameters ?? [])],
  variables: (model) => takingUses(model).flatMap((use) => declaredIn(use).map(({ name }) => name)),
  lint: ({ finder }) => ({
    ofUse: (use, { name }) =>
      finder.inLibrary(name)?.traits.includes('takes') ? [wrongArgument(use)] : [],
  }),
};
