// Decides when a service is ready: by its check, by what it says, or with neither once it has started.
import { setTimeout as pause } from 'node:timers/promises';
import { UserError } from '../../../syntax/diagnostic.ts';
import { tryCheck, type Verdict } from './check.ts';
import type { Description } from './description.ts';
import { Saying } from './saying.ts';
import type { Server } from './server.ts';

const FIRST_CHECK_MS = 5000;
/** With no check, a recipe has this long to fail at once. One with a command to stop it is likely to end by itself. */
const STARTING_MS = { plain: 30, withStop: 2000 };

export class Readiness {
  /** Known once the check has been asked. */
  saying?: Saying;
  hasRecipeEnded = false;

  constructor(
    private readonly description: Description,
    private readonly over: AbortSignal,
  ) {}

  private get hasCheck(): boolean {
    return this.description.fields.one('check') !== '';
  }

  /** Asks before the start. After a restart, a true check means nothing. */
  async isTrueAlready(isRestart: boolean): Promise<boolean> {
    const { fields, name, title, settings } = this.description;
    if (!this.hasCheck || (isRestart && fields.one('check-name') !== 'says')) return false;
    const { holds, says } = await tryCheck(this.description, FIRST_CHECK_MS, this.over);
    if (says === undefined) return holds && !isRestart;
    if (settings.reuses)
      throw new UserError(
        `${title} cannot be reused, since says hears only a server that make starts. ` +
          `Use a check such as port-open, or leave ${name}.reuse out`,
      );
    this.saying = new Saying(says);
    return false;
  }

  /** Gives why it is not ready, if the time has run out. */
  async wait(server: Server): Promise<string | undefined> {
    const { name, settings } = this.description;
    const began = Date.now();
    while (!this.over.aborted) {
      const { holds, reason } = await this.ask(server, Date.now() - began);
      const waited = Date.now() - began;
      if (holds) break;
      if (waited >= settings.timeout.ms)
        return `is not ready after ${settings.timeout.text}: ${reason}. To wait longer, set ${name}.timeout`;
      const nextTry = pause(Math.min(250, 10 + waited / 10));
      await Promise.race([nextTry, this.saying?.heard ?? nextTry]);
    }
    return undefined;
  }

  /** Whether it serves though none of its processes is left. Nothing if there is no way to tell. */
  async isUpElsewhere(): Promise<boolean | undefined> {
    const hasStop = this.description.settings.stop !== '';
    if (this.saying) return this.saying.isSaid && hasStop;
    if (this.hasCheck) return (await tryCheck(this.description, FIRST_CHECK_MS, this.over)).holds;
    return hasStop || undefined;
  }

  private async ask(server: Server, waited: number): Promise<Verdict> {
    const { timeout, stop } = this.description.settings;
    if (this.saying)
      return { holds: this.saying.isSaid, reason: `it has not said '${this.saying.text}'` };
    if (this.hasCheck) return tryCheck(this.description, timeout.ms - waited, this.over);
    const hasLasted = waited >= (stop ? STARTING_MS.withStop : STARTING_MS.plain);
    return {
      holds: server.hasStartedLastLine && (this.hasRecipeEnded || hasLasted),
      reason: 'its recipe has not come to its last line',
    };
  }
}
