// The processes of a service: runs the lines of its recipe, and stops all that they have started.
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { closeSync, constants, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { makePipes, say } from '../../../process/pipes.ts';
import { membersOf, signal } from '../../../process/processes.ts';
import { lendKeyboard, takeKeyboardBack } from '../../../process/terminal.ts';
import type { Description, Line } from './description.ts';
import { Log } from './log.ts';
import type { Saying } from './saying.ts';
import { shutDown, type Shutdown } from './shutdown.ts';

const MARK = 'MAKEPLUS_SERVICE';
const MARKED = 'ulimit -S -x "$0" 2>/dev/null; exec "$@"';
const LEAST_STOP_MS = 60_000;
const SLOW_STOP_MS = 2000;

/** What a server needs of its supervisor. */
export interface Surroundings {
  readonly folder: string;
  /** Has the watchdog know of the service's processes. */
  readonly save: () => void;
  readonly onBroken: () => void;
}

/** A pipe that is open both ways never ends. Watchers such as esbuild's take the end of stdin for the sign to go. */
function endlessInput(path: string): number {
  makePipes([path]);
  const fd = openSync(path, constants.O_RDWR);
  rmSync(path);
  return fd;
}

export class Server {
  readonly shutdown: Shutdown;
  hasStartedLastLine = false;
  /** That of the last line that has ended with one. */
  status?: number;
  private readonly id = String(randomInt(2 ** 46, 2 ** 47));
  private readonly input: number;

  static async open(
    description: Description,
    surroundings: Surroundings,
    saying?: Saying,
  ): Promise<Server> {
    const hasKeyboard = description.isOnlyGoal && lendKeyboard();
    try {
      const log = await Log.open(description, { ...surroundings, saying, hasKeyboard });
      return new Server(description, surroundings, log, hasKeyboard);
    } catch (error) {
      if (hasKeyboard) takeKeyboardBack();
      throw error;
    }
  }

  private constructor(
    private readonly description: Description,
    private readonly surroundings: Surroundings,
    readonly log: Log,
    public hasKeyboard: boolean,
  ) {
    const { fields, settings, environment } = description;
    this.input = hasKeyboard ? 0 : endlessInput(join(surroundings.folder, `input-${this.id}`));
    this.shutdown = {
      family: { groups: [], mark: `${MARK}=${this.id}`, limit: this.id },
      manner: { signal: settings.signal, graceMs: settings.grace.ms },
      command: settings.stop,
      bash: fields.one('bash'),
      folder: fields.one('folder'),
      env: { ...log.environment(environment), [MARK]: this.id },
      timeoutMs: Math.max(LEAST_STOP_MS, settings.timeout.ms),
    };
  }

  /** Gives how it failed, if it did. No line starts once it is `over`. */
  async runRecipe(over: AbortSignal): Promise<string | undefined> {
    const { lines } = this.description;
    for (const line of lines) {
      if (over.aborted) break;
      const ending = this.runLine(line);
      this.hasStartedLastLine = line === lines.at(-1);
      const failure = await ending;
      if (failure && !line.isLenient) return failure;
    }
    return undefined;
  }

  hasProcesses(): boolean {
    const { family } = this.shutdown;
    if (membersOf(family).length) return true;
    family.groups.length = 0;
    return false;
  }

  signal(name: NodeJS.Signals): void {
    for (const pid of membersOf(this.shutdown.family)) signal(pid, name);
  }

  returnKeyboard(): void {
    if (this.hasKeyboard) takeKeyboardBack();
    this.hasKeyboard = false;
  }

  /** False if its own command for that fails, which only counts if it `wasUp`. */
  async stop(wasUp: boolean): Promise<boolean> {
    const { name, settings } = this.description;
    const hint = setTimeout(() => {
      if (isatty(2)) say(`waiting for ${name} to stop. Ctrl-C twice ends it at once.`);
    }, SLOW_STOP_MS);
    const { command, isInTime } = await shutDown(this.shutdown, this.log.ends);
    clearTimeout(hint);
    this.returnKeyboard();
    if (!isInTime && settings.grace.ms)
      say(`${name} was killed after ${settings.grace.text}. To wait longer, set ${name}.grace.`);
    const isClean = command === 'passed' || !wasUp;
    if (!isClean) {
      if (command === 'failed') await this.log.showEnd();
      const what = command === 'failed' ? 'has failed' : command;
      say(`${name}.stop ${what}, so the service may still be running.`);
    }
    if (this.input) closeSync(this.input);
    await this.log.close();
    return isClean;
  }

  private runLine({ command, echo, script }: Line): Promise<string | undefined> {
    const { family, bash, folder, env } = this.shutdown;
    const file = join(this.surroundings.folder, `script-${this.id}`);
    if (script) writeFileSync(file, script);
    if (echo) this.log.echo(echo);
    const words = script ? [...command.slice(0, -1), file] : command;
    const child = spawn(bash, ['-c', MARKED, this.id, ...words], {
      cwd: folder,
      env,
      detached: true,
      stdio: [this.input, ...this.log.ends],
    });
    const { pid } = child;
    if (pid) family.groups.push(pid);
    this.surroundings.save();
    return new Promise((done, fail) =>
      child.on('error', fail).on('exit', (code, name) => {
        // The number of an empty group may be given to another.
        if (pid && !signal(-pid, 0)) family.groups.splice(family.groups.indexOf(pid), 1);
        this.status = code ?? undefined;
        if (code === 0) done(undefined);
        else done(name ? `was killed by ${name}` : `has ended with status ${code}`);
      }),
    );
  }
}
