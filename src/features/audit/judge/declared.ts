// What the expressions of a makefile say about one target.
import { dirname, resolve } from 'node:path';
import { hasTrait } from '../../../checks/library.ts';
import { makefileOf, splitGoal } from '../../../insight/modules.ts';
import type { Model, Use } from '../../../model/model.ts';
import { addTo, isKnown, isPattern, stemOf, UNKNOWN } from '../../../model/names.ts';
import { expressionOf, namesOf, remembered, textOf, type Filling } from '../../../model/queries.ts';
import { usesOfWord, wordOf } from '../../../model/words.ts';
import { bareRule, branchesOf, SKIP, type Expression } from '../../../syntax/expression.ts';
import { words } from '../../../syntax/text.ts';

/** One expression, and the paths that it names for this target. */
export interface Listed {
  readonly use: Use;
  readonly paths: readonly string[];
}

export class Declared {
  readonly inputs: Listed[] = [];
  readonly outputs: Listed[] = [];
  /** Files that other checks name, such as out-of-date. */
  readonly watched: Listed[] = [];
  readonly ignored: Listed[] = [];
  /** The rules that its checks may choose, or that its words have make build. */
  readonly rules: string[] = [];
  readonly orderOnly: string[] = [];
  /** The names of its words. */
  readonly words = new Set<string>();
  remembers = false;
  maySkip = false;
}

const usesByTarget = remembered((model) => {
  const [named, patterns] = [new Map<string, Use[]>(), new Map<string, Use[]>()];
  for (const use of model.uses)
    for (const name of use.site?.rule.targets ?? [])
      addTo(isPattern(name) ? patterns : named, name.replaceAll('\\:', ':'), use);
  return { named, patterns };
});

function usesOn(model: Model, target: string, isImplicit: boolean): { use: Use; stem?: string }[] {
  const { named, patterns } = usesByTarget(model);
  const own = (named.get(target) ?? []).map((use) => ({
    use,
    stem: stemOf(use.site?.rule.targetPattern ?? '', target),
  }));
  const matching = [...(isImplicit ? patterns : [])].flatMap(([pattern, uses]) => {
    // A pattern with no slash matches in any folder.
    const folder = pattern.includes('/') ? '' : target.replace(/[^/]*$/, '');
    const stem = stemOf(pattern, target.slice(folder.length));
    return stem ? uses.map((use) => ({ use, stem: folder + stem })) : [];
  });
  return [...own, ...matching];
}

/** What only make can know stands for anything. */
function pathsIn({ args }: Expression, filling: Filling): string[] {
  return args.flatMap(({ quoted, parts }) => {
    const text = textOf(parts, filling).replaceAll(UNKNOWN, '**');
    return quoted ? [text] : words(text);
  });
}

/** `isImplicit` tells whether a pattern rule may have given it its recipe. */
export function declaredFor(
  model: Model | undefined,
  target: string,
  isImplicit: boolean,
  given: ReadonlyMap<string, string> = new Map(),
): Declared {
  const declared = new Declared();
  for (const { use, stem } of model ? usesOn(model, target, isImplicit) : []) {
    const expression = expressionOf(use);
    if (!model || !expression) continue;
    // The model cannot know an argument, nor a value that is worked out late.
    const isArgument = (name: string): boolean =>
      model.features.some((feature) =>
        feature.parameters?.(model, target).some((one) => one.name === name),
      );
    const values = new Map(
      [...use.values].map(([name, value]) => [
        name,
        given.has(name) && (!value || !isKnown(value) || isArgument(name))
          ? (given.get(name) ?? '')
          : value,
      ]),
    );
    const filling = { target, stem, values, expand: model.expand };
    const listed = { use, paths: pathsIn(expression, filling) };
    const word = wordOf(model, expression)?.name;
    const names = [
      ...namesOf(branchesOf(expression), filling),
      ...(word === 'finally'
        ? []
        : model.features.flatMap((feature) => feature.rulesOf?.(model, use) ?? [])),
    ].filter(isKnown);
    declared.maySkip ||= names.includes(SKIP);
    declared[use.site?.orderOnly ? 'orderOnly' : 'rules'].push(
      ...names.filter((name) => !/^['+]/.test(name)),
    );
    if (word) declared.words.add(word);
    if (word === 'audit-ignore') declared.ignored.push(listed);
    if (word || use.site?.orderOnly) continue;
    const isBare = bareRule(expression) !== undefined && !expression.negated;
    declared.remembers ||= isBare && hasTrait(expression.name, 'remembers');
    if (hasTrait(expression.name, 'inputs')) declared.inputs.push(listed);
    else if (hasTrait(expression.name, 'outputs')) declared.outputs.push(listed);
    else if (/^(?:out-of-date|output-changed)$/.test(expression.name))
      declared.watched.push(listed);
  }
  return declared;
}

/** What is accepted for all targets. */
export const ignoredForAll = remembered((model): Listed[] =>
  usesOfWord(model, 'audit-ignore').flatMap((use) => {
    const expression = expressionOf(use);
    return expression && !use.site ? { use, paths: pathsIn(expression, use) } : [];
  }),
);

/** The folder and the name of the goal behind a module's `name:goal`. It has to be asked in the make's folder. */
export function moduleGoal(
  model: Model,
  name: string,
): { folder: string; goal: string } | undefined {
  const found = splitGoal(model, name);
  const makefile = found && makefileOf(found.module);
  return found && makefile ? { folder: resolve(dirname(makefile)), goal: found.goal } : undefined;
}
