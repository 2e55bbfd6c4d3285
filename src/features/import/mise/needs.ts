// The tasks that a task names: before it, among its steps, and after it.
import { escapeRegExp } from '../../../syntax/text.ts';
import type { Call, Value } from '../description/types.ts';
import { join, literalOf, quoted } from '../description/values.ts';
import { scan, slice, unquoted, withHoles } from '../shell/words.ts';
import { at, cannot } from '../source.ts';
import { fieldOf, type Task } from './files.ts';
import type { Scope } from './scope.ts';
import type { Located } from './toml.ts';

export class Needs {
  constructor(private readonly tasks: readonly Task[]) {}

  namesOf(written: string): string[] {
    const pattern = written.replace(/^(?:\/\/)?:(?=.)/, '');
    const exact =
      this.tasks.find(({ name }) => name === pattern) ??
      this.tasks.find(
        ({ aliases, script, name }) =>
          aliases.includes(pattern) || (script && pattern.replace(/\.\w+$/, '') === name),
      );
    if (exact) return [exact.name];
    const source = escapeRegExp(pattern)
      .replace(/(?:\\\*)+/g, '.*')
      .replaceAll('\\?', '.')
      .replace(/\\\{(.*?)\\\}/g, (_, choices: string) => `(?:${choices.replaceAll(',', '|')})`);
    return this.tasks
      .map(({ name }) => name)
      .filter((name) => new RegExp(`^${source}$`).test(name))
      .sort();
  }

  /** An entry is a task's name with its words, or a table of them. */
  calls(entry: Located, scope: Scope, caller: string): Call[] {
    return at(entry.place, () => {
      const [named = entry, ...listed] = entry.get('task') ? [entry.get('task')] : entry.items();
      const line = scope.render(named);
      const [first = [], ...rest] = (scan(withHoles(line)).commands[0] ?? []).map(
        ({ text, start, end }): Value =>
          text === unquoted(text) ? slice(line, start, end) : slice(line, start + 1, end - 1),
      );
      const all = [
        first,
        ...rest,
        ...[...listed, ...(entry.get('args')?.items() ?? [])].map((one) =>
          scope.render(one ?? entry),
        ),
      ];
      const settings = [
        ...all.splice(
          0,
          all.findIndex((word) => !/^\w+=/.test(withHoles(word))),
        ),
        ...(entry.get('env')?.entries() ?? []).map(([name, one]) =>
          join(name, '=', scope.render(one)),
        ),
      ].map(quoted);
      const [name = [], ...words] = all;
      const pattern = literalOf(name);
      const call = {
        words: words.map((value) => ({ value })),
        settings: settings.length ? settings : undefined,
      };
      if (pattern === undefined) return [{ ...call, name }];
      const names = this.namesOf(pattern).filter((one) => one !== caller || one === pattern);
      if (!names.length && !pattern.includes('*') && !entry.get('optional')?.value)
        cannot(`it needs '${pattern}', which is no task of this project`);
      return names.map((one) => ({ ...call, name: [one] }));
    });
  }

  private named(name: string, field: string, shape = /^/): string[] {
    return this.tasks
      .filter((task) => task.name === name)
      .flatMap((task) => fieldOf(task, field)?.items() ?? [])
      .map((one) => String(one.get('task')?.value ?? one.value))
      .flatMap((line) => (shape.test(line) ? this.namesOf(line.split(' ')[0] ?? '') : []));
  }

  /** The task, and all that it depends on. */
  private below(name: string): string[] {
    const found = new Set([name]);
    for (const one of found) for (const other of this.named(one, 'depends')) found.add(other);
    return [...found];
  }

  /** Among a task's steps, a call runs all that it needs again, but for what that task depends on. */
  asStep(call: Call, caller: string): Call[] {
    const name = literalOf(call.name) ?? '';
    const before = this.below(caller).flatMap((one) => this.named(one, 'depends', /^\S+$/));
    const done = this.below(name).filter((one) => before.includes(one));
    return done.includes(name) && !call.words.length
      ? []
      : [{ ...call, isAnew: true, inherits: true, done }];
  }

  /** The calls side by side, but for those that have to wait for another of them. */
  stages(calls: readonly Call[]): Call[][] {
    const below = (call: Call, key: string): string[] => {
      const found = this.below(literalOf(call.name) ?? '');
      return key === 'depends' ? found : found.flatMap((name) => this.named(name, key));
    };
    const waits = (call: Call): boolean => {
      const [awaited, own] = [below(call, 'wait_for'), below(call, 'depends')];
      return (
        awaited.length > 0 &&
        calls.some(
          (other) =>
            other !== call &&
            below(other, 'depends').some((name) => awaited.includes(name) && !own.includes(name)),
        )
      );
    };
    const later = calls.filter(waits);
    if (!later.length || later.length === calls.length) return calls.length ? [[...calls]] : [];
    return [calls.filter((call) => !later.includes(call)), ...this.stages(later)];
  }
}
