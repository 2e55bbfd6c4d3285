// The escape sequences in what a program writes to a terminal. Texts are latin1, so that any bytes pass.
/* eslint-disable no-control-regex */

const ESCAPE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[ -/]*[0-~])/g;
const UNFINISHED = /\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b\n]{0,2000}\x1b?|[ -/]*)$/;
const COLOUR = /\x1b\[[\d;:]*m/g;
const COLOUR_OR_LINK = /^\x1b(?:\[[\d;:]*m|\]8;)/;
const TO_LINE_START = /\x1b\[[01]?G/g;
const ERASE_LINE = /\x1b\[[02]?K/;
const RESET = '\x1b[0m';
const MAX_CARRIED = 8;

export const withoutEscapes = (text: string): string => text.replace(ESCAPE, '');

/** The text up to a sequence that the next read will finish, and the rest. */
export function splitUnfinished(text: string): [string, string] {
  const at = UNFINISHED.exec(text)?.index ?? text.length;
  return [text.slice(0, at), text.slice(at)];
}

/** What is left of a line that was drawn over and over, as a progress bar is. A spinner wipes itself away. */
export function lastDrawn(line: string): string {
  const drawings = line.replace(TO_LINE_START, '\r').split('\r');
  const at = drawings.findLastIndex(
    (drawing) => withoutEscapes(drawing) !== '' || ERASE_LINE.test(drawing),
  );
  return drawings.slice(Math.max(0, at)).join('');
}

/** Keeps each line's colours to itself, and drops what would move the cursor or clear the lines of others. */
export class Colours {
  private carried: string[] = [];

  confine(line: string): string {
    const kept = line.replace(ESCAPE, (escape) => (COLOUR_OR_LINK.test(escape) ? escape : ''));
    const whole = this.carried.join('') + kept;
    const codes: string[] = whole.match(COLOUR) ?? [];
    const lastReset = codes.findLastIndex((code) => /^\x1b\[0*m$/.test(code));
    this.carried = codes.slice(lastReset + 1).slice(-MAX_CARRIED);
    return this.carried.length ? whole + RESET : whole;
  }
}
