// Says what the name under the cursor is.
import { MarkupKind, type Hover, type Position } from 'vscode-languageserver/node';
import { hasTrait, LIBRARY } from '../../checks/library.ts';
import { argumentsOf, listTargets, printParameter, requirementOf } from '../../insight/targets.ts';
import type { Moment } from '../../model/guards.ts';
import { isKnown } from '../../model/names.ts';
import { defaultGoal, phonyTargets, usesIn } from '../../model/queries.ts';
import { listedPlusTargets } from '../../plan/specials.ts';
import type { Line } from '../../syntax/lines.ts';
import { readable, trim } from '../../syntax/text.ts';
import { DIRECTIVES, FUNCTIONS, SPECIAL_TARGETS, VARIABLES, type Entry } from './manual.ts';
import { contextOf } from './names/index.ts';
import type { Described } from './names/pieces.ts';
import { mentionsIn, rulesFor, subjectAt, type Subject } from './navigation.ts';
import type { Workspace } from './workspace.ts';

const MAX_LINES = 12;
const MAX_DEFINITIONS = 12;
const MAX_VALUE = 400;

function code(lines: readonly string[]): string {
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), '...'] : lines;
  const text = shown.map((line) => line.slice(0, MAX_VALUE)).join('\n');
  const fence = text.includes('```') ? '~~~~' : '```';
  return `${fence}makefile\n${text}\n${fence}`;
}

/** `$<` and `$*` are markup to an editor. */
const withCodeSpans = (text: string): string => text.replace(/\$+(?:\(\w+\)|[@<^*])/g, '`$&`');
const entry = (found: Entry | undefined): string[] =>
  found ? [code([found.usage]), withCodeSpans(found.means)] : [];
const linesOf = ({ source }: Line, first: number, last: number): string[] =>
  source.physicalLines.slice(first - 1, last);

/** The library's lines say when a check is true, and what a command or a word does. */
export function sentenceOf({ name, means }: Described): string {
  const isQuestion = LIBRARY.has(name) && !hasTrait(name, 'command');
  return isQuestion ? `True when ${means}.` : `${means.charAt(0).toUpperCase()}${means.slice(1)}.`;
}

function whereIs({ line, guard }: Moment): string {
  const conditions = guard.flatMap(({ tests, isElse }) =>
    tests
      .slice(-1)
      .map(({ keyword, text }) => `${isElse ? 'the else of ' : ''}\`${keyword} ${trim(text)}\``),
  );
  return `${line.source.name}:${line.first}${conditions.length ? `, under ${conditions.join(' and ')}` : ''}`;
}

function aboutVariable(workspace: Workspace, { reading, name }: Subject): string[] {
  const { model, everyBranch } = reading;
  const all = [
    ...(everyBranch.variables.definitions.get(name) ?? model.variables.definitions.get(name) ?? []),
    ...everyBranch.targetAssignments.filter(({ assignment }) => assignment.name === name),
  ];
  const definitions = [...new Map(all.map((one) => [whereIs(one), one])).values()];
  const shown = definitions.slice(0, MAX_DEFINITIONS).flatMap((one) => {
    const { line, body } = one.assignment;
    return [
      code(linesOf(line, line.first, body ? (body.at(-1) ?? line).last + 1 : line.last)),
      whereIs(one),
    ];
  });
  if (definitions.length > MAX_DEFINITIONS)
    shown.push(`And ${definitions.length - MAX_DEFINITIONS} more.`);
  // Only a value that no command, environment or target can change is worth stating.
  const isCheck = contextOf(everyBranch).isInlineCheck(name);
  const isPlain = definitions.every(
    ({ assignment }) => !assignment.body && !/\$[({]?(?:\d|eval|[@<^*?+])/.test(assignment.value),
  );
  const value = definitions.length && isPlain && !isCheck ? trim(model.expand(`$(${name})`)) : '';
  const isNews =
    value &&
    isKnown(value) &&
    !definitions.some(({ assignment }) => trim(assignment.value) === value);
  const isSecret = [...model.variables.withSources([name]), ...sourcesOf(reading.model, name)].some(
    (one) => one in process.env,
  );
  const parameters = definitions.length
    ? []
    : mentionsIn(
        workspace,
        reading,
        (one) => one.kind === 'variable' && one.name === name && one.defines === true,
      );
  const sections = [
    ...(isCheck ? ['An inline check: Bash, which is true when it succeeds.'] : []),
    ...shown,
    ...parameters
      .slice(0, MAX_DEFINITIONS)
      .flatMap(({ mention }) =>
        mention
          ? [code([mention.line.raw]), `${mention.line.source.name}:${mention.line.first}`]
          : [],
      ),
    ...(isNews && !isSecret
      ? [`With nothing set from outside, it ends up as:\n${code([value])}`]
      : []),
    ...entry(VARIABLES.get(name)),
  ];
  if (sections.length) return sections;
  if (/^\d+$/.test(name)) return [`Argument ${name} of the \`$(call ...)\` that expands this.`];
  return name.includes('$')
    ? []
    : [
        `\`${name}\` is set in none of these makefiles. It may come from the environment or the command line.`,
      ];
}

/** The variables that its text names, and those that theirs do. */
function sourcesOf({ variables }: Subject['reading']['model'], name: string): Set<string> {
  const names = new Set([name]);
  for (const one of names)
    for (const { assignment } of variables.definitions.get(one) ?? [])
      for (const [, more = ''] of assignment.value.matchAll(/\$[({]([\w.-]+)[:)}]/g))
        names.add(more);
  return names;
}

function aboutTarget({ reading, name }: Subject): string[] {
  const { model, everyBranch } = reading;
  const ours = listedPlusTargets(model).find((target) => target.name === name);
  if (ours) return entry({ usage: `make ${name}`, means: `${ours.description}.` });
  if (SPECIAL_TARGETS.has(name)) return entry(SPECIAL_TARGETS.get(name));
  const rules = rulesFor(reading, name);
  if (!rules.length) return [];
  const listed = [everyBranch, model].flatMap(listTargets).find((target) => target.name === name);
  const uses = everyBranch.rules
    .filter(({ targets }) => targets.includes(name))
    .flatMap(({ prerequisites }) => usesIn(prerequisites));
  const requirements = [...new Set(uses.flatMap((use) => requirementOf(use) ?? []))];
  const parameters = argumentsOf(everyBranch, name).map(printParameter);
  const notes = [
    ...(phonyTargets(everyBranch).has(name) ? ['phony'] : []),
    ...(defaultGoal(model)?.name === name ? ['the default goal'] : []),
    ...(requirements.length ? [`requires ${requirements.join(', ')}`] : []),
    ...everyBranch.features.flatMap((feature) => feature.notes?.(everyBranch, uses) ?? []),
  ];
  return [
    `\`${['make', name, ...parameters].join(' ')}\`${notes.length ? ` (${notes.join('; ')})` : ''}`,
    ...(listed?.description ? [listed.description] : []),
    ...rules.slice(0, MAX_DEFINITIONS).flatMap((rule) => {
      const { line, statement } = rule;
      const steps = statement.recipe
        .filter((step) => step.line !== statement.line)
        .map((step) => step.line.raw);
      return [
        code([statement.line.raw, ...steps].join('\n').split('\n')),
        whereIs({ ...rule, line }),
      ];
    }),
  ];
}

function about(workspace: Workspace, subject: Subject): string[] {
  const { reading, mention, name } = subject;
  const described = contextOf(reading.everyBranch).known.get(name);
  switch (mention.kind) {
    case 'variable':
      return aboutVariable(workspace, subject);
    case 'local':
      return [`\`${name}\` takes each word of its list in turn.`];
    case 'target':
      return aboutTarget(subject);
    case 'function':
      return entry(FUNCTIONS.get(name));
    case 'directive':
      return entry(DIRECTIVES.get(name));
    case 'check':
      return described
        ? [code([described.usage]), sentenceOf(described)]
        : [`\`${name}\` is no variable and no check of the library, so it is run as a program.`];
    default:
      return [];
  }
}

export function hover(workspace: Workspace, path: string, position: Position): Hover | null {
  const subject = subjectAt(workspace, path, position);
  const sections = subject
    ? workspace.within(subject.reading, () => about(workspace, subject))
    : [];
  if (!subject || !sections.length) return null;
  const value = readable(sections.join('\n\n'));
  return { contents: { kind: MarkupKind.Markdown, value }, range: subject.mention.range };
}
