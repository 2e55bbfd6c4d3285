// Puts what a pipe gives together into whole lines.

/** A longer line is passed on in pieces, so that memory stays bounded. */
const MAX_LINE = 1 << 20;

export class Lines {
  /** The start of a line. */
  held = '';
  heardAt = 0;
  /** How much of it has been shown as a prompt. */
  prompted = 0;

  /** `pass` gets one line or more, each with its end. */
  constructor(private readonly pass: (text: string) => void) {}

  take(text: string): void {
    this.heardAt = performance.now();
    const end = text.lastIndexOf('\n') + 1;
    if (end) {
      const whole = this.held + text.slice(0, end);
      this.held = '';
      this.pass(whole);
      this.prompted = 0;
    }
    this.held += text.slice(end);
    if (this.held.length > MAX_LINE) this.finish();
  }

  finish(): void {
    if (this.held) this.take('\n');
  }
}
