// service(says,TEXT): listens for the text in what a service prints, whatever its colours and however it is cut.
import { encode } from '../../../syntax/text.ts';
import { splitUnfinished, withoutEscapes } from '../../../process/escapes.ts';

export class Saying {
  /** Settles once the service has said it. */
  readonly heard: Promise<void>;
  isSaid = false;
  private readonly wanted: string;
  private announce = (): void => undefined;
  /** How often it has come, less how often it stands in the echoed lines of the recipe. */
  private count = 0;

  constructor(readonly text: string) {
    this.wanted = encode(text).toString('latin1');
    this.heard = new Promise((done) => (this.announce = done));
  }

  /** The line is about to be echoed. That is make's doing, and not the service's. */
  disregard(line: string): void {
    this.count -= line.split(this.text).length - 1;
  }

  /** For one stream, in latin1. */
  listener(): (text: string) => void {
    let [tail, unfinished] = ['', ''];
    return (text) => {
      if (this.isSaid) return;
      const [whole, rest] = splitUnfinished(unfinished + text);
      const pieces = (tail + withoutEscapes(whole)).split(this.wanted);
      [tail, unfinished] = [(pieces.at(-1) ?? '').slice(-this.wanted.length), rest];
      this.count += pieces.length - 1;
      this.isSaid = this.count > 0;
      if (this.isSaid) this.announce();
    };
  }
}
