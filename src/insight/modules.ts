// Looks into modules. Their makefiles are read in their own folders, as make would read them.
import { basename, dirname, join } from 'node:path';
import { statOf } from '../model/disk.ts';
import { forgetMakefiles } from '../model/makefiles.ts';
import type { Model, Module } from '../model/model.ts';
import { isKnown } from '../model/names.ts';
import { DEFAULT_MAKEFILES } from '../model/project.ts';
import { modulesOf, rulesByTarget } from '../model/queries.ts';

/** Gives the model of some makefiles in the current folder. */
export type ReadModel = (roots: readonly string[]) => Model;

/** The path of its makefile, if there is one. */
export function makefileOf({ path }: Module): string | undefined {
  const candidates = [...DEFAULT_MAKEFILES.map((name) => join(path, name)), path];
  if (!statOf(path)) candidates.push(`${path}.mk`);
  return isKnown(path) ? candidates.find((name) => statOf(name)?.isFile()) : undefined;
}

/** Each name once. The last line wins. */
export function knownModules(model: Model): Module[] {
  const known = modulesOf(model).filter(({ name }) => isKnown(name));
  return [...new Map(known.map((one) => [one.name, one])).values()];
}

/** The module that a goal belongs to, and the goal's name there. A recipe of the Makefile's own wins. */
export function splitGoal(
  model: Model,
  name: string,
): { module: Module; goal: string } | undefined {
  const colon = name.indexOf(':');
  if (colon < 1) return undefined;
  const module = modulesOf(model).findLast((one) => one.name === name.slice(0, colon));
  const isOwn = rulesByTarget(model)
    .get(name)
    ?.some(({ statement }) => statement.recipe.length);
  return module && !isOwn ? { module, goal: name.slice(colon + 1) } : undefined;
}

/** Runs `action` in the folder of a makefile, with that file's name. */
export function beside<Result>(makefile: string, action: (root: string) => Result): Result {
  const home = process.cwd();
  process.chdir(dirname(makefile));
  forgetMakefiles();
  try {
    return action(basename(makefile));
  } finally {
    process.chdir(home);
    forgetMakefiles();
  }
}

/** A Makefile among the modules, as the top one sees it. */
export interface Member {
  readonly model: Model;
  /** What its goals have before them, such as "web:", and its folder. */
  readonly prefix: string;
  readonly folder: string;
}

export const topMember = (model: Model): Member => ({ model, prefix: '', folder: '.' });

/** Runs `action` on a module, in its folder. Nothing if it has no makefile. */
export function inModule<Result>(
  above: Member,
  module: Module,
  read: ReadModel,
  action: (member: Member) => Result,
): Result | undefined {
  const makefile = makefileOf(module);
  if (!makefile) return undefined;
  const prefix = `${above.prefix}${module.name}:`;
  const folder = makefile.startsWith('/')
    ? dirname(makefile)
    : join(above.folder, dirname(makefile));
  return beside(makefile, (root) => action({ model: read([root]), prefix, folder }));
}

/** Runs `action` on the Makefile that a goal ends up in, with the goal's name there. */
export function atGoal<Result>(
  member: Member,
  name: string,
  read: ReadModel,
  action: (member: Member, goal: string) => Result,
): Result | undefined {
  const found = splitGoal(member.model, name);
  return found
    ? inModule(member, found.module, read, (inner) => atGoal(inner, found.goal, read, action))
    : action(member, name);
}

/**
 * Runs `action` on the top Makefile and on each module below it, in its folder.
 * A Makefile that several name is seen once, by its shortest name.
 */
export function eachMember<Result>(
  top: Model,
  read: ReadModel,
  action: (member: Member) => Result[],
  isWanted: (prefix: string) => boolean = () => true,
): Result[] {
  const identity = (path: string): string => `${statOf(path)?.dev}:${statOf(path)?.ino}`;
  const seen = new Set([...top.files.keys()].slice(0, 1).map(identity));
  const visit = (member: Member): Result[] => {
    const fresh = knownModules(member.model).filter((module) => {
      const makefile = isWanted(`${member.prefix}${module.name}:`) && makefileOf(module);
      return makefile && !seen.has(identity(makefile)) && seen.add(identity(makefile));
    });
    return [
      ...action(member),
      ...fresh.flatMap((module) => inModule(member, module, read, visit) ?? []),
    ];
  };
  return visit(topMember(top));
}

/** A member's file, from the top folder. */
export const pathIn = ({ folder }: Member, file: string): string =>
  folder === '.' || file.startsWith('/') ? file : join(folder, file);
