// Make as a command runner: ${+commands}, ${+script}, ${+dir}, and the front door "make+ GOAL".
import type { Feature } from '../../model/model.ts';
import { expressionOf } from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { printParts } from '../../syntax/expression.ts';
import { emitGoals, emitQuietSubMakes, emitWhere } from './goals.ts';
import { hiddenCommands, phonyWithPatternRecipe } from './lint.ts';
import { commandNames, commandRules } from './phony.ts';
import { emitScripts, scriptFaults } from './scripts.ts';
import { emitWith, withFaults } from './with.ts';

export const commands: Feature = {
  words: [
    {
      name: 'commands',
      usage: 'commands',
      stands: 'line',
      takes: [0, 0],
      means: 'makes each later target that is a plain word phony',
    },
    {
      name: 'file',
      usage: 'file',
      stands: 'rule',
      takes: [0, 0],
      means: 'keeps the target a file under commands',
    },
    {
      name: 'script',
      usage: 'script',
      stands: 'rule',
      takes: [0, 0],
      marks: true,
      means: 'runs the whole recipe as one script',
    },
    {
      name: 'dir',
      usage: 'dir(path)',
      stands: 'rule',
      takes: [1, 1],
      marks: true,
      means: 'runs the recipe in that folder',
    },
    {
      name: 'with',
      usage: 'with(NAME=value...)',
      stands: 'rule',
      takes: [1, Infinity],
      marks: true,
      means: 'sets the environment of the recipe, and not of its prerequisites',
    },
    {
      name: 'plain-env',
      usage: 'plain-env',
      stands: 'line',
      takes: [0, 0],
      means: "keeps a $ in the environment's values as text",
    },
  ],
  launcher: (options) =>
    runtimeFile('features/commands/run/door.sh').replace(
      '--engine-options',
      options.map((option) => `--${option}|--${option}=*`).join('|'),
    ),
  amend(model) {
    for (const name of commandNames(model)) model.alsoPhony.add(name);
  },
  phonyRules: commandRules,
  faults: (model) => [...scriptFaults(model), ...withFaults(model)],
  emitStart: (plan) => [...emitGoals(plan), ...emitWhere(plan.model)],
  emit: ({ model }) => [
    ...(usesOfWord(model, 'plain-env').length
      ? [runtimeFile('features/commands/run/plain-env.mk').trimEnd()]
      : []),
    ...emitQuietSubMakes(model),
    ...emitScripts(model),
    ...emitWith(model),
    ...(usesOfWord(model, 'dir').length
      ? [runtimeFile('features/commands/run/dir.mk').trimEnd()]
      : []),
  ],
  silences: (model) => targetsWith(model, 'script'),
  copiesRecipes: (model) => usesOfWord(model, 'script').length > 0,
  variables: () => ['MAKEPLUS_CWD'],
  lint: ({ model }) => ({
    ofAll: () => [...hiddenCommands(model), ...phonyWithPatternRecipe(model)],
  }),
  notes: (model, uses) =>
    usesOfWord(model, 'dir')
      .filter((use) => uses.includes(use))
      .flatMap(
        (use) => expressionOf(use)?.args.map(({ parts }) => `in ${printParts(parts)}`) ?? [],
      ),
};
