// Passes on whole messages only, so that stray bytes cost nothing but themselves.
import { Transform } from 'node:stream';

const HEADER = /content-length: *(\d{1,9}) *\r\n(?:[\w-]+:[^\r\n]*\r\n)*\r\n/i;
const MAX_HEADER_BYTES = 4096;

/** The protocol's own reader never finds the next message after a header that it cannot read. */
export function wholeMessages(): Transform {
  let head = Buffer.alloc(0);
  let owed = 0;
  return new Transform({
    transform(chunk: Buffer, _, done) {
      for (let rest = chunk; rest.length;) {
        if (owed) {
          const body = rest.subarray(0, owed);
          this.push(body);
          [owed, rest] = [owed - body.length, rest.subarray(body.length)];
          continue;
        }
        const piece = rest.subarray(0, MAX_HEADER_BYTES);
        const seen = Buffer.concat([head, piece]);
        const match = HEADER.exec(seen.toString('latin1'));
        rest = rest.subarray(match ? match.index + match[0].length - head.length : piece.length);
        head = match ? Buffer.alloc(0) : seen.subarray(-MAX_HEADER_BYTES);
        owed = Number(match?.[1] ?? 0);
        if (owed) this.push(`Content-Length: ${owed}\r\n\r\n`);
      }
      done();
    },
  });
}
