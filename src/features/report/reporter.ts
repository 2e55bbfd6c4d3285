// Listens to a build: reads the notes and the pipes, in the order in which they were written.
import { existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { Channel, type Request } from '../../process/channel.ts';
import { readLines, say } from '../../process/pipes.ts';
import { groupOf, signal } from '../../process/processes.ts';
import { stopAll } from '../../process/stopping.ts';
import { MAX_KEPT_BYTES, packPrinted } from './kept.ts';
import type { Printed } from './logs.ts';
import { Notes } from './notes.ts';
import { Output } from './output.ts';
import { Outlet, Slots, type Line, type Slot } from './pipes.ts';
import { Run } from './run.ts';
import { Screen } from './screen.ts';
import { inSeconds } from './summary.ts';
import { now, type Target } from './targets.ts';
import { writersByPlace } from './terminals.ts';

/** How often the pipes are read, and how long without a pause after one may have been full. */
const POLL_MS = { usual: 12, quiet: 50, eager: 3 };
/** So long after the last output, the pipes are read less often. Each waking takes time from the build. */
const QUIET_MS = 200;
const FULL_BYTES = 4096;
const TICK_MS = 100;
const PROMPT_MS = 400;

export class Reporter {
  readonly screen: Screen;
  readonly run: Run;
  /** Make's stdout and stderr. Where ours are one, so are they, which keeps the order of the lines. */
  readonly outlets: readonly Outlet[];
  /** When the run was told to stop. */
  private stoppedAt?: number;
  private readonly own: Output;
  private readonly slots: Slots;
  private readonly lines = new Map<Slot, Target>();
  private readonly stops: Promise<unknown>[] = [];
  private readonly channel: Channel;
  private readonly notes: Notes;
  private fullAt = -Infinity;
  private heardAt = -Infinity;
  private isOver = false;

  constructor(folder: string, isOnePlace: boolean, onBroken: () => void) {
    const inFolder = (name: string): string => join(folder, name);
    this.screen = new Screen(onBroken);
    this.run = new Run(this.screen);
    this.own = new Output(this.screen);
    this.slots = new Slots(folder, ['out', 'err', 'control', 'requests'].map(inFolder));
    this.outlets = (isOnePlace ? ['out'] : ['out', 'err']).map((name, at) => {
      const outlet = new Outlet(inFolder(name));
      outlet.hear = (text) => (this.own.take(at + 1, text), this.run.hearMake(undefined, text));
      return outlet;
    });
    this.notes = new Notes(inFolder('notes'));
    this.channel = new Channel((request) => this.printed(request), folder);
    readLines(inFolder('control'), (message) => this.hearLine(message));
    this.poll();
    setInterval(() => this.tick(), TICK_MS);
  }

  /** A recipe has emptied the temporary folder. Later lines then run as they would with no report. */
  get isCleared(): boolean {
    return !existsSync(join(this.channel.folder, 'wrap.sh'));
  }

  hearOfStop(): void {
    if (!this.isOver) this.readNotes();
    this.stoppedAt ??= now();
    // A cleanup has a process group of its own, which the signal has not reached.
    const group = groupOf(process.pid);
    for (const [{ pid, hasEnded }, target] of this.lines)
      if (!hasEnded && Object.is(groupOf(pid) || group, group)) target.wasCut = true;
    for (const target of this.run.targets)
      target.wasCut ||= target.seemsStopped && now() - target.end < 1;
  }

  /** Once make has ended. What a job in the background prints later goes to its log. */
  async finish(): Promise<void> {
    this.catchUp();
    this.endLostLines();
    await Promise.all(this.stops);
    await this.flush();
    this.drainAll();
    this.isOver = true;
    for (const slot of this.slots.taken) if (!slot.hasEnded) this.endLine(slot);
    this.run.settleAll();
    this.own.finish('', true);
    this.screen.showStatus('');
    if (this.isCleared)
      return say('warning: a recipe has emptied the temporary folder, so the report ends there.');
    this.outlets.forEach((outlet, at) => outlet.hasWriters && outlet.leaveTo(at + 1));
    const writers = this.screen.coloured.length ? writersByPlace() : new Map();
    for (const [slot, target] of this.lines) slot.leaveTo(() => this.logOrNothing(target), writers);
  }

  close(): void {
    this.channel.close();
  }

  private logOrNothing(target: Target): number {
    try {
      return this.run.outputOf(target).log?.open() as number;
    } catch {
      return openSync('/dev/null', 'w');
    }
  }

  /** An empty message only says that there are notes. */
  private hearLine(message: string): void {
    const [kind, number, detail = ''] = message.split(' ');
    if (this.isOver) return;
    const slot = this.slots.at(Number(number));
    if (!slot) this.readNotes();
    else if (kind === 'open') void this.startOnTerminal(slot, detail);
    else if (slot.hasTerminals) void slot.flush().then(() => this.hearEnd(slot, Number(detail)));
    else this.hearEnd(slot, Number(detail));
  }

  private hearEnd(slot: Slot, status: number): void {
    this.readNotes();
    slot.drain();
    if (!slot.hasEnded) this.endLine(slot, status);
    slot.letGoOn();
  }

  /** The line waits for this. The echo of a sub-make is still on its way through the terminal of the line above. */
  private async startOnTerminal(slot: Slot, streams: string): Promise<void> {
    const line = slot.readLine();
    this.readNotes(line?.time);
    this.startLine(slot, line);
    const parent = this.lines.get(slot)?.make.parent;
    const above = [...this.slots.taken].filter((one) => parent && this.lines.get(one) === parent);
    const count = streams === 'two' ? 2 : streams === 'none' ? 0 : 1;
    const wanted = this.screen.coloured.filter((fd) => fd <= count);
    const [places] = await Promise.all([
      slot.placesFor(wanted),
      ...above.map((one) => one.flush()),
    ]);
    slot.letGoOn(places);
  }

  /** With no file to say whose the line is, what it prints has no label. */
  private passOn(slot: Slot): void {
    this.lines.delete(slot);
    this.slots.taken.add(slot);
    Object.assign(slot, { pid: process.pid, hasEnded: true });
    slot.outlets.forEach((outlet, at) => (outlet.hear = (text) => this.own.take(at + 1, text)));
  }

  private startLine(slot: Slot, line?: Line): void {
    if (!line) return this.passOn(slot);
    const { target, pid } = this.run.startLine(line.description, line.time);
    this.drainAbove(target);
    slot.pid = pid;
    this.slots.take(slot);
    this.lines.set(slot, target);
    slot.outlets.forEach(
      (outlet, at) => (outlet.hear = (text) => this.run.hear(target, at + 1, text)),
    );
  }

  private endLine(slot: Slot, status?: number, time = now()): void {
    const target = this.lines.get(slot) as Target;
    slot.hasEnded = true;
    slot.isTidy = status !== undefined && status <= 128 && this.stoppedAt === undefined;
    this.run.endLine(target, slot.pid, status, time);
    target.wasCut ||= this.stoppedAt !== undefined && target.seemsStopped;
  }

  /** Make has echoed the line before it started it. */
  private drainAbove({ make: { parent } }: Target): void {
    if (!parent) for (const outlet of this.outlets) outlet.drain();
    else for (const slot of this.slots.taken) if (this.lines.get(slot) === parent) slot.drain();
  }

  private drainAll(): number {
    let size = 0;
    for (const one of [...this.outlets, ...this.slots.taken]) size = Math.max(size, one.drain());
    return size;
  }

  private async flush(): Promise<void> {
    await Promise.all([...this.slots.taken].map((slot) => slot.flush()));
  }

  private catchUp(): number {
    this.readNotes();
    return this.drainAll();
  }

  private poll(): void {
    if (this.isOver) return;
    const [size, time] = [this.catchUp(), performance.now()];
    if (size) this.heardAt = time;
    if (size >= FULL_BYTES) this.fullAt = time;
    if (time - this.fullAt < POLL_MS.eager) setImmediate(() => this.poll());
    else
      setTimeout(() => this.poll(), time - this.heardAt < QUIET_MS ? POLL_MS.usual : POLL_MS.quiet);
  }

  /** Nothing has happened later than the start of a line that is noted after it. */
  private readNotes(time = now()): void {
    const notes = this.notes.read();
    if (notes.length) for (const outlet of this.outlets) outlet.drain();
    let heard = 0;
    notes.forEach((note, at) => {
      const slot = this.slotOf('start ', note);
      if (!slot) return;
      const line = slot.readLine();
      for (; heard < at; heard++) this.hearNote(notes[heard] as string, line?.time ?? time);
      heard++;
      this.startLine(slot, line);
    });
    for (const note of notes.slice(heard)) this.hearNote(note, time);
  }

  private slotOf(kind: string, note: string): Slot | undefined {
    return note.startsWith(kind) ? this.slots.at(Number(note.slice(kind.length))) : undefined;
  }

  /** A line that has printed nothing has left without waiting for us. */
  private hearNote(note: string, time: number): void {
    const slot = this.slotOf('left ', note);
    if (!slot) return this.run.hearNote(note, time);
    slot.drain();
    if (!slot.hasEnded) this.endLine(slot, 0, time);
    this.slots.release(slot);
  }

  /** A TERM from make ends wrap.sh alone. What that has started is told here. */
  private endLostLines(): void {
    const gone = [...this.slots.taken].filter((slot) => !slot.hasEnded && !signal(slot.pid, 0));
    const pids = new Set(gone.map(({ pid }) => pid));
    this.readNotes();
    for (const slot of gone) {
      if (slot.hasEnded || !pids.has(slot.pid)) continue;
      const { isCleared } = this;
      this.endLine(slot, isCleared ? 0 : undefined);
      if (this.stoppedAt === undefined && !isCleared)
        this.stops.push(stopAll({ mark: `MAKEPLUS_REPORT_LINE=${slot.pid}\0` }));
    }
  }

  private tick(): void {
    if (this.isOver) return;
    this.endLostLines();
    this.slots.freeSpent();
    this.run.settleQuiet();
    const working = this.run.running.filter(({ children }) => !children.some((one) => one.running));
    if (isatty(0)) {
      this.own.showPrompts(PROMPT_MS);
      if (working.length === 1) this.run.outputSoFar(working[0] as Target)?.showPrompts(PROMPT_MS);
    }
    if (!this.screen.hasStatus) return;
    const names = working.map((target) => target.labelFrom(this.run.root)).join(', ');
    const time = inSeconds(Math.floor(now())).replace('.0', '');
    this.screen.showStatus(
      names && `${time}, ${this.run.doneCount} done, ${working.length} running: ${names}`,
    );
  }

  /** For the cache: what a target and its sub-makes have printed. */
  private async printed(request: Request): Promise<string> {
    await this.flush();
    this.catchUp();
    const target = this.run.makes.get(request.one('make'))?.targets.get(request.one('target'));
    const withBelow = (one: Target): Target[] => [...one.children.flatMap(withBelow), one];
    const outputs = (target ? withBelow(target) : []).flatMap(
      (one) => this.run.outputSoFar(one) ?? [],
    );
    let [room, pieces]: [number, Printed[]] = [MAX_KEPT_BYTES, []];
    try {
      for (const { log, unfinished } of outputs.reverse()) {
        pieces = [...(room > 0 && log ? log.last(room) : []), ...unfinished, ...pieces];
        room -= log?.size ?? 0;
        log?.close();
      }
    } catch {
      return '';
    }
    return packPrinted(
      room < 0 ? [[2, 'make+: the cache has kept only the end of this.\n'], ...pieces] : pieces,
    );
  }
}
