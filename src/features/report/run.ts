// One reported run: hears of makes, verdicts and the lines of recipes, and keeps each target and its output.
import { join } from 'node:path';
import { unpack } from '../../runtime/quoting.ts';
import { decode, words } from '../../syntax/text.ts';
import { prepareFolder } from './files.ts';
import { unpackPrinted } from './kept.ts';
import { Log, LogNames } from './logs.ts';
import { Output } from './output.ts';
import type { Screen } from './screen.ts';
import { inSeconds } from './summary.ts';
import { now, Target, type Make } from './targets.ts';

/** Make starts a recipe's next line at once. So a target with no line for this long has most likely ended. */
const SETTLING_SECONDS = 1;
/** How make, in any language, names a target that has failed. */
const BLAME = /\*\*\* \[(.*)\] /g;

export class Run {
  readonly targets: Target[] = [];
  readonly makes = new Map<string, Make>();
  /** The first thing that went wrong with the files. */
  fault?: Error;
  /** The process of the top make. */
  topPid = '';
  /** Make has said why it stops. */
  hasHeardStop = false;
  private top?: string;
  private readonly outputs = new Map<Target, Output>();
  /** By the process of a line that runs. */
  private readonly owners = new Map<string, Target>();
  /** Those that more lines may follow for. */
  private readonly unsettled = new Set<Target>();
  private readonly logNames = new LogNames();

  constructor(private readonly screen: Screen) {}

  /** The top make's folder, which has the files. */
  get root(): string {
    return this.top ?? this.settleRoot(process.cwd());
  }

  get running(): Target[] {
    return [...this.unsettled].filter((target) => target.running);
  }

  get doneCount(): number {
    return this.targets.length - this.running.length;
  }

  /** A line of the notes, which hook.mk, greet.sh, verdicts.mk or notes.ts has written by that time. */
  hearNote(note: string, time: number): void {
    const [kind = '', pid = '', first = '', second = '', third = '', ...rest] = words(note);
    if (kind === 'make') return this.addMake(pid, first, second, unpack(third), rest[0] ?? '');
    if (kind === 'down')
      return this.failService(this.makes.get(pid)?.targets.get(unpack(first)), second);
    const isNew = !this.makes.get(pid)?.targets.has(unpack(first));
    const target = this.targetOf(pid, unpack(first));
    if (isNew) target.end = target.startBy(time, true);
    if (kind === 'needs') return this.addNeeds(target, [second, third, ...rest]);
    if (kind === 'kept') {
      target.saved = second === '-' ? undefined : Number(second);
      for (const [fd, text] of unpackPrinted(third)) this.outputOf(target).take(fd, text);
      return;
    }
    // Of several double-colon recipes, one that runs says most.
    if (target.verdict === 'run') return;
    Object.assign(target, { verdict: kind, isService: second === 'service' });
    target.reason = unpack(third.slice(0, -1)) || undefined;
    this.addNeeds(target, rest);
    if (kind !== 'run' && !target.running) this.settle(target);
  }

  /** `description` is what wrap.sh has written. */
  startLine(description: string, time: number): { target: Target; pid: number } {
    const [pid = '', streams, makePid = '', name = '', flags = '', ...needs] = words(description);
    const target = this.targetOf(makePid, unpack(name));
    const { make } = target;
    const isAlone = !flags.includes('+jobs');
    this.addNeeds(target, needs);
    for (const other of this.unsettled)
      if (isAlone && other !== target && other.make === make) this.settle(other);
    target.startBy(time, isAlone);
    target.isMakeHeard = streams === 'one' || streams === 'two';
    target.status = undefined;
    target.running++;
    this.unsettled.add(target);
    this.owners.set(pid, target);
    return { target, pid: Number(pid) };
  }

  /** With no status, the line was stopped before it could tell one. */
  endLine(target: Target, pid: number, status: number | undefined, time: number): void {
    this.owners.delete(String(pid));
    Object.assign(target, {
      status,
      end: Math.max(target.start, time),
      running: target.running - 1,
    });
    target.make.lastEnd = target.end;
    target.wasCut ||= status === undefined;
    // Make is about to name the failure.
    if (status) this.outputs.get(target)?.endLines();
    for (const other of this.unsettled) if (other.make.parent === target) this.settle(other);
  }

  /** Hears what the makes below `parent` print, or the top ones. Texts are latin1. */
  hearMake(parent: Target | undefined, text: string): void {
    if (!text.includes('*** ')) return;
    this.hasHeardStop = true;
    const failing = this.targets.filter((one) => one.status && one.make.parent === parent);
    for (const [, place = ''] of text.matchAll(BLAME)) {
      const said = decode(Buffer.from(place, 'latin1'));
      for (const target of failing)
        if (said === target.name || said.endsWith(`: ${target.name}`)) {
          target.isBlamed = true;
          this.settle(target);
        }
    }
  }

  /** Takes more that a target has printed. */
  hear(target: Target, fd: number, text: string): void {
    if (target.children.length) this.hearMake(target, text);
    this.outputOf(target).take(fd, text);
    this.unsettled.add(target);
  }

  settleQuiet(): void {
    for (const target of this.unsettled)
      if (now() - target.end > SETTLING_SECONDS && !this.isSpeaking(target)) this.settle(target);
  }

  settleAll(): void {
    for (const target of this.unsettled) this.settle(target);
  }

  /** A service has a log of its own, which the supervisor writes. */
  outputOf(target: Target): Output {
    let output = this.outputs.get(target);
    if (output) return output;
    const { root } = this;
    const label = target.labelFrom(root);
    const path = target.isService
      ? join(target.make.folder, '.makeplus/logs', `${target.name.replaceAll('/', '%2F')}.log`)
      : join(root, '.makeplus/logs', this.logNames.for(label));
    output = new Output(this.screen, label, new Log(path), (error) => (this.fault ??= error));
    this.outputs.set(target, output);
    return output;
  }

  /** Nothing if it has printed nothing. */
  outputSoFar(target: Target): Output | undefined {
    return this.outputs.get(target);
  }

  private failService(target: Target | undefined, status: string): void {
    if (target)
      Object.assign(target, { isDown: true, status: Number(status) || undefined, end: now() });
  }

  private isSpeaking(target: Target): boolean {
    const streams = this.outputs.get(target)?.streams ?? [];
    return streams.some(({ heardAt }) => now() - heardAt / 1000 < SETTLING_SECONDS);
  }

  private settleRoot(folder: string): string {
    try {
      prepareFolder(folder);
    } catch (error) {
      this.fault ??= error as Error;
    }
    return (this.top = folder);
  }

  private addMake(
    pid: string,
    line: string,
    idles: string,
    folder: string,
    makefile: string,
  ): void {
    const [known, parent] = [this.makes.get(pid), this.owners.get(line)];
    // A make that starts over greets again.
    if (known?.folder === folder && known.parent === parent) return;
    this.makes.set(pid, { folder, makefile, parent, idles, lastEnd: 0, targets: new Map() });
    if (!this.top && pid === this.topPid && idles !== 'looks') this.settleRoot(folder);
  }

  private targetOf(pid: string, name: string): Target {
    if (!this.makes.has(pid)) this.addMake(pid, '', '-', this.root, '');
    const make = this.makes.get(pid) as Make;
    let target = make.targets.get(name);
    if (target) return target;
    make.targets.set(name, (target = new Target(name, make)));
    make.parent?.children.push(target);
    this.targets.push(target);
    return target;
  }

  /** What a target needs has ended, and make has not taken its status for a failure. */
  private addNeeds(target: Target, names: readonly string[]): void {
    for (const name of names) {
      target.needs.add(name);
      const needed = target.make.targets.get(name);
      if (!needed || needed === target) continue;
      needed.isMakeHeard = true;
      this.settle(needed);
    }
  }

  private settle(target: Target): void {
    const output = this.outputs.get(target);
    if (target.running || (!this.unsettled.delete(target) && !output)) return;
    const { name, outcome, seconds } = target;
    const folder = output ? target.folderFrom(this.root) : '.';
    const how = outcome === 'ran' ? inSeconds(seconds) : outcome;
    output?.finish(
      `${name}${folder === '.' ? '' : ` in ${folder}`} (${how})`,
      outcome === 'failed' || outcome === 'interrupted',
    );
  }
}
