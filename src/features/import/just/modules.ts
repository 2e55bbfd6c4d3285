// A justfile with its imports and modules.
import { realpathSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Description } from '../description/types.ts';
import { justfilesIn } from '../find.ts';
import { isFile, Source } from '../source.ts';
import type { Expression } from './expressions.ts';
import { parseJustfile, type Assignment, type Attribute, type Item, type Recipe } from './parse.ts';

export interface Module {
  readonly path: readonly string[];
  readonly source: Source;
  readonly parent?: Module;
  readonly items: Item[];
  readonly settings: Map<string, Assignment>;
  readonly variables: Map<string, Assignment>;
  /** With those for other systems. */
  readonly recipes: Recipe[];
  readonly modules: Map<string, Module>;
  /** The names of what is for other systems. */
  readonly leftOut: Set<string>;
}

export const attributeOf = ({ attributes }: Item, name: string): Attribute | undefined =>
  attributes.find((one) => one.name === name);

const SYSTEMS = /^(?:linux|macos|unix|windows|android|dragonfly|freebsd|netbsd|openbsd)$/;

/** Of the systems that make runs on, those that the item is for. */
export function systemsOf({ attributes }: Item): string[] {
  const named = attributes.map(({ name }) => name).filter((name) => SYSTEMS.test(name));
  return ['linux', 'macos'].filter(
    (one) => !named.length || named.includes('unix') || named.includes(one),
  );
}

export function isOn({ settings }: Module, name: string): boolean {
  const setting = settings.get(name);
  return Boolean(setting) && setting?.value?.text !== 'false';
}

export const moduleTree = (module: Module): Module[] => [
  module,
  ...[...module.modules.values()].flatMap(moduleTree),
];

/** The recipes, one for each system, that a path such as `web::build` names from a module. */
export function recipesAt(
  module: Module,
  [name = '', ...rest]: readonly string[],
): { module: Module; recipe: Recipe }[] {
  const inner = module.modules.get(name);
  if (rest.length) return inner ? recipesAt(inner, rest) : [];
  const alias = module.items.find((item) => item.kind === 'alias' && item.name === name);
  if (alias?.kind === 'alias' && alias.target !== name)
    return recipesAt(module, alias.target.split('::'));
  return module.recipes
    .filter((recipe) => recipe.name === name)
    .map((recipe) => ({ module, recipe }));
}

function pathOf(item: Item, written: Expression | undefined): string | undefined {
  const folder = dirname(item.source.path);
  if (written) {
    const path = resolve(folder, written.text);
    return isFile(path)
      ? path
      : item.kind === 'mod'
        ? [join(path, 'mod.just'), ...justfilesIn(path)].find(isFile)
        : undefined;
  }
  return [
    join(folder, `${item.name}.just`),
    join(folder, item.name, 'mod.just'),
    ...justfilesIn(join(folder, item.name)),
  ].find(isFile);
}

export function readModule(
  path: string,
  description: Description,
  names: readonly string[] = [],
  parent?: Module,
  above: readonly string[] = [],
): Module {
  const source = new Source(path);
  const module: Module = {
    path: names,
    source,
    parent,
    items: [],
    settings: new Map(),
    variables: new Map(),
    recipes: [],
    modules: new Map(),
    leftOut: new Set(),
  };
  const depths = new Map<Item, number>();
  const seen = new Set<string>();
  const read = (file: Source, chain: readonly string[]): void => {
    for (const item of parseJustfile(file)) {
      const place = file.place(item.line);
      if (!systemsOf(item).length) module.leftOut.add(item.name);
      if (!systemsOf(item).length)
        description.notes.push({
          place,
          text: `'${item.name}' is for Windows or another system, and is left out`,
        });
      else if (item.kind !== 'import' && item.kind !== 'mod') depths.set(item, chain.length);
      else if (/^~|\$/.test(item.path?.text ?? '')) {
        const text = `${item.path?.text} differs from one machine to the next`;
        description[item.isOptional ? 'notes' : 'faults'].push({
          place,
          text: item.isOptional ? `${text}, and is left out` : text,
        });
      } else {
        const [other, what] = [
          pathOf(item, item.path),
          `${item.kind === 'mod' ? 'module' : 'import'} '${item.path?.text ?? item.name}'`,
        ];
        if (!other && !item.isOptional) file.refuse(item.line, `The ${what} is missing`);
        if (!other)
          description.notes.push({
            place,
            text: `the optional ${what} is missing, and is left out`,
          });
        else if (chain.includes(realpathSync(other)))
          file.refuse(item.line, `The imports form a circle, through ${relative('.', other)}`);
        else if (item.kind === 'mod')
          module.modules.set(
            item.name,
            readModule(other, description, [...names, item.name], module, chain),
          );
        else if (!seen.has(other))
          read(new Source((seen.add(other), other)), [...chain, realpathSync(other)]);
      }
    }
  };
  read(source, [...above, realpathSync(path)]);
  module.items.push(...depths.keys());
  for (const item of module.items) if (item.kind === 'set') module.settings.set(item.name, item);
  // Of two with one name, that of the importing file wins, and else the later.
  const wins = (item: Item, earlier: Item, setting: string): boolean => {
    if (!isOn(module, setting)) item.source.refuse(item.line, `'${item.name}' is defined twice`);
    return (depths.get(item) ?? 0) <= (depths.get(earlier) ?? 0);
  };
  for (const item of module.items) {
    if (item.kind === 'variable' || item.kind === 'export') {
      const earlier = module.variables.get(item.name);
      if (!earlier || wins(item, earlier, 'allow-duplicate-variables'))
        module.variables.set(item.name, item);
    } else if (item.kind === 'recipe') {
      const earlier = module.recipes.find(
        (one) =>
          one.name === item.name &&
          systemsOf(one).some((system) => systemsOf(item).includes(system)),
      );
      if (earlier && !wins(item, earlier, 'allow-duplicate-recipes')) continue;
      if (earlier) module.recipes.splice(module.recipes.indexOf(earlier), 1);
      module.recipes.splice(
        module.recipes.findLastIndex(({ name }) => name === item.name) + 1 || Infinity,
        0,
        item,
      );
    }
  }
  return module;
}

export function refuseCircles(root: Module): void {
  const done = new Set<Recipe>();
  const visit = (module: Module, recipe: Recipe, above: readonly Recipe[]): void => {
    if (above.includes(recipe)) recipe.source.refuse(recipe.line, `'${recipe.name}' needs itself`);
    if (done.has(recipe)) return;
    for (const { path } of [...recipe.before, ...recipe.after])
      for (const found of recipesAt(module, path.split('::')))
        visit(found.module, found.recipe, [...above, recipe]);
    done.add(recipe);
  };
  for (const module of moduleTree(root))
    for (const recipe of module.recipes) visit(module, recipe, []);
}

export const isPositional = (recipe: Recipe, module: Module): boolean =>
  isOn(module, 'positional-arguments') || Boolean(attributeOf(recipe, 'positional-arguments'));
