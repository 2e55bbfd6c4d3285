// What a task of mise runs: its `run`, or its file.
import { relative, resolve } from 'node:path';
import { statSync } from 'node:fs';
import type { Command, Description, Step, Tool, Value, Variable } from '../description/types.ts';
import {
  calling,
  choose,
  join,
  joinAll,
  knownOf,
  NO,
  quoted,
  ROOT,
  trimmed,
  under,
  use,
} from '../description/values.ts';
import { withOwnRuns, type OwnRuns } from '../shell/own-runs.ts';
import { asMakeShell, handedTo, isBourne } from '../shell/shapes.ts';
import { slice, usesPositions, withHoles } from '../shell/words.ts';
import { cannot, isFile, Source, type Place, type Remark } from '../source.ts';
import { fieldOf, miseSourceIn, type Task } from './files.ts';
import type { Needs } from './needs.ts';
import { miseRun } from './own-runs.ts';
import type { Scope } from './scope.ts';
import type { Located } from './toml.ts';
import { Usage } from './usage.ts';

export interface Project {
  readonly description: Description;
  readonly scope: Scope;
  readonly needs: Needs;
  readonly unpinned: Tool[];
  /** What all tasks share. */
  readonly folder?: Located;
  readonly shell?: string[];
  readonly scripts: readonly Value[];
  readonly fault?: Remark;
}

export const RUNS_MISE = /^[^#\n]*\bmise +(?:run|r|x|exec)\b/m;

/** A space and a variable, or nothing if that is empty. */
const ifAny = (words: Value): Value => choose(words.slice(1), words);

export class Steps {
  constructor(
    private readonly task: Task,
    private readonly command: Command,
    private readonly scope: Scope,
    private readonly usage: Usage,
    private readonly project: Project,
  ) {}

  private field(key: string): Located | undefined {
    return fieldOf(this.task, key);
  }

  scriptFile(): Source | undefined {
    const file = this.field('file');
    const path =
      file &&
      knownOf(
        trimmed(
          this.scope.render(file).filter((part) => part !== ROOT[0]),
          this.scope.render(file)[0] === ROOT[0] ? /^\// : /^$/,
        ),
      );
    if (file && (!path || /^https?:|::/.test(path)))
      cannot(`its file ${file.string()} is not in the project`);
    const full = path && resolve(this.project.description.root, path);
    return full && isFile(full) ? new Source(full) : undefined;
  }

  /** The words that the user adds, unless the task says which it takes. */
  private appended(): Value {
    if (!this.usage.isEmpty) return NO;
    const variable: Variable = {
      name: 'ARGS',
      value: NO,
      role: 'parameter',
      owner: this.task.name,
    };
    this.command.parameters.push({ variable, key: 'ARGS', kind: 'rest', isAppended: true });
    return join(' ', use(variable));
  }

  fileStep(script?: Source): Step {
    const near = script ? relative(this.project.description.root, script.path) : '';
    const written = near ? [near] : this.scope.render(this.field('file') as Located);
    // As in mise, its $0 holds after it has changed the folder.
    const path = under(ROOT, written);
    const [, interpreter] = /^#! *(.*)/.exec(script?.text ?? '') ?? [];
    if (script && !interpreter && this.task.script)
      this.project.description.notes.push({
        place: script.place(1),
        text: `'${this.task.name}' does not start with #!. A shell now runs it, where mise may refuse`,
      });
    const isDirect = !script || (interpreter && statSync(script.path).mode & 0o111);
    const start = isDirect
      ? ''
      : `${interpreter ?? this.field('shell')?.string().replace(/ -c$/, '') ?? 'sh'} `;
    return {
      text: join(
        start,
        quoted(path),
        this.usage.isEmpty ? this.appended() : join(' ', this.usage.words()),
      ),
    };
  }

  /** A shell script that runs other tasks needs mise. Its text in a recipe does not. */
  copied(script?: Source): Step | undefined {
    const text =
      script?.text.replace(/^#\s*(?:MISE|USAGE|\[MISE\]|\[USAGE\]).*\n/gm, '').trim() ?? '';
    const [, interpreter] = /^#! *(.*)/.exec(text) ?? [];
    const looksAtItself = /\$\{?0|BASH_SOURCE|MISE_TASK_(?:FILE|DIR)/.test(text);
    if (!script || !interpreter || !isBourne(interpreter.split(/\s+/)) || looksAtItself)
      return undefined;
    if (!RUNS_MISE.test(text) || (!this.usage.isEmpty && usesPositions(text))) return undefined;
    let stays = false;
    const runs = { ...this.ownRuns(script.place(1)), warn: () => void (stays = true) };
    const left = withHoles(withOwnRuns([text], runs));
    if (stays || left === text) return undefined;
    this.project.description.notes.push({
      place: script.place(1),
      text: 'this script runs mise, so the Makefile has a copy of it that does not',
    });
    return this.scriptStep([text], runs, true);
  }

  private ownRuns(place: Place): OwnRuns {
    const { description, needs } = this.project;
    return {
      program: 'mise',
      ...{ root: description.root, folder: this.command.folder ?? NO, sourceIn: miseSourceIn },
      translate: (words, nested) =>
        nested ? undefined : miseRun(words, (one) => needs.namesOf(one)),
      warn: (how) => void description.notes.push({ place, text: `'${this.task.name}' ${how}` }),
    };
  }

  /** `written` starts with `#!`. */
  private scriptStep(written: Value, runs: OwnRuns, takesWords: boolean): Step {
    const [, interpreter = ''] = /^#! *(.*)/.exec(withHoles(written)) ?? [];
    this.command.isScript = true;
    this.command.readsWords = this.usage.isEmpty;
    const words = takesWords ? this.appended() : NO;
    if (!isBourne(interpreter.split(/\s+/))) return { text: written };
    const end = withHoles(written).indexOf('\n');
    const start = words.length && usesPositions(withHoles(written)) ? join('\nset --', words) : NO;
    return { text: withOwnRuns(join(slice(written, 0, end), start, slice(written, end)), runs) };
  }

  steps(): Step[] {
    const { command, scope, task } = this;
    const { description, needs } = this.project;
    const entries = this.field('run')?.items() ?? [];
    const shell = this.field('shell')?.string().trim().split(/\s+/) ?? this.project.shell;
    const texts = entries.map((entry) =>
      typeof entry.value === 'string' ? trimmed(scope.render(entry), /^\s+|\s+$/g) : undefined,
    );
    if (shell && asMakeShell(shell)?.join() !== description.shell.join())
      command.shell = asMakeShell(shell);
    return entries.flatMap((entry, index): Step[] => {
      const written = texts[index];
      if (!written) {
        const calls = (entry.get('tasks')?.items() ?? [entry])
          .flatMap((one) => needs.calls(one, scope, task.name))
          .flatMap((call) => needs.asStep(call, task.name));
        return calls.length > 1
          ? [{ text: joinAll(calls.map(calling), ' && '), together: calls }]
          : calls.map((call) => ({ text: calling(call), together: [call] }));
      }
      const runs = this.ownRuns(entry.place);
      const isLast = index === texts.findLastIndex(Boolean);
      if (withHoles(written).startsWith('#!'))
        return index
          ? cannot('a script with a #! line after other steps')
          : [this.scriptStep(written, runs, isLast)];
      if (shell && !asMakeShell(shell))
        return [{ text: handedTo(shell, join(written, isLast ? ifAny(this.appended()) : NO)) }];
      const text = withOwnRuns(written, runs);
      const takesWords =
        isLast &&
        !/(?:\b(?:fi|done|esac)|[;&})]|\n[A-Z_]+|(?:^|\s)#.*)$/.test(
          withHoles(text).replace(/\$\{[^}]*\}|\$\([^()]*\)|"[^"]*"|'[^']*'/g, 'x'),
        );
      return [{ text: join(text, takesWords ? this.appended() : NO) }];
    });
  }
}
