// A task's `cmds` and `deps`: shell text, calls, loops and what is deferred.
import type { Call, Step, Value, Variable } from '../description/types.ts';
import {
  apply,
  argumentsOf,
  both,
  calling,
  choicesOf,
  choose,
  either,
  join,
  keyOf,
  literalOf,
  NO,
  quoted,
  ROOT,
  same,
  trimmed,
  use,
  variableOf,
  YES,
} from '../description/values.ts';
import { withOwnRuns } from '../shell/own-runs.ts';
import { asOne, asTest, indented, inSubshell, neverEmpty, tolerated } from '../shell/shapes.ts';
import { scan, sketch, slice, spansLines, withHoles } from '../shell/words.ts';
import { at, cannot } from '../source.ts';
import { text, wordsOf } from '../description/data.ts';
import { commandsOf, fullName, type Task } from './files.ts';
import { forBash } from './dialect.ts';
import { roundsOf } from './loops.ts';
import { optionsOf, plainly } from './options.ts';
import { commentsOf, type Project } from './project.ts';
import type { Scope } from './scope.ts';
import { isNeedless, isWords } from './words.ts';
import type { Node } from './yaml.ts';

const SYSTEMS =
  /^(?:aix|android|darwin|dragonfly|freebsd|illumos|ios|js|linux|netbsd|openbsd|plan9|solaris|windows)$/;

/** The name of the command that takes what a task's wildcards match as a word. */
export const withoutWildcards = ({ name }: Task): string => name.replaceAll('*', 'any');

/** Whether the node's `platforms` hold. */
export function platformTest(node: Node, project: Project): Value {
  const { system, processor } = project.host;
  const platforms = node.list('platforms').map((one) => one.string());
  if (
    platforms.some((one) => one.startsWith('windows')) &&
    platforms.every((one) => one.startsWith('windows'))
  )
    project.leaveOutWindows(node);
  if (!platforms.length || (platforms.includes('linux') && platforms.includes('darwin')))
    return YES;
  return either(
    ...platforms.map((one) =>
      both(...one.split('/').map((part) => same(SYSTEMS.test(part) ? system : processor, [part]))),
    ),
  );
}

export class Steps {
  constructor(
    private readonly project: Project,
    private readonly task: Task,
    private readonly isSilent: boolean,
  ) {}

  /** The calls of `deps`. A loop that only the run can count becomes a step. */
  needs(scope: Scope): (Call | Step)[] {
    return this.task.node.list('deps').flatMap((node) =>
      at(node.place, (): (Call | Step)[] => {
        if (node.get('timeout')) cannot('a timeout');
        const rounds = roundsOf(this.task, node, scope);
        const call = (one: Scope): Call =>
          this.call(one.render(node.get('task') ?? node), node, one);
        if (Array.isArray(rounds)) return rounds.map(call).filter(({ name }) => name.length);
        return [{ text: rounds((one) => join(calling(call(one)), ';')) }];
      }),
    );
  }

  steps(scope: Scope): Step[] {
    return commandsOf(this.task.node).flatMap((node) =>
      at(node.place, (): Step[] => {
        const deferred = node.get('defer');
        if (node.get('timeout')) cannot('a timeout');
        const mayFail = node.isOn('ignore_error') || this.task.node.isOn('ignore_error');
        const isQuiet = this.isSilent || node.isOn('silent') || deferred?.isOn('silent');
        const comments = node === this.task.node ? [] : commentsOf(node);
        if (deferred) return [{ text: this.deferred(deferred, scope), isDeferred: true, comments }];
        const rounds = roundsOf(this.task, node, scope);
        const texts = Array.isArray(rounds)
          ? rounds.map((one) => this.text(node, one))
          : [rounds((one) => this.round(this.text(node, one), mayFail))];
        return texts.map((one, index) => ({
          text: one,
          mayFail,
          isQuiet,
          comments: index ? [] : comments,
        }));
      }),
    );
  }

  private shell(node: Node, scope: Scope): Value {
    return withOwnRuns(
      forBash(trimmed(scope.render(node))),
      this.project.ownRuns(node, scope.folder(), this.task.name),
    );
  }

  /** For `if`, `status` and `preconditions`. */
  test(node: Node, scope: Scope): Value {
    const { shell } = this.project.description;
    return plainly(this.shell(node, scope), [...shell, ...optionsOf(this.task.node)]);
  }

  private round(command: Value, mayFail: boolean): Value {
    const part = command.length === 1 ? command[0] : undefined;
    if (typeof part === 'object' && part.kind === 'if')
      return choose(part.test, this.round(part.then, mayFail), this.round(part.else, mayFail));
    return command.length ? join(mayFail ? tolerated(command) : asOne(command), ';') : NO;
  }

  private deferred(node: Node, scope: Scope): Value {
    const [passed, failed] = ['', '$exit_code'].map((code) =>
      this.text(node, scope.with({ EXIT_CODE: text(code) })),
    );
    if (!passed || !failed || keyOf(passed) === keyOf(failed)) return passed ?? NO;
    if (/'[^']*\$exit_code/.test(withHoles(failed).replace(/"[^"]*"|'[^'$]*'/g, '')))
      cannot('.EXIT_CODE inside single quotes');
    const [one, other] = [passed, failed].map((side) =>
      indented(withHoles(side).trim() ? side : [':']),
    );
    return join('if [ "$exit_code" = 0 ]; then\n', one ?? NO, '\nelse\n', other ?? NO, '\nfi');
  }

  private text(node: Node, scope: Scope): Value {
    const [task, condition] = [node.get('task'), node.get('if')];
    const test = task ? YES : platformTest(node, this.project);
    if (!test.length) return NO;
    const command = node.entries ? node.get('cmd') : node;
    if (!task && !command && !node.entries?.has('cmd'))
      node.refuse('a command, or one of cmd, task and defer');
    let value = task
      ? this.callLine(scope.render(task), node, scope)
      : command
        ? this.shell(command, scope)
        : NO;
    if (!sketch(value).trim()) return NO;
    const options = optionsOf(node)
      .join(' ')
      .replace(/-O (\S+)/g, 'shopt -s $1;')
      .replace(/(?<=^| )(-o \S+|-[^Os\s])(?= |$)/g, 'set $1;');
    if (options) value = join(options, spansLines(value) ? '\n' : ' ', value);
    if (condition) {
      value = neverEmpty(value);
      const isBlock = spansLines(value) || scan(sketch(value)).hasComment;
      const body = isBlock
        ? join('\n', indented(value), '\n')
        : join(' ', /&$/.test(sketch(value)) ? inSubshell(value) : value, '; ');
      const asked = this.test(condition, scope);
      if (literalOf(asked) === 'false') return NO;
      const { start, test: holds } = asTest(asked);
      if (asked.length && literalOf(asked) !== 'true')
        value = join(start, 'if ', holds, '; then', body, 'fi');
    }
    return choose(test, value);
  }

  /** A word from an `sh:` is worked out when the call is reached, and not as make expands the recipe. */
  private callLine(name: Value, node: Node, scope: Scope): Value {
    const at = name.findIndex((part) => typeof part !== 'string' && part.kind === 'if');
    const choice = name[at];
    // Each task has words of its own.
    if (typeof choice === 'object' && choice.kind === 'if' && choicesOf(name)) {
      const [then = NO, otherwise] = [choice.then, choice.else].map((side) =>
        this.callLine(join(name.slice(0, at), side, name.slice(at + 1)), node, scope),
      );
      return choose(choice.test, then, otherwise);
    }
    const call = this.call(name, node, scope);
    const before: Value[] = [];
    const words = call.words.map(({ key, value }) => {
      const [command] = argumentsOf(variableOf(value)?.value ?? NO, 'output') ?? [];
      if (
        !command ||
        !node
          .get('vars')
          ?.get(key ?? '')
          ?.get('sh')
      )
        return { key, value };
      const word = `word${before.length + 1}`;
      const enter = scope.folder().length ? join('cd ', quoted(ROOT), '; ') : NO;
      before.push(
        join(word, '=$(', enter, withHoles(command).startsWith('(') ? ' ' : '', command, '); '),
      );
      return { key, value: apply('verbatim', `"$${word}"`) };
    });
    return call.name.length ? join(...before, calling({ ...call, words })) : NO;
  }

  private call(written: Value, node: Node, scope: Scope): Call {
    const full = written.length ? fullName(written, this.task) : NO;
    const [callee, other] = full.length ? this.project.tasks.find(full) : [];
    const isRest = (key: string): boolean => isWords(key, callee, this.project.takingText);
    // Its own CLI_ARGS may be a variable by now.
    const isOwn = variableOf(scope.get('CLI_ARGS').value) === this.project.words;
    const given = [...node.map('vars')].filter(([key, one]) => !isOwn || !isNeedless(key, one));
    const all = given.map(([key, one]) => {
      const datum = scope.datum(one);
      const value =
        datum.items || datum.entries || datum.words ? wordsOf(datum) : trimmed(datum.value, /\n$/);
      const variable: Variable = { name: key, value, role: 'plain', owner: this.task.name };
      return { key, value: argumentsOf(value, 'output') ? use(variable) : value };
    });
    const words = all.filter(({ key }) => !isRest(key));
    const [start = '', ...rest] = callee?.name.split('*') ?? [];
    const [spelled, end] = [withHoles(full), rest.at(-1) ?? ''];
    if (!callee || other || !rest.length || !spelled.startsWith(start) || !spelled.endsWith(end))
      return { name: full, words, rest: all.find(({ key }) => isRest(key))?.value };
    const stem = slice(full, start.length, spelled.length - end.length);
    return { name: [withoutWildcards(callee)], words: [{ key: 'MATCH', value: stem }, ...words] };
  }
}
