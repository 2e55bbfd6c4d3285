// The modules that a Makefile declares. Nothing here looks at the disk.
import type { Model, Module } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { expressionOf, remembered, textOf } from '../../model/queries.ts';
import { usesOfWord } from '../../model/words.ts';
import { faultOfUse, type GuardedFault } from '../../plan/faults.ts';
import { trim } from '../../syntax/text.ts';

export const declaredModules = remembered((model): Module[] =>
  usesOfWord(model, 'module').flatMap((use) => {
    const [name, path] = expressionOf(use)?.args.map(({ parts }) => trim(textOf(parts, use))) ?? [];
    return name === undefined ? [] : { name, path: path || name, use };
  }),
);

export function moduleFaults(model: Model): GuardedFault[] {
  const first = new Map<string, Module>();
  return declaredModules(model).flatMap((module) => {
    const { name, path, use } = module;
    if (!isKnown(name)) return [];
    const word = /\w[\w-]*(?=\W*$)/.exec(name)?.[0] ?? 'name';
    if (!/^\w[\w.@+-]*$/.test(name))
      return faultOfUse(
        use,
        `'${name}' cannot be the name of a module`,
        `Give it a plain word, and then its place: \${+module(${word},${path || 'path'})}`,
      );
    const earlier = first.get(name) ?? module;
    first.set(name, earlier);
    const isSure = !use.guard.length && !earlier.use.guard.length;
    return isSure && earlier.path !== path
      ? faultOfUse(
          use,
          `The module '${name}' is ${earlier.path} already`,
          'Give this one another name',
        )
      : [];
  });
}
