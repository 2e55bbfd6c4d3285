// One life of a service: its start, the wait for its check, its death if it dies, and its stop.
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { say, writeAll } from '../../../process/pipes.ts';
import { membersOf, signal } from '../../../process/processes.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import type { Description, Line } from './description.ts';
import { Log } from './log.ts';
import { tryCheck } from './readiness.ts';
import { clearAway, type Remains } from './remains.ts';

const MARK = 'MAKEPLUS_SERVICE';
const MARKED = 'ulimit -S -x "$0" 2>/dev/null; exec "$@"';
const FIRST_CHECK_MS = 5000;
const LEAST_STOP_MS = 60_000;
const LOOK_MS = 500;
/** With no check, a recipe has this long to fail at once. One with a command to stop it is likely to end by itself. */
const STARTING_MS = { plain: 30, withStop: 2000 };

export interface Keeper {
  readonly folder: string;
  /** Has the watchdog know of the service's processes. */
  readonly save: () => void;
  readonly onDeath: (service: Service, message: string) => void;
  readonly onBroken: () => void;
}

export class Service {
  /** Nothing while it has not been started, or if it is someone else's. */
  remains?: Remains;
  /** How it ended, if that was not our doing. */
  private death?: string;
  private log?: Log;
  private starting?: Promise<void>;
  private stopping?: Promise<boolean>;
  private isReady = false;
  private hasStartedLastLine = false;
  private hasSucceeded = false;
  private readonly over = new AbortController();

  constructor(
    readonly description: Description,
    private readonly keeper: Keeper,
  ) {}

  get isAlive(): boolean {
    return !this.over.signal.aborted;
  }

  private get title(): string {
    return `The service '${this.description.name}' (${this.description.fields.one('at')})`;
  }

  private get hasCheck(): boolean {
    return this.description.fields.one('check') !== '';
  }

  /** Throws why it cannot be used. With `isRestart`, what its check finds may be left from its last life. */
  start(isRestart: boolean): Promise<void> {
    return (this.starting ??= this.startOnce(isRestart).catch((error: Error) => {
      this.over.abort();
      throw error;
    }));
  }

  private async startOnce(isRestart: boolean): Promise<void> {
    const { name, reuses } = this.description;
    const before =
      this.hasCheck &&
      !isRestart &&
      (await tryCheck(this.description, FIRST_CHECK_MS, this.over.signal));
    if (before && before.holds) {
      if (reuses) return this.explain('is already there, and is reused');
      throw new UserError(
        `${this.title} was not started: its check is already true, so something else is serving. Stop that, or set ${name}.reuse = yes to use it`,
      );
    }
    if (this.over.signal.aborted) throw new UserError(`${this.title} was not started`);
    const began = Date.now();
    void this.runLines().catch((error: Error) =>
      this.die(`could not be started: ${error.message}`),
    );
    const trouble = await this.waitUntilReady(began);
    if (trouble) {
      if (!this.over.signal.aborted || this.death) await this.showEnd();
      throw new UserError(`${this.title} ${trouble}`);
    }
    this.isReady = true;
    this.explain(`is ready (${Date.now() - began} ms)`);
  }

  /** False if its own command for that fails. */
  stop(): Promise<boolean> {
    return (this.stopping ??= this.stopOnce());
  }

  private async stopOnce(): Promise<boolean> {
    const { remains, log } = this;
    this.over.abort();
    if (!remains || !log) return true;
    const isClean =
      (await clearAway(remains, log.ends)) || !this.isReady || this.death !== undefined;
    if (!isClean) {
      await this.showEnd();
      say(`${this.description.name}.stop has failed, so the service may still be running.`);
    }
    this.remains = this.log = undefined;
    this.keeper.save();
    await log.close();
    return isClean;
  }

  signal(name: NodeJS.Signals): void {
    for (const pid of this.remains ? membersOf(this.remains.family) : []) signal(pid, name);
  }

  async showEnd(): Promise<void> {
    await this.log?.showEnd(this.description.name);
  }

  private explain(text: string): void {
    const { fields, name } = this.description;
    if (fields.one('explains')) writeAll(2, `${fields.one('at')}: ${name} ${text}\n`);
  }

  private async runLines(): Promise<void> {
    const { fields, lines, timeoutMs } = this.description;
    const limit = String(randomInt(2 ** 46, 2 ** 47));
    const log = (this.log = new Log(this.description, this.keeper.folder, this.keeper.onBroken));
    const remains = (this.remains = {
      family: { groups: [] as number[], mark: `${MARK}=${limit}`, limit },
      command: fields.one('stop'),
      bash: fields.one('bash'),
      folder: fields.one('folder'),
      env: { ...this.description.environment, [MARK]: limit },
      timeoutMs: Math.max(LEAST_STOP_MS, timeoutMs),
    });
    this.keeper.save();
    for (const line of lines) {
      if (this.over.signal.aborted) return;
      const ending = this.runLine(line, remains, log);
      this.hasStartedLastLine = line === lines.at(-1);
      const failure = await ending;
      if (failure && !line.isLenient) return this.die(failure);
    }
    this.hasSucceeded = true;
    await this.watchBackground(remains);
  }

  /** Gives how it failed, if it did. */
  private runLine(
    { command, echo, script }: Line,
    remains: Remains,
    { ends }: Log,
  ): Promise<string> {
    const { family, bash, folder, env } = remains;
    const file = join(this.keeper.folder, `script-${family.limit}`);
    if (script) writeFileSync(file, script);
    if (echo) writeAll(ends[0] ?? 1, `${echo}\n`);
    const words = script ? [...command.slice(0, -1), file] : command;
    const child = spawn(bash, ['-c', MARKED, family.limit ?? '', ...words], {
      cwd: folder,
      env,
      detached: true,
      stdio: ['ignore', ...ends],
    });
    const { pid } = child;
    if (pid) family.groups.push(pid);
    this.keeper.save();
    return new Promise((done, fail) =>
      child.on('error', fail).on('exit', (code, name) => {
        // The number of an empty group may be given to another.
        if (pid && !signal(-pid, 0)) family.groups.splice(family.groups.indexOf(pid), 1);
        done(code === 0 ? '' : name ? `was killed by ${name}` : `has ended with status ${code}`);
      }),
    );
  }

  /** A recipe that has succeeded may have left its server in the background, or with a daemon such as Docker's. */
  private async watchBackground({ family, command }: Remains): Promise<void> {
    let hadProcesses = false;
    while (!this.over.signal.aborted) {
      const hasProcesses = membersOf(family).length > 0;
      if (!hasProcesses) family.groups.length = 0;
      if (!hasProcesses && this.isReady) break;
      hadProcesses ||= hasProcesses;
      await pause(LOOK_MS);
    }
    if (this.over.signal.aborted) return;
    const isGone = this.hasCheck
      ? !(await tryCheck(this.description, FIRST_CHECK_MS, this.over.signal)).holds
      : hadProcesses && !command;
    if (isGone) this.die('has ended');
  }

  private die(how: string): void {
    if (this.over.signal.aborted) return;
    this.death = how;
    this.over.abort();
    if (this.isReady) this.keeper.onDeath(this, `${this.title} ${how}`);
  }

  /** Gives what went wrong, if anything did. */
  private async waitUntilReady(began: number): Promise<string | undefined> {
    const { name, timeout, timeoutMs, fields } = this.description;
    const isStarted = (): boolean =>
      this.hasStartedLastLine &&
      (this.hasSucceeded ||
        Date.now() - began >= (fields.one('stop') ? STARTING_MS.withStop : STARTING_MS.plain));
    for (let reason = 'its recipe has not come to its last line'; ;) {
      const left = began + timeoutMs - Date.now();
      const verdict = this.hasCheck
        ? await tryCheck(this.description, left, this.over.signal)
        : { holds: isStarted(), reason };
      if (this.over.signal.aborted)
        return this.death ? `${this.death} before it was ready` : 'was stopped before it was ready';
      if (verdict.holds) return undefined;
      reason = verdict.reason;
      if (Date.now() >= began + timeoutMs)
        return `is not ready after ${timeout}: ${reason}. To wait longer, set ${name}.timeout`;
      await pause(Math.min(250, 10 + (Date.now() - began) / 10));
    }
  }
}
