// --help GOAL: one command in full.
import {
  aliasesOf,
  needsOf,
  notesOf,
  originalsOf,
  requirementsOf,
  usageOf,
} from '../insight/commands.ts';
import {
  atGoal,
  knownModules,
  pathIn,
  splitGoal,
  topMember,
  type Member,
} from '../insight/modules.ts';
import { allCommands, allowedValues, argumentsOf, everyTarget } from '../insight/targets.ts';
import { nameColumn, paint, printable, table, type Row } from '../insight/terminal.ts';
import type { Parameter } from '../model/model.ts';
import { isPattern, stemOf } from '../model/names.ts';
import { readThisRun, type Project } from '../model/project.ts';
import { defaultGoal, rulesByTarget } from '../model/queries.ts';
import { listedPlusTargets } from '../plan/specials.ts';
import { UserError } from '../syntax/diagnostic.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import { listText, readerOf } from './list.ts';

function rowOf({ name, isRest, hasDefault, preset, flag }: Parameter, allowed: string[] = []): Row {
  const facts = [
    ...(allowed.length ? [`one of ${[...new Set(allowed)].join(', ')}`] : []),
    ...(preset ? [`default: ${preset}`] : []),
  ];
  const say = (label: string, ...first: string[]): Row => ({
    name: printable(label),
    text: printable([...first, ...facts].join('; ')),
  });
  if (isRest) return say(`${name}...`, 'all other words');
  if (!flag) return say(name, ...(preset ? [] : [hasDefault ? 'optional' : 'required']));
  const spelled = `${flag.short ? `-${flag.short}, ` : ''}--${flag.long}`;
  return flag.takesValue
    ? say(`${spelled}=VALUE`, `sets ${name}`)
    : say(spelled, `sets ${name} to 1`);
}

function describe(member: Member, typed: string): string {
  const { model, prefix } = member;
  const originals = originalsOf(model, allCommands(model));
  const goal = originals.get(typed) ?? (typed || defaultGoal(model)?.name) ?? '';
  const all = everyTarget(model);
  const target =
    all.find(({ name }) => name === goal) ??
    all.find(({ name }) => isPattern(name) && name !== '%' && stemOf(name, goal));
  const special = listedPlusTargets(model).find(({ name }) => name === goal);
  if (special) return `Usage: make ${goal}\n\n${special.description}`;
  if (!target) {
    const names = [...all, ...knownModules(model)].map(({ name }) => name);
    const [head = '', ...rest] = goal.split(':');
    const meant = nearest(goal, names) ?? [nearest(head, names) ?? [], rest].flat().join(':');
    const hint = meant && meant !== rest.join(':') ? prefix + meant : undefined;
    throw new UserError(
      `There is no target '${prefix}${goal}'. ${didYouMean(hint, 'see make +help')}.`,
    );
  }

  const { name, lines, file, line, uses } = target;
  const parameters = argumentsOf(model, goal);
  const allowed = allowedValues(uses);
  const rowsOf = (isFlag: boolean): Row[] =>
    parameters
      .filter(({ flag }) => !flag !== isFlag)
      .map((one) => rowOf(one, allowed.get(one.name)));
  const column = nameColumn([...rowsOf(false), ...rowsOf(true)]);
  const section = (title: string, body: string[]): string =>
    body.length ? [paint('bold', title), ...body].join('\n') : '';
  const listed = (items: readonly string[]): string[] =>
    items.map((item) => `  ${printable(item)}`);
  const needs = needsOf(model, name).map((one) =>
    rulesByTarget(model).has(one) ? prefix + one : one,
  );
  return [
    `Usage: make+ ${printable(usageOf(model, goal, prefix))}`,
    lines.map(printable).join('\n'),
    section('Arguments', table(rowsOf(false), column)),
    section('Flags', table(rowsOf(true), column)),
    section('Aliases', listed((aliasesOf(originals).get(goal) ?? []).map((one) => prefix + one))),
    section('Requires', listed(requirementsOf(uses))),
    section('Needs', listed(needs)),
    section('Notes', listed(notesOf(model, uses).filter((note) => !needs.includes(note)))),
    `Defined at ${printable(pathIn(member, file))}:${line}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** For a module's name, it lists that module. */
export function explain(project: Project, name: string): string {
  const { model } = readThisRun(project);
  const found = atGoal(topMember(model), name, readerOf(project), (member, goal) =>
    !rulesByTarget(member.model).has(goal) && splitGoal(member.model, `${goal}:`)
      ? { under: `${name}:` }
      : describe(member, goal),
  );
  if (!found) throw new UserError(`The module of '${name}' has no Makefile. See make +lint.`);
  return typeof found === 'string' ? found : listText(project, found.under);
}
