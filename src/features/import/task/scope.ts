// The variables that one task sees. Each is worked out when it is read, from those before it.
import { glob } from '../../../model/disk.ts';
import { outputIn } from '../description/helpers.ts';
import type { Parameter, Value, Variable } from '../description/types.ts';
import {
  apply,
  argumentsOf,
  join,
  keyOf,
  literalOf,
  NO,
  outside,
  quoted,
  STEM,
  trimmed,
  truth,
  under,
  use,
  variableOf,
} from '../description/values.ts';
import { withHoles } from '../shell/words.ts';
import { at, cannot } from '../source.ts';
import { boolean, list, map, number, text, wordList, type Datum } from '../description/data.ts';
import { AMBIENT, READ_ONLY } from '../write/reserved.ts';
import type { Definition, Task } from './files.ts';
import { withOwnRuns } from '../shell/own-runs.ts';
import { forBash } from './dialect.ts';
import { plainly } from './options.ts';
import type { Project } from './project.ts';
import { specialOf } from './special.ts';
import { reference, render, type Variables } from './template.ts';
import type { Node } from './yaml.ts';

/** A scalar as Go prints it. */
function scalar({ text: written = '', isPlain }: Node): Datum | undefined {
  if (!isPlain) return undefined;
  if (/^(?:true|false|True|False|TRUE|FALSE)$/.test(written))
    return boolean(truth(/^t/i.test(written)));
  if (/^0[0-7]+$/.test(written)) return number(parseInt(written, 8));
  if (/^-?[1-9]\d*$/.test(written)) return { value: [written], test: truth(true) };
  return /^[-+]?(?:\d+\.?\d*|\.\d+)$|^0x[\da-f]+$/i.test(written)
    ? number(Number(written))
    : undefined;
}

export interface Entry extends Definition {
  readonly owner?: string;
  /** Its `sh:` runs in the task's folder. */
  readonly isInTask?: boolean;
  /** A call may give it. `node` is such a call's value. */
  readonly isParameter?: boolean;
  /** Some call may give it an empty value. */
  readonly mayBeEmpty?: boolean;
}

export class Scope {
  readonly parameters: Parameter[] = [];
  private readonly data = new Map<Entry, Datum>();

  constructor(
    private readonly project: Project,
    private readonly entries: readonly Entry[],
    private readonly task?: Task,
    /** What the task's wildcards have matched. */
    private readonly stem = STEM,
    private readonly extra: ReadonlyMap<string, Datum> = new Map(),
    private readonly outer?: Scope,
  ) {}

  /** With the item of a loop. */
  with(extra: Record<string, Datum>): Scope {
    return new Scope(
      this.project,
      this.entries,
      this.task,
      this.stem,
      new Map([...this.extra, ...Object.entries(extra)]),
      this.outer ?? this,
    );
  }

  get(name: string, before = this.entries.length): Datum {
    if (this.outer) return this.extra.get(name) ?? this.outer.get(name, before);
    const index = this.entries.findLastIndex((one, place) => place < before && one.name === name);
    const entry = this.entries[index];
    if (!entry) {
      const {
        task,
        stem,
        project: {
          words,
          description: { root },
        },
      } = this;
      const [folder, isLast] = [(): Value => this.folder(before), before >= this.entries.length];
      return (
        specialOf(name, { task, root, path: this.project.path, words, stem, folder, isLast }) ??
        text(outside(name))
      );
    }
    // In a recipe, the variable would have the value of the task's own `env`.
    if (entry.isEnv && !entry.node.get('sh') && this.task?.node.map('env').has(name))
      return this.datum(entry.node, index);
    if (!this.data.has(entry))
      this.data.set(
        entry,
        entry.isParameter ? this.parameter(entry, index) : this.define(entry, index),
      );
    return this.data.get(entry) as Datum;
  }

  /** The variables that an `sh:` of the task itself gives, also those that it never reads. */
  ownOutputs(): Variable[] {
    return this.entries.flatMap(({ name, node, owner }, index) =>
      owner && node.get('sh') ? (variableOf(this.get(name, index + 1).value) ?? []) : [],
    );
  }

  /** Whether a name that the pattern matches today has a space, at which make would split it. */
  hasSpacedFiles(pattern: Value): boolean {
    const { root } = this.project.description;
    const found = glob(`${root}/${literalOf(pattern) ?? ''}`);
    return found.some((path) => path.includes(' ', root.length));
  }

  /** Whether the Taskfile sets it, to whatever value. */
  defines(name: string): boolean {
    return this.entries.some((one) => one.name === name && (!one.isParameter || one.mayBeEmpty));
  }

  render(node: Node, before?: number): Value {
    return at(node.place, () => render(node.string(), this.view(node, before)));
  }

  reference(node: Node, before?: number): Datum {
    return at(node.place, () => reference(node.string(), this.view(node, before)));
  }

  /** The task's folder, from the project's. Empty for that one itself. */
  folder(before?: number): Value {
    const dir = this.task?.node.get('dir');
    const written = dir ? this.render(dir, before) : NO;
    const pieces = written.flatMap((part) =>
      typeof part === 'string'
        ? part
            .replace(/^~(?=\/|$)/, part === written[0] ? '$$HOME' : '~')
            .split(/\$\{?(\w+)\}?/)
            .map((one, index) => (index % 2 ? outside(one) : one))
        : [[part]],
    );
    return under(join(this.task?.folder ?? ''), join(...pieces));
  }

  /** A template does not see the task's own `env`, and a recipe would. */
  private isOnlyInEnv(name: string, reader: Node): boolean {
    const env = this.task?.node.map('env');
    const own = env?.get(name);
    if (!own || this.extra.has(name) || this.entries.some((one) => one.name === name)) return false;
    return (
      own !== reader &&
      own.text?.replaceAll(' ', '') !== `{{.${name}}}` &&
      !/^(?:CLI|ROOT|TASK|USER_WORKING)_/.test(name)
    );
  }

  /** An `sh:` has the variables before it in its environment. */
  private withVariables(command: Value, before = this.entries.length): Value {
    const names = [...withHoles(command).matchAll(/\$\{?([A-Za-z_]\w*)/g)].map(
      ([, name = '']) => name,
    );
    const exports = [...new Set(names)].flatMap((name) => {
      const entry = this.entries.findLast((one, place) => place < before && one.name === name);
      if (
        !entry ||
        entry.isEnv ||
        before > this.entries.length ||
        AMBIENT.has(name) ||
        READ_ONLY.has(name)
      )
        return [];
      return [join(`export ${name}=`, quoted(this.get(name, before).value), '; ')];
    });
    return join(...exports, command);
  }

  private view(node: Node, before?: number): Variables {
    const { project } = this;
    return {
      host: project.host,
      get: (name) =>
        this.isOnlyInEnv(name, node) ? text(project.given(name)) : this.get(name, before),
      leaveOutWindows: () => project.leaveOutWindows(node),
    };
  }

  /** A value as it is written under `vars` or `env`. */
  datum(node: Node, before?: number, folder: () => Value = () => NO): Datum {
    const [command, named, nested] = ['sh', 'ref', 'map'].map((key) => node.entries?.get(key));
    const secret = node.entries?.get('value');
    if (secret) return this.datum(secret, before, folder);
    if (command) {
      const runs = this.project.ownRuns(command, folder());
      const { shell } = this.project.description;
      return text(
        outputIn(
          folder(),
          at(command.place, () =>
            withOwnRuns(
              this.withVariables(
                plainly(forBash(trimmed(this.render(command, before))), shell),
                before,
              ),
              runs,
            ),
          ),
        ),
      );
    }
    if (named) return this.reference(named, before);
    return node.entries && !nested
      ? node.refuse('text, a list, or one of sh, ref and map')
      : this.plain(nested ?? node, before);
  }

  private plain(node: Node, before?: number): Datum {
    if (node.items) return list(node.items.map((item) => this.plain(item, before)));
    if (node.entries)
      return map(new Map([...node.entries].map(([key, one]) => [key, this.plain(one, before)])));
    return scalar(node) ?? text(this.render(node, before));
  }

  /** Gives the entry's value a variable, where make can hold it. */
  define(entry: Entry, before: number): Datum {
    const folder = (): Value =>
      entry.folder ? [entry.folder] : entry.isInTask ? this.folder(before) : NO;
    const datum = this.datum(entry.node, before, folder);
    const held = (value: Value): Value => {
      const [first = value] = argumentsOf(value, 'or') ?? [];
      const earlier = variableOf(first);
      // A default that is applied to its own result changes nothing.
      const isRepeat =
        earlier?.name === entry.name &&
        (first === value ||
          keyOf(apply('or', ...(argumentsOf(earlier.value, 'or') ?? []).slice(1))) ===
            keyOf(apply('or', ...(argumentsOf(value, 'or') ?? []).slice(1))));
      return isRepeat ? first : use(this.project.variable(entry, value, entry.owner));
    };
    if (datum.entries || datum.isArguments) return datum;
    if (datum.words) return { ...wordList(held(datum.words), datum.isPacked), items: datum.items };
    if (datum.items) {
      const words = datum.items.map(({ value }) => literalOf(value) ?? '');
      return words.length && words.every((word) => /^[^\s[\]]+$/.test(word))
        ? { ...wordList(held([words.join(' ')])), items: datum.items }
        : datum;
    }
    const value = held(
      entry.isEnv || /\n./s.test(datum.value.filter((part) => typeof part === 'string').join('.'))
        ? datum.value
        : trimmed(datum.value, /\n$/),
    );
    const isTyped = datum.test && (!entry.node.text?.includes('{{') || entry.node.entries);
    return isTyped ? { value, test: apply('besides', 'false 0', value) } : { value };
  }

  private parameter({ name, node }: Entry, index: number): Datum {
    const lower = this.get(name, index);
    if (lower.entries) cannot(`the map ${name}, which a call replaces`);
    const variable: Variable = {
      name,
      value: lower.words ?? lower.value,
      role: 'parameter',
      owner: this.task?.name,
    };
    this.parameters.push({ variable, key: name, kind: 'named', isPasted: true });
    const value = use(variable);
    if (lower.words || node.items) return wordList(value);
    return lower.test || scalar(node)?.test
      ? { value, test: apply('besides', 'false 0', value) }
      : { value };
  }
}
