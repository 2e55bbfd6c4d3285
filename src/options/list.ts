// --list: the table of targets, and the same as JSON.
import {
  aliasesOf,
  isHidden,
  isRunner,
  notesOf,
  originalsOf,
  requirementsOf,
  usageOf,
} from '../insight/commands.ts';
import { eachMember, knownModules, makefileOf, pathIn, type Member } from '../insight/modules.ts';
import { allCommands, argumentsOf, listTargets, type ListedTarget } from '../insight/targets.ts';
import {
  briefTable,
  nameColumn,
  paint,
  printable,
  series,
  table,
  terminalWidth,
  wrap,
  type Row,
} from '../insight/terminal.ts';
import type { Model, Parameter } from '../model/model.ts';
import { addTo, isKnown } from '../model/names.ts';
import { readThisRun, type Project } from '../model/project.ts';
import { defaultGoal } from '../model/queries.ts';
import { listedPlusTargets } from '../plan/specials.ts';

interface Section {
  readonly title: string;
  readonly rows: Row[];
  /** The commands that are only named. */
  readonly others?: string[];
}

const ADVICE =
  'No target has a description. Add one after its rule, as in "build: ## Compile it", or on a "## " line above. ' +
  '"##@ Title" starts a group.';

export const readerOf =
  (project: Project) =>
  (roots: readonly string[]): Model =>
    readThisRun({ ...project, roots }).model;

/** The lines up to the first that ends a sentence, or that a new one follows. */
function summaryOf({ lines }: ListedTarget): string {
  const last = lines.findIndex(
    (line, index) => /[.!?]$/.test(line) || !/^\p{Ll}/u.test(lines[index + 1] ?? ''),
  );
  return lines.slice(0, last + 1).join(' ');
}

function sectionsOf({ model, prefix }: Member, isBrief: boolean, wantsAll: boolean): Section[] {
  const all = allCommands(model);
  const originals = isBrief ? originalsOf(model, all) : new Map<string, string>();
  const aliases = aliasesOf(originals);
  const isShown = ({ name }: ListedTarget): boolean =>
    !isBrief || !((isHidden(name) && !wantsAll) || originals.has(name));
  const aliasNote = (name: string): string[] => {
    const names = (aliases.get(name) ?? [])
      .filter((one) => !isHidden(one))
      .map((one) => prefix + one);
    return names.length ? [`(alias: ${names.join(', ')})`] : [];
  };
  const goal = prefix ? undefined : defaultGoal(model)?.name;
  const rowOf = (target: ListedTarget): Row => {
    const { name, description, uses } = target;
    const requirements = requirementsOf(uses);
    const notes = [
      ...(requirements.length ? [`requires ${requirements.join(', ')}`] : []),
      ...notesOf(model, uses),
    ];
    const text = [
      isBrief ? summaryOf(target) : description,
      name === goal && '(default)',
      ...aliasNote(name),
    ];
    return {
      name: printable(usageOf(model, name, prefix)),
      text: printable(text.filter(Boolean).join(' ')),
      note: printable(notes.join('; ')),
    };
  };

  const described = (wantsAll ? all : listTargets(model)).filter(isShown);
  const listed = described.length || !isBrief ? described : all.filter(isShown);
  const home = prefix.slice(0, -1) || 'Targets';
  const groups = new Map<string, Row[]>([[home, []]]);
  const isListed = new Set(listed.map(({ name }) => name));
  if (goal && isKnown(goal) && !isListed.has(goal) && !(isBrief && isHidden(goal))) {
    const text = ['(default)', ...aliasNote(goal)].join(' ');
    addTo(groups, home, { name: printable(isBrief ? usageOf(model, goal) : goal), text });
  }
  for (const target of listed) addTo(groups, prefix ? home : (target.group ?? home), rowOf(target));
  for (const module of knownModules(model).filter((one) => !makefileOf(one)))
    addTo(groups, home, { name: `${prefix}${module.name}:...`, text: '(its Makefile is missing)' });
  const others = (isBrief ? all : [])
    .filter((one) => isShown(one) && !isListed.has(one.name) && one.name !== goal)
    .map(({ name }) => printable([usageOf(model, name, prefix), ...aliasNote(name)].join(' ')));
  const sections = [...groups].map(([title, rows]) => ({ title, rows }));
  return prefix
    ? sections.map((one) => ({ ...one, others }))
    : [...sections, { title: 'Other commands', rows: [], others }];
}

function print(sections: readonly Section[], isBrief: boolean): string[] {
  const column = nameColumn(sections.flatMap(({ rows }) => rows));
  return sections
    .filter(({ rows, others }) => rows.length || others?.length)
    .map(({ title, rows, others = [] }) =>
      [
        paint('bold', printable(title)),
        ...(isBrief ? briefTable : table)(rows, column),
        ...series(others),
      ].join('\n'),
    );
}

/** `under` is the prefix of the one module to list. */
export function listText(project: Project, under = '', wantsAll = false): string {
  const { model } = readThisRun(project);
  const isBrief = isRunner(model);
  let isDescribed = false;
  const sections = eachMember(
    model,
    readerOf(project),
    (member) => {
      isDescribed ||= listTargets(member.model).some(({ description }) => description);
      return member.prefix.startsWith(under) ? sectionsOf(member, isBrief, wantsAll) : [];
    },
    (prefix) => wantsAll || !isHidden(prefix) || under.startsWith(prefix),
  );
  if (under) return print(sections, isBrief).join('\n\n');
  const rows = listedPlusTargets(model).map(({ name, description }) => ({
    name,
    text: description,
  }));
  const texts = print([...sections, { title: 'MakePlus', rows }], isBrief);
  if (!isDescribed) texts.splice(-1, 0, wrap(ADVICE, terminalWidth()).join('\n'));
  return texts.join('\n\n');
}

function factsOf({ name, isRest, hasDefault, preset, flag }: Parameter): object {
  if (!flag)
    return { name, required: !isRest && !hasDefault, rest: isRest, default: preset ?? null };
  return {
    name,
    long: `--${flag.long}`,
    short: flag.short ? `-${flag.short}` : null,
    value: flag.takesValue,
    default: preset ?? null,
  };
}

/** A field after `checks` is there only where it has something to say. */
function entriesOf(member: Member, wantsAll: boolean): object[] {
  const { model, prefix } = member;
  const all = allCommands(model);
  const originals = originalsOf(model, all);
  const aliases = aliasesOf(originals);
  const some = <Item>(items: Item[]): Item[] | undefined => (items.length ? items : undefined);
  return (wantsAll ? all : listTargets(model)).map(
    ({ name, description, group, file, line, uses }) => ({
      name: prefix + name,
      description,
      group,
      file: pathIn(member, file),
      line,
      checks: uses.map(({ lookup }) => lookup.written),
      arguments: some(
        argumentsOf(model, name)
          .filter(({ flag }) => !flag)
          .map(factsOf),
      ),
      flags: some(
        argumentsOf(model, name)
          .filter(({ flag }) => flag)
          .map(factsOf),
      ),
      aliases: aliases.get(name)?.map((alias) => prefix + alias),
      aliasOf: originals.has(name) ? prefix + originals.get(name) : undefined,
      module: prefix.slice(0, -1) || undefined,
      hidden: isHidden(prefix + name) || undefined,
    }),
  );
}

export function listJson(project: Project, wantsAll: boolean): string {
  const { model } = readThisRun(project);
  const entries = eachMember(model, readerOf(project), (member) => entriesOf(member, wantsAll));
  return JSON.stringify(entries, null, 2);
}
