// One life of a service: its start, the wait for its check, its death if it dies, and its stop.
import { setTimeout as pause } from 'node:timers/promises';
import { writeAll } from '../../../process/pipes.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { tellOfFailedService } from '../../report/notes.ts';
import type { Description } from './description.ts';
import { Readiness } from './readiness.ts';
import { Server, type Surroundings } from './server.ts';

const LOOK_MS = 500;

type State =
  /** Nothing of ours runs yet. */
  | { readonly is: 'new' }
  /** Someone else's server stands in for it. */
  | { readonly is: 'reused' }
  | { readonly is: 'starting'; readonly server: Server }
  | { readonly is: 'ready'; readonly server: Server }
  /** It ended by itself, or was never ready. What is left of it still has to be stopped. */
  | { readonly is: 'down'; readonly server: Server; readonly how: string }
  | { readonly is: 'stopping'; readonly server: Server; readonly isClean: Promise<boolean> }
  | { readonly is: 'stopped' };

export interface Owner extends Surroundings {
  /** It was ready, and has ended though nobody asked it to. */
  readonly onDeath: (server: Server, message: string) => void;
  /** It had the keyboard, and its recipe has succeeded and left nothing behind. */
  readonly onQuit: () => void;
}

export class Service {
  private state: State = { is: 'new' };
  /** Ends every wait, once there is nothing left to wait for. */
  private readonly over = new AbortController();
  private readonly readiness: Readiness;
  private started?: Promise<void>;

  constructor(
    readonly description: Description,
    private readonly owner: Owner,
  ) {
    this.readiness = new Readiness(description, this.over.signal);
  }

  get isAlive(): boolean {
    return !this.over.signal.aborted;
  }

  /** Nothing while it has no processes of ours. */
  get server(): Server | undefined {
    return 'server' in this.state ? this.state.server : undefined;
  }

  /** Throws why it cannot be used. With `isRestart`, what its check finds may be left from its last life. */
  start(isRestart: boolean): Promise<void> {
    return (this.started ??= this.startOnce(isRestart).catch((error: Error) => {
      if (this.state.is === 'new') this.enter({ is: 'stopped' });
      this.fail('was not ready');
      throw error;
    }));
  }

  /** False if its own command for that fails. */
  async stop(): Promise<boolean> {
    const { state } = this;
    switch (state.is) {
      case 'new':
      case 'reused':
      case 'stopped':
        this.enter({ is: 'stopped' });
        return true;
      case 'stopping':
        return state.isClean;
      case 'starting':
      case 'ready':
      case 'down': {
        const isClean = state.server.stop(state.is === 'ready');
        this.enter({ is: 'stopping', server: state.server, isClean });
        return isClean.finally(() => this.enter({ is: 'stopped' }));
      }
    }
  }

  private enter(state: State): void {
    const before = this.server;
    this.state = state;
    if (['down', 'stopping', 'stopped'].includes(state.is)) this.over.abort();
    if (state.is === 'down') state.server.returnKeyboard();
    if (this.server !== before) this.owner.save();
  }

  private async startOnce(isRestart: boolean): Promise<void> {
    const { name, title, settings } = this.description;
    if (await this.readiness.isTrueAlready(isRestart)) {
      if (!settings.reuses)
        throw new UserError(
          `${title} was not started: its check is already true, so something else is serving. ` +
            `Stop that, or set ${name}.reuse = yes to use it`,
        );
      if (this.isAlive) this.enter({ is: 'reused' });
      return this.explain('is already there, and is reused');
    }
    const began = Date.now();
    const server = await this.openServer();
    this.enter({ is: 'starting', server });
    void this.run(server).catch((error: Error) => this.fail(`could not be run: ${error.message}`));
    const trouble = await this.readiness.wait(server);
    const { state } = this;
    if (state.is === 'starting' && !trouble) {
      this.enter({ is: 'ready', server });
      return this.explain(`is ready (${Date.now() - began} ms)`);
    }
    if (state.is !== 'starting' && state.is !== 'down')
      throw new UserError(`${title} was stopped before it was ready`);
    await server.log.showEnd();
    const why = state.is === 'down' ? `${state.how} before it was ready` : trouble;
    throw new UserError(`${title} ${why}`);
  }

  private async openServer(): Promise<Server> {
    const { description, owner, readiness } = this;
    const server = this.isAlive && (await Server.open(description, owner, readiness.saying));
    if (server && this.isAlive) return server;
    if (server) await server.stop(false);
    throw new UserError(`${description.title} was not started`);
  }

  /** A recipe that has succeeded may have left its server in the background, or with a daemon such as Docker's. */
  private async run(server: Server): Promise<void> {
    const failure = await server.runRecipe(this.over.signal);
    if (failure) return this.fail(failure);
    this.readiness.hasRecipeEnded = true;
    const hadProcesses = server.hasProcesses();
    do await pause(hadProcesses || this.state.is === 'starting' ? LOOK_MS : 0);
    while (this.isAlive && (server.hasProcesses() || this.mayBecomeReady));
    if (!this.isAlive) return;
    const isUp = await this.readiness.isUpElsewhere();
    if (this.state.is === 'ready' && server.hasKeyboard && !hadProcesses && !isUp) {
      this.enter({ is: 'down', server, how: 'has ended' });
      this.owner.onQuit();
    } else if (!(isUp ?? !hadProcesses)) this.fail('has ended');
  }

  /** With no process left, only a check that looks elsewhere can still come true. */
  private get mayBecomeReady(): boolean {
    const { saying } = this.readiness;
    return this.state.is === 'starting' && (!saying || saying.isSaid);
  }

  private fail(how: string): void {
    const { state } = this;
    if (state.is !== 'starting' && state.is !== 'ready') return;
    this.enter({ is: 'down', server: state.server, how });
    tellOfFailedService(this.description.name, state.server.status, this.description.environment);
    if (state.is === 'ready') this.owner.onDeath(state.server, `${this.description.title} ${how}`);
  }

  private explain(text: string): void {
    const { fields, name } = this.description;
    if (fields.one('explains')) writeAll(2, `${fields.one('at')}: ${name} ${text}\n`);
  }
}
