// ${+service}, ${+finally} and ${+parallel}: work that outlasts a recipe, or runs beside another.
import type { Feature } from '../../model/model.ts';
import { expressionOf } from '../../model/queries.ts';
import { targetsWith, usesOfWord, wordOf } from '../../model/words.ts';
import { call } from '../../runtime/spelling.ts';
import { printCheck } from '../../syntax/expression.ts';
import { emitServices, emitStart } from './emit.ts';
import { faults, missingRules } from './faults.ts';
import { rulesOf } from './graph.ts';
import { isKnown, isPattern } from '../../model/names.ts';

export const services: Feature = {
  words: [
    {
      name: 'service',
      usage: 'service[(check,arg...)]',
      stands: 'rule',
      takes: [0, Infinity],
      marks: true,
      awaits: true,
      means: 'runs the recipe as a server while it is needed, and waits for the check',
    },
    {
      name: 'finally',
      usage: 'finally(rule...)',
      stands: 'rule',
      takes: [1, Infinity],
      marks: true,
      means: 'builds the rules once the target has ended in any way',
    },
    {
      name: 'parallel',
      usage: 'parallel(rule...)',
      stands: 'rule',
      takes: [1, Infinity],
      marks: true,
      means: 'builds the rules side by side',
    },
  ],
  commands: [
    {
      option: 'supervise',
      takesValue: true,
      takesWords: true,
      async run({ project, options }) {
        const { supervise } = await import('./supervise/command.ts');
        const goals = options._.splice(0);
        return supervise(project(), goals, options.supervise);
      },
    },
    {
      option: 'reap',
      takesValue: true,
      run: async ({ options }) => (await import('./supervise/watchdog.ts')).reap(options.reap),
    },
    {
      option: 'parallel',
      takesValue: true,
      takesWords: true,
      async run({ project, options }) {
        const { sideBySide } = await import('./parallel/command.ts');
        const members = options._.splice(0);
        return sideBySide(project(), members, options.parallel.split(' '));
      },
    },
  ],
  amend(model) {
    for (const name of targetsWith(model, 'service'))
      if (isKnown(name) && !isPattern(name)) model.alsoPhony.add(name);
  },
  phonyRules: (model) =>
    usesOfWord(model, 'service').flatMap(({ site }) =>
      site ? { rule: site.rule, word: 'service' } : [],
    ),
  faults,
  emitStart,
  emit: emitServices,
  silences: (model) => targetsWith(model, 'service'),
  shortcut: ({ model }, { id, expression }) =>
    wordOf(model, expression)?.name === 'parallel' ? call('offer-parallel', id) : undefined,
  rulesOf,
  lint: ({ model }) => ({ ofUse: (use) => missingRules(model, use) }),
  notes: (model, uses) =>
    uses.flatMap((use) => {
      const expression = expressionOf(use);
      const name = wordOf(model, expression)?.name ?? '';
      return expression && /^(?:service|finally|parallel)$/.test(name)
        ? printCheck(expression)
        : [];
    }),
};
