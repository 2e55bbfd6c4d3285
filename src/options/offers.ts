// The words that completion offers: targets, flags, and the values of arguments.
import { isHidden, isRunner } from '../insight/commands.ts';
import { atGoal, eachMember, topMember, type Member, type ReadModel } from '../insight/modules.ts';
import { allowedValues, argumentsOf, listTargets } from '../insight/targets.ts';
import { glob, statOf } from '../model/disk.ts';
import type { Model, Parameter, Use } from '../model/model.ts';
import { isPattern } from '../model/names.ts';
import { allTargets, namesIn } from '../model/queries.ts';
import { listedPlusTargets } from '../plan/specials.ts';
import { readable } from '../syntax/text.ts';

export type Offer = readonly [word: string, description: string];

interface Typed {
  readonly goals: readonly string[];
  readonly variables: ReadonlyMap<string, string>;
}

/** The uses on the goals and all that they need, and those outside rules. With no goal yet, all of them. */
function usesFor({ rules, uses }: Model, goals: readonly string[]): Use[] {
  const reached = new Set(goals);
  for (const name of reached)
    for (const rule of rules.filter(({ targets }) => targets.includes(name)))
      for (const next of namesIn(rule.prerequisites)) reached.add(next);
  return uses.filter(
    ({ site }) =>
      !goals.length ||
      !site ||
      site.rule.targets.some((name) => reached.has(name) || isPattern(name)),
  );
}

export function fileOffers(typed: string): Offer[] {
  const folder = typed.replace(/[^/]*$/, '');
  return glob(`${folder}*`, { dotfiles: typed.startsWith(`${folder}.`) }).map((path) => [
    statOf(path)?.isDirectory() ? `${path}/` : path,
    '',
  ]);
}

function valueOffers(model: Model, goal: string, name = '', start = ''): Offer[] {
  return (allowedValues(usesFor(model, [goal])).get(name) ?? []).map((value) => [
    start + value,
    name,
  ]);
}

function flagOffers({ name, flag, preset }: Parameter, typed: string): Offer[] {
  if (!flag) return [];
  const text = `Set ${name}${preset ? ` (default: ${preset})` : ''}`;
  const long: Offer = [`--${flag.long}${flag.takesValue ? '=' : ''}`, text];
  return flag.short && typed === `-${flag.short}` ? [[typed, text]] : [long];
}

/** For a goal with arguments, after words that are all its own. */
export function wordOffers(
  model: Model,
  goal: string,
  words: readonly string[],
  typed: string,
  files: Offer[],
): Offer[] | undefined {
  const parameters = argumentsOf(model, goal);
  const flagFor = (word: string): Parameter | undefined =>
    parameters.find(({ flag }) => flag && [`--${flag.long}`, `-${flag.short}`].includes(word));
  const isValue = (index: number): boolean =>
    flagFor(words[index - 1] ?? '')?.flag?.takesValue === true;
  const orFiles = (values: Offer[]): Offer[] =>
    values.some(([one]) => one.startsWith(typed)) ? values : files;
  const [, head = ''] = /^([^=]+)=/.exec(typed) ?? [];
  if (isValue(words.length))
    return orFiles(valueOffers(model, goal, flagFor(words.at(-1) ?? '')?.name));
  if (head) return valueOffers(model, goal, flagFor(head)?.name ?? head, `${head}=`);
  const flags = words.includes('--') ? [] : parameters.flatMap((one) => flagOffers(one, typed));
  if (typed.startsWith('-')) return flags;
  const open = parameters.filter(
    ({ name, flag }) => !flag && !words.some((one) => one.startsWith(`${name}=`)),
  );
  const given = words.filter((word, index) => !/^-|^\w+=/.test(word) && !isValue(index));
  const next = open[given.length] ?? open.find(({ isRest }) => isRest);
  return next ? orFiles(valueOffers(model, goal, next.name)) : flags;
}

function targetOffers({ model, prefix }: Member, hides: boolean): Offer[] {
  const described = new Map(listTargets(model).map((one) => [one.name, one.description ?? '']));
  return allTargets(model)
    .filter(
      (name) => !isPattern(name) && !/^\.[^/]*$/.test(name) && !(hides && isHidden(prefix + name)),
    )
    .map((name): Offer => [prefix + name, described.get(readable(name)) ?? '']);
}

/** The values that the next argument of the last goal with arguments may have, and whether one may follow. */
function nextArgument(
  top: Model,
  read: ReadModel,
  { goals, variables }: Typed,
): { values: Offer[]; takesMore: boolean } {
  const targets = new Set(allTargets(top));
  for (const [index, name] of [...goals.entries()].reverse()) {
    const found = atGoal(topMember(top), name, read, ({ model }, goal) => {
      const open = argumentsOf(model, goal).filter((one) => !one.flag && !variables.has(one.name));
      const next = open[goals.slice(index + 1).filter((word) => !targets.has(word)).length];
      const takesMore = next !== undefined || open.some(({ isRest }) => isRest);
      return open.length ? { values: valueOffers(model, goal, next?.name), takesMore } : undefined;
    });
    if (found) return found;
  }
  return { values: [], takesMore: false };
}

/** For a word that make itself will read. */
export function makeOffers(
  model: Model,
  read: ReadModel,
  line: Typed,
  typed: string,
  files: Offer[],
): Offer[] {
  const allowed = allowedValues(usesFor(model, line.goals));
  const required = [...allowed];
  if (typed.includes('='))
    return required.flatMap(([name, values]) => values.map((one): Offer => [`${name}=${one}`, '']));
  const { values, takesMore } = nextArgument(model, read, line);
  if (values.some(([word]) => word.startsWith(typed))) return values;
  const flags = line.goals
    .flatMap(
      (name) =>
        atGoal(topMember(model), name, read, (at, goal) => argumentsOf(at.model, goal)) ?? [],
    )
    .flatMap(({ name, flag }): [string, string[]][] =>
      flag && !allowed.has(name) ? [[name, []]] : [],
    );
  const settings = [...required, ...flags]
    .filter(([name]) => !line.variables.has(name) && (typed || line.goals.length))
    .map(([name, values]): Offer => [`${name}=`, [...new Set(values)].join(', ')]);
  const hides = isRunner(model) && !isHidden(typed);
  return [
    ...(takesMore ? files : []),
    ...eachMember(
      model,
      read,
      (member) => targetOffers(member, hides),
      (prefix) => prefix.startsWith(typed) || typed.startsWith(prefix),
    ),
    ...listedPlusTargets(model).map(({ name, description }): Offer => [name, description]),
    ...settings,
  ];
}
