// One request and its answer. It is given up only when nothing moves.
import { createReadStream } from 'node:fs';
import type { ClientRequest, IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { Route } from './route.ts';

const MAX_TEXT_BYTES = 65_536;
/** Before a larger body the server may refuse or redirect it. One that does not know the question gets it anyway. */
const ASK_FIRST = { bytes: 1 << 20, ms: 1000 };
const TICK_MS = 100;
/** Less than this is a trickle, and no movement. */
const MOVEMENT_BYTES = 8192;
/** The system takes this much of an upload at once, and we cannot see it leave. */
const UNSEEN = { bytes: 4 << 20, bytesPerMs: 250 };
/** While a server answers others, a request may be in its queue for this many times the patience. */
const QUEUE_FACTOR = 6;

export type Body = { readonly text: string } | { readonly file: string; readonly size: number };

export interface Call {
  readonly method: string;
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Body;
  /** Takes the body of a success, in the place of `text`. */
  readonly save?: (response: IncomingMessage) => Promise<void>;
}

export interface Answer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly text: string;
}

export interface Patience {
  readonly ms: number;
  /** How many answers the server has given to anyone. */
  readonly answers: () => number;
}

export class Silence extends Error {}

export const isSuccess = ({ status }: { status: number }): boolean => status >= 200 && status < 300;

const sizeOf = (body?: Body): number =>
  !body ? 0 : 'text' in body ? Buffer.byteLength(body.text) : body.size;

async function answerOf(response: IncomingMessage, { save }: Call): Promise<Answer> {
  const head = { status: response.statusCode ?? 0, headers: response.headers };
  if (save && isSuccess(head)) return save(response).then(() => ({ ...head, text: '' }));
  let text = '';
  try {
    for await (const chunk of response) if ((text += String(chunk)).length > MAX_TEXT_BYTES) break;
  } catch (error) {
    // A server that refuses may hang up before it has said why.
    if (isSuccess(head)) throw error;
  }
  return { ...head, text };
}

/** Counts ticks, so that the time in which this process is busy or stopped is not held against the server. */
function onSilence(
  request: ClientRequest,
  { ms, answers }: Patience,
  size: number,
  giveUp: () => void,
): NodeJS.Timeout {
  const limit = ms + Math.min(size, UNSEEN.bytes) / UNSEEN.bytesPerMs;
  let [still, alone, answered] = [0, 0, answers()];
  let counted: number | undefined;
  return setInterval(() => {
    const { socket } = request;
    const bytes = socket ? socket.bytesRead + socket.bytesWritten : 0;
    if (socket && bytes - (counted ??= bytes) >= MOVEMENT_BYTES)
      [counted, still, alone] = [bytes, 0, 0];
    if (answers() > answered) [answered, alone] = [answers(), 0];
    [still, alone] = [still + TICK_MS, alone + TICK_MS];
    if (alone > limit || still > limit * QUEUE_FACTOR) giveUp();
  }, TICK_MS);
}

/** Gives what ends the sending. */
function sendBody(request: ClientRequest, body: Body | undefined, asksFirst: boolean): () => void {
  if (!body || 'text' in body) {
    request.end(body?.text);
    return () => undefined;
  }
  const file = createReadStream(body.file).on('error', (error) => request.destroy(error));
  let timer: NodeJS.Timeout | undefined;
  const send = (): void => {
    clearTimeout(timer);
    request.off('continue', send);
    file.pipe(request);
  };
  if (asksFirst)
    request.on('continue', send).on('socket', () => (timer = setTimeout(send, ASK_FIRST.ms)));
  else send();
  return () => {
    clearTimeout(timer);
    file.destroy();
  };
}

export async function exchange(
  route: Route,
  call: Call,
  patience: Patience,
  mayAskFirst = true,
): Promise<Answer> {
  const { method, url, body } = call;
  const asksFirst = mayAskFirst && sizeOf(body) > ASK_FIRST.bytes;
  const request = route.request(method, url, {
    ...call.headers,
    ...(body && { 'Content-Length': sizeOf(body) }),
    ...(asksFirst && { Expect: '100-continue' }),
  });
  const stopSending = sendBody(request, body, asksFirst);
  let clock: NodeJS.Timeout | undefined;
  let answer: Answer | undefined;
  try {
    answer = await new Promise<Answer>((done, fail) => {
      let hasResponse = false;
      clock = onSilence(request, patience, sizeOf(body), () => fail(new Silence()));
      request.on('error', (error) => hasResponse || fail(error));
      request.on('response', (response) => {
        hasResponse = true;
        answerOf(response, call).then(done, fail);
      });
    });
  } finally {
    clearInterval(clock);
    stopSending();
    if (!answer || !request.writableEnded) request.destroy();
  }
  return answer.status === 417 && asksFirst ? exchange(route, call, patience, false) : answer;
}
