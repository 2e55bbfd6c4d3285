// The commands as make will reach them, and the ways to reshape that.
import { newCommand, type Call, type Command, type Step } from '../description/types.ts';
import { callsIn, callTo, partsIn, type Directory } from '../description/uses.ts';
import { apply, calling, literalOf, sole, use } from '../description/values.ts';

/** One step down from a command. All but a `plain` one are built by another make. */
export interface Edge {
  readonly from: Command;
  readonly call: Call;
  readonly kind: 'plain' | 'group' | 'call' | 'line';
  readonly isLooped?: boolean;
}

export const mayRest = ({ sources, status }: Command): boolean =>
  sources.length + status.length > 0;

/** Its recipe may not run, or something has to come before it. */
export const isGuarded = (command: Command): boolean =>
  mayRest(command) ||
  Boolean(command.condition || command.preconditions[0] || command.questions[0]);

/** The call, if the step is one that a prerequisite could make. */
export function callOf({ text, mayFail, isDeferred }: Step): Call | undefined {
  const part = sole(text);
  if (part?.kind !== 'call' || mayFail || isDeferred) return undefined;
  const { name, settings, isFresh, isAnew, once, rest } = part.call;
  const isPlain = literalOf(name) && !settings?.length && !isFresh && !isAnew && !once && !rest;
  return isPlain || literalOf(name) === '+help' ? part.call : undefined;
}

/** Where and how its steps run. */
export function surroundingsOf(command: Command): Partial<Command> {
  const { folder, makesFolder, environment, dotenv, shell, tools } = command;
  return { folder, makesFolder, environment, dotenv, shell, tools };
}

export class Graph {
  /** The commands that several makes need, and that have to run once. */
  readonly shared = new Set<Command>();
  /** Those that only the run can keep from running again. Each is one call of its work. */
  readonly guarded = new Set<Command>();
  /** The commands whose needs ran side by side, and now take turns. */
  readonly ungrouped = new Set<Command>();
  /** The first steps of a command, which are its last needs now. */
  readonly lifted = new Map<Command, Step[]>();

  constructor(
    readonly commands: Command[],
    readonly directory: Directory<Command>,
  ) {}

  calleesOf({ name }: Call): Command[] {
    return this.directory.find(name);
  }

  isMissing(call: Call): boolean {
    return !this.calleesOf(call).length && literalOf(call.name) !== '+help';
  }

  /** Whether a need takes the form `${+run}`. */
  isCalled(call: Call): boolean {
    const keys = call.words.map(({ key }) => key);
    const takesWords = ({ parameters }: Command): boolean =>
      parameters.some((one) =>
        one.kind === 'named' ? keys.includes(one.key) : !one.isShared && !one.isAppended,
      );
    if (literalOf(call.name) === undefined || keys.includes(undefined)) return true;
    return this.calleesOf(call).some((callee) => this.shared.has(callee) || takesWords(callee));
  }

  edgesOf(from: Command): Edge[] {
    const needs = from.needs.flatMap((stage) =>
      stage.map((call): Edge => ({
        from,
        call,
        kind: this.isCalled(call) ? 'call' : stage.length > 1 ? 'group' : 'plain',
      })),
    );
    const texts = from.steps.map(({ text }) => text);
    const loops = partsIn(texts, () => false).flatMap((part) =>
      part.kind === 'each' ? [part.body] : [],
    );
    const lines = callsIn(texts).filter(({ isFresh, isAnew }) => !isFresh && !isAnew);
    const looped = callsIn(loops);
    return [
      ...needs,
      ...lines.map((call): Edge => ({ from, call, kind: 'line', isLooped: looped.includes(call) })),
    ];
  }

  /** All that a call leads to in its run. */
  below(call: Call): Set<Command> {
    const found = new Set(this.calleesOf(call));
    for (const command of found)
      for (const edge of this.edgesOf(command))
        for (const one of this.calleesOf(edge.call)) found.add(one);
    return found;
  }

  lift(command: Command, count: number): void {
    const steps = command.steps.splice(0, count);
    command.needs.push(...steps.flatMap((step) => callOf(step) ?? []).map((call) => [call]));
    this.lifted.set(command, [...(this.lifted.get(command) ?? []), ...steps]);
  }

  /** A private command of its own, below the one that needs it. */
  helper(owner: Command, about: Call, more: Partial<Command>): Call {
    const words = [about.name, ...about.words.slice(0, 1).map(({ value }) => value)];
    const hint = words.flatMap((one) => /^[\w:.-]{1,24}$/.exec(literalOf(one) ?? '') ?? []);
    const base = [owner.name.replaceAll('*', 'any'), ...hint].join('-').replace(/[:./]/g, '-');
    let name = base;
    for (let number = 2; this.directory.find([name]).some((one) => one.name === name); number++)
      name = `${base}-${number}`;
    const { place, group } = owner;
    const command = newCommand(name, place, { runsOnce: false, ...more });
    Object.assign(command, { name, place, group, isPrivate: true });
    const last = this.commands.findLastIndex(
      (one) => one.place === place || one.name === owner.name,
    );
    this.commands.splice(last + 1, 0, command);
    this.directory.add(command);
    return callTo(name);
  }

  /** A command whose recipe makes the call. */
  inLine(owner: Command, call: Call): Call {
    return this.helper(owner, call, { steps: [{ text: calling(call) }] });
  }

  /** Moves all of a command's work behind a call that the run makes once. False if it cannot. */
  guard(command: Command): boolean {
    if (this.guarded.has(command) || command.name.includes('*')) return false;
    const { name, place, parameters, ignoresLaterWords } = command;
    const { original, aliases, description, comments, group, isPrivate } = command;
    const bare = {
      original: [],
      aliases: [],
      description: '',
      comments: [],
      onlyIf: command.onlyIf,
    };
    const work = this.helper(command, callTo('once'), { ...command, ...bare, runsOnce: false });
    const words = parameters
      .filter(({ isShared }) => !isShared)
      .map(({ key, kind, variable, isPasted }) =>
        kind === 'rest'
          ? { value: isPasted ? use(variable) : apply('verbatim', use(variable)) }
          : { key, value: use(variable) },
      );
    const steps = [
      {
        text: calling({ ...work, words, once: command.twins ?? (ignoresLaterWords ? name : true) }),
      },
    ];
    const kept = { original, aliases, description, comments, group, isPrivate, parameters, steps };
    const optional = {
      condition: undefined,
      folder: undefined,
      forcedBy: undefined,
      isScript: false,
    };
    const [owner] = this.calleesOf(work);
    if (owner) this.lifted.set(owner, this.lifted.get(command) ?? []);
    this.lifted.delete(command);
    Object.assign(command, newCommand(name, place, kept), optional, {
      shell: undefined,
      twins: undefined,
    });
    this.guarded.add(command);
    return true;
  }

  /** Gives the preconditions a command of their own, and the first steps another. */
  splitOff(command: Command, count: number): void {
    const [steps, preconditions] = [
      command.steps.splice(0, count),
      command.preconditions.splice(0),
    ];
    const add = (name: string, more: Partial<Command>): number =>
      command.needs.push([
        this.helper(command, callTo(name), { ...surroundingsOf(command), ...more }),
      ]);
    if (preconditions.length) add('checks', { preconditions });
    if (!steps.length) return;
    add(command.isScript ? 'script' : 'start', { steps, isScript: command.isScript });
    command.isScript = false;
  }
}
