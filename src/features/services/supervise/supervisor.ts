// Keeps the services and cleanups of a run, or of all the builds of a +watch, and answers their makes.
import { setTimeout as pause } from 'node:timers/promises';
import { ask, Channel, type Request } from '../../../process/channel.ts';
import { say } from '../../../process/pipes.ts';
import type { Family } from '../../../process/processes.ts';
import { cleanupOf, Cleanups } from './cleanup.ts';
import { Description } from './description.ts';
import type { Server } from './server.ts';
import { Service, type Owner } from './service.ts';
import { shareSuspension } from './suspension.ts';
import { Watchdog } from './watchdog.ts';

const LINE_MS = 5000;

export interface Host {
  /** The command that reads the Makefile. */
  readonly make: readonly string[];
  /** A service has died, and that has been said. */
  readonly onDeath: () => void;
  /** The user has ended the service that had the keyboard. */
  readonly onQuit: () => void;
  /** Nobody reads the output any more. */
  readonly onBroken: () => void;
}

export class Supervisor {
  /** Whether a service has died, or a cleanup or a stop has failed. */
  hasFailed = false;
  private readonly channel = new Channel((request) =>
    this.answer(request).catch((error: Error) => error.message),
  );
  private readonly watchdog = new Watchdog(this.channel.folder);
  /** That of the make whose recipe has started this one. */
  private readonly above = process.env.MAKEPLUS_SUPERVISOR;
  /** What this build has described, by the make's token and the name. */
  private readonly described = new Map<string, Description>();
  /** This build's starts, by name. */
  private readonly starts = new Map<string, Promise<void>>();
  /** In the order of their starts. */
  private readonly services = new Map<string, Service>();
  private readonly cleanups = new Cleanups(
    () => this.save(),
    () => (this.hasFailed = true),
  );
  private work: Family = {};
  private isClosing = false;

  constructor(private readonly host: Host) {
    shareSuspension(() => this.servers);
  }

  /** What a make needs in its environment to use this. */
  get environment(): NodeJS.ProcessEnv {
    return {
      MAKEPLUS_SUPERVISOR: this.channel.folder,
      MAKEPLUS_JOINED: `${process.env.MAKELEVEL}:${process.cwd()}`,
      MAKEPLUS_OWNER: undefined,
      MAKEPLUS_MEMBERS: undefined,
      MAKEPLUS_TOP: undefined,
      MAKEPLUS_INHERITS: undefined,
    };
  }

  /** Whether a service of its own is to stay until a signal. */
  get isKeeping(): boolean {
    return [...this.services.values()].some(
      ({ description, server }) => server && description.stays,
    );
  }

  private get servers(): Server[] {
    return [...this.services.values()].flatMap(({ server }) => server ?? []);
  }

  /** A build begins, and these are its processes. */
  begin(work: Family): void {
    this.work = work;
    this.described.clear();
    this.starts.clear();
    this.save();
  }

  /** Starts the services that are wanted for themselves, though no recipe has needed them. False if one fails. */
  async startWanted(isWanted = ({ stays }: Description): boolean => stays): Promise<boolean> {
    const starts = [...this.described.values()].filter(isWanted).map((one) => this.start(one));
    try {
      await Promise.all(starts);
      return true;
    } catch (error) {
      if (!this.isClosing) say(`${(error as Error).message}.`);
      return false;
    }
  }

  /** Stops the services that a whole build has not come to. */
  async dropUnwanted(): Promise<void> {
    const wanted = new Set([...this.described.values()].map(({ name }) => name));
    await this.stopServices((name) => !wanted.has(name));
  }

  /** Runs the cleanups that need not wait for a service to stop, once those that are running have ended. */
  async cleanUp(): Promise<void> {
    await this.cleanups.running;
    await this.cleanups.run(({ isLate }) => !isLate);
  }

  async close(): Promise<void> {
    this.work = {};
    await this.cleanUp();
    this.isClosing = true;
    await this.stopServices(() => true);
    await this.cleanups.run(() => true);
    this.channel.close();
    await this.watchdog.dismiss();
  }

  private async stopServices(isDue: (name: string) => boolean): Promise<void> {
    for (const [name, service] of [...this.services].toReversed()) {
      if (!isDue(name)) continue;
      if (!(await service.stop())) this.hasFailed = true;
      this.services.delete(name);
    }
  }

  private save(): void {
    const services = this.servers.map(({ shutdown }) => shutdown);
    this.watchdog.save({ work: this.work, services, cleanups: this.cleanups.armed });
  }

  /** Nothing if all is well, or else why make has to stop. */
  private async answer(request: Request): Promise<string> {
    const owner = request.one('owner');
    switch (request.one('do')) {
      case 'line': {
        const key = `${request.one('token')} ${request.one('name')}`;
        const description = this.described.get(key) ?? new Description(request);
        this.described.set(key, description).get(key)?.add(request);
        return '';
      }
      case 'start':
        await Promise.all(
          request.all('name').map((name) => this.startNamed(request.one('token'), name)),
        );
        return '';
      case 'lend':
        return this.lend(request.one('identity'));
      case 'arm':
        this.cleanups.arm(cleanupOf(request, this.host.make));
        return '';
      case 'end':
        await this.cleanups.run(
          (one) => one.owner === owner && request.all('key').includes(one.key),
        );
        return '';
      default: {
        // A member of a parallel has ended.
        await this.cleanups.run((one) => one.owner === owner && !one.isLate);
        const isWanted = ({ fields }: Description): boolean =>
          fields.one('owner') === owner && Boolean(fields.one('wanted'));
        return !request.one('passed') || (await this.startWanted(isWanted)) ? '' : 'failed';
      }
    }
  }

  /** A sub-make uses the server of a make above that has the same one. */
  private async lend(identity: string): Promise<string> {
    const description = [...this.described.values()].find((one) => one.identity === identity);
    if (!description) return (await ask(this.above, ['do=lend', `identity=${identity}`])) ?? '';
    await this.start(description);
    return 'lent';
  }

  private async startNamed(token: string, name: string): Promise<void> {
    const key = `${token} ${name}`;
    // With -j, the job that brings its line may have only just been started.
    for (const end = Date.now() + LINE_MS; !this.described.has(key) && Date.now() < end;)
      await pause(5);
    const description = this.described.get(key);
    if (description) await this.start(description);
  }

  private start(description: Description): Promise<void> {
    const start = this.starts.get(description.name) ?? this.startAfterNeeds(description);
    this.starts.set(description.name, start);
    return start;
  }

  private async startAfterNeeds(description: Description): Promise<void> {
    const { name, fields, identity } = description;
    await Promise.all(
      fields.all('needs').map((other) => this.startNamed(fields.one('token'), other)),
    );
    const answer = await ask(this.above, ['do=lend', `identity=${identity}`]);
    if (answer === 'lent') return;
    if (answer) throw new Error(answer);
    const old = this.services.get(name);
    if (old?.isAlive && old.description.version === description.version) return old.start(false);
    const isRestart = old?.server !== undefined;
    if (isRestart) say(`restarting ${name}`);
    await old?.stop();
    if (this.isClosing) throw new Error('The run is ending');
    const service = new Service(description, this.asOwner);
    this.services.set(name, service);
    await service.start(isRestart);
  }

  private get asOwner(): Owner {
    return {
      folder: this.channel.folder,
      save: () => this.save(),
      onBroken: this.host.onBroken,
      onQuit: () => {
        // A recipe may have left its server with a daemon, for the cleanup to stop.
        if (!this.cleanups.armed.length) this.host.onQuit();
      },
      onDeath: (server, message) => {
        this.hasFailed = true;
        void server.log.showEnd().then(() => {
          say(`${message}.`);
          this.host.onDeath();
        });
      },
    };
  }
}
