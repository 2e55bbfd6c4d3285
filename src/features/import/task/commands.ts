// The commands that stand for a task.
import { newCommand, type Command, type Value, type Variable } from '../description/types.ts';
import { applies, earlyValues, valuesOf, variablesIn } from '../description/uses.ts';
import {
  argumentsOf,
  both,
  calling,
  same,
  YES,
  join,
  knownOf,
  literalOf,
  NO,
  ROOT,
  STEM,
  use,
} from '../description/values.ts';
import { attempt, type Remark } from '../source.ts';
import { callsAmong, definitionsOf, fullName, runOf, type Task } from './files.ts';
import { commentsOf } from './project.ts';
import { Scope, type Entry } from './scope.ts';
import { withoutWildcards, platformTest } from './steps.ts';
import { areAlike } from './twins.ts';
import { isNeedless, isWords } from './words.ts';
import type { Node } from './yaml.ts';
import { fill, type Whole } from './fields.ts';

export class Commands {
  /** For a task, a value of each variable that a call gives it. */
  private readonly passed = new Map<Task, Map<string, Node>>();

  /** A task's name and a variable's, for each that a call may leave empty. */
  private readonly emptied = new Set<string>();

  /** A `fault` keeps every task from running as it did. */
  constructor(
    private readonly whole: Whole,
    private readonly globals: readonly Entry[],
    private readonly fault?: Remark,
  ) {
    for (const task of whole.file.tasks) this.noteCalls(task);
  }

  /** Only a recipe can see a pattern's stem. So a task that needs more hands the stem to a command, as a word. */
  of(task: Task): Command[] {
    const command = this.command(task, task.name, STEM);
    const worked = variablesIn(valuesOf(command))
      .map(({ value }) => value)
      .filter((value) => argumentsOf(value, 'output'));
    const isPlain =
      !command.needs.length &&
      !command.sources.length &&
      !command.parameters.length &&
      !command.preconditions.length;
    const isLate = !applies([...earlyValues(command), ...worked], 'stem');
    const isEnough =
      isLate && !this.passed.has(task) && (isPlain || !applies(valuesOf(command), 'stem'));
    if (!task.name.includes('*') || isEnough) return [command];
    const name = withoutWildcards(task);
    const variable: Variable = { name: 'MATCH', value: NO, role: 'parameter', owner: name };
    const inner = this.command(task, name, use(variable));
    inner.parameters.unshift({ variable, key: 'MATCH', kind: 'named', isPasted: true });
    const given = command.parameters.map((one) => ({ key: one.key, value: use(one.variable) }));
    const steps = [
      { text: calling({ name: [name], words: [{ key: 'MATCH', value: STEM }, ...given] }) },
    ];
    const { place, aliases, description, comments, group, isPrivate, parameters } = command;
    if (isPrivate) return [inner];
    return [
      newCommand(task.name, place, {
        aliases,
        description,
        comments,
        group,
        isPrivate,
        parameters,
        steps,
        runsOnce: false,
      }),
      { ...inner, isPrivate: true, aliases: [], description: '', comments: [] },
    ];
  }

  private command(task: Task, name: string, stem: Value): Command {
    const { node, aliases, isInternal } = task;
    const { source, keyLine } = node;
    const isHere = task.system ? same(this.whole.project.host.system, [task.system]) : YES;
    const onlyIf = both(isHere, platformTest(node, this.whole.project));
    const entries: Entry[] = [
      ...this.globals,
      ...task.given,
      ...task.included.map((one) => ({ ...one, isInTask: true })),
      ...[...(this.passed.get(task) ?? [])].map(([key, value]) => ({
        name: key,
        node: value,
        isParameter: true,
        mayBeEmpty: this.emptied.has(`${task.name} ${key}`),
      })),
      ...definitionsOf(node, 'vars').map((one) => ({ ...one, owner: name, isInTask: true })),
    ];
    const scope = new Scope(this.whole.project, entries, task, stem);
    const [desc, summary] = ['desc', 'summary'].map((key) => {
      const one = node.get(key);
      return one
        ? attempt(
            one.place,
            () => knownOf(scope.render(one)) ?? one.string(),
            () => one.string(),
          ).trim()
        : '';
    });
    const command = newCommand(name, source.place(keyLine), {
      aliases: [...aliases],
      isPrivate: isInternal,
      original: source.block(keyLine),
      description: isInternal ? '' : desc,
      comments: [
        ...commentsOf(node),
        ...[isInternal ? desc : '', summary === desc ? '' : summary].flatMap((one) =>
          one ? one.split('\n').map((line) => ` ${line}`) : [],
        ),
      ],
      group: task.namespaces[0],
      runsOnce: runOf(task, this.whole.file) !== 'always',
      ignoresLaterWords: runOf(task, this.whole.file) === 'once',
      fault: this.fault,
      isAbsentElsewhere: Boolean(task.system),
    });
    if (!onlyIf.length)
      return {
        ...command,
        comments: [...command.comments, ' It was for another system, and does nothing.'],
      };
    if (literalOf(onlyIf) === undefined) command.onlyIf = onlyIf;
    attempt(
      command.place,
      () => fill(command, task, scope, this.whole),
      (fault) => void (command.fault = fault),
    );
    return command;
  }

  private noteCalls(task: Task): void {
    const withTwin = (one: Task): Task[] => {
      const first = this.whole.twins.get(one);
      return first && areAlike(one, first) ? [one, first] : [one];
    };
    const deps = task.node.list('deps');
    for (const node of [
      ...deps.filter((one) => one.text),
      ...deps.filter((one) => one.get('task')),
      ...callsAmong(task),
    ]) {
      const pieces = (node.textAt('task') ?? node.string()).split(/\{\{.*\}\}/s);
      const name = pieces.length > 1 ? join(pieces[0] ?? '', ROOT, pieces[1] ?? '') : pieces;
      for (const callee of this.whole.tasks.find(fullName(name, task)).flatMap(withTwin)) {
        const known = this.passed.get(callee) ?? new Map<string, Node>();
        const given = [...node.map('vars')].filter(
          ([key, one]) =>
            !isNeedless(key, one) && !isWords(key, callee, this.whole.project.takingText),
        );
        for (const [key, value] of given)
          if (!known.get(key)?.isPlain || value.text === 'false') known.set(key, value);
        this.passed.set(callee, known);
        const isInternal = callee.isInternal || /(?:^|:)_[^:]*$/.test(callee.name);
        for (const [key, { text }] of given)
          if (text === '' || (isInternal && text?.includes('{{')))
            this.emptied.add(`${callee.name} ${key}`);
      }
    }
  }
}
