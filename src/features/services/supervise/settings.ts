// The variables that tune a service, such as db.grace.
import type { Request } from '../../../process/channel.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { yesOrNo } from '../answers.ts';

export interface Duration {
  readonly text: string;
  readonly ms: number;
}

export interface Settings {
  readonly timeout: Duration;
  readonly grace: Duration;
  readonly signal: NodeJS.Signals;
  readonly reuses: boolean;
  /** A Bash command, or nothing. */
  readonly stop: string;
}

const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** Apache stops gently on WINCH. */
const SIGNALS = ['TERM', 'INT', 'QUIT', 'HUP', 'USR1', 'USR2', 'WINCH', 'KILL'];
const NUMBERED: Readonly<Record<string, string>> = {
  1: 'HUP',
  2: 'INT',
  3: 'QUIT',
  9: 'KILL',
  15: 'TERM',
};

export function settingsOf(fields: Request): Settings {
  const refuse = (setting: string, mend: string): never => {
    const variable = `${fields.one('name')}.${setting}`;
    throw new UserError(`${fields.one('at')}: ${variable} is '${fields.one(setting)}'. ${mend}.`);
  };
  const duration = (setting: string, usual: string): Duration => {
    const text = fields.one(setting) || usual;
    const [, count, unit = 's'] =
      /^(\d{1,9})([smhdw])?$/.exec(text) ?? refuse(setting, 'Write a time such as 90s or 2m');
    const ms = Math.min(LONGEST_TIMER_MS, Number(count) * (SECONDS[unit] ?? 1) * 1000);
    return { text: `${count}${unit}`, ms };
  };
  const named =
    fields
      .one('signal')
      .toUpperCase()
      .replace(/^SIG(?=.)/, '') || 'TERM';
  const signal = NUMBERED[named] ?? named;
  if (!SIGNALS.includes(signal)) refuse('signal', `Write one of ${SIGNALS.join(', ')}`);
  const reuses = yesOrNo(fields.one('reuse')) ?? refuse('reuse', 'Write yes or no');
  return {
    timeout: duration('timeout', '60s'),
    grace: duration('grace', '10s'),
    signal: `SIG${signal}` as NodeJS.Signals,
    reuses,
    stop: fields.one('stop').trim(),
  };
}
