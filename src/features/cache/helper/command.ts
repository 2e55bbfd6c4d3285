// The helper's process: one engine for all the cached tasks of a make. See run/helper.mk for the other end.
import { join } from 'node:path';
import type { Project } from '../../../model/project.ts';
import { Channel, Request } from '../../../process/channel.ts';
import { isMakeGone } from '../../../process/endings.ts';
import { readLines, writeToReader } from '../../../process/pipes.ts';
import { pack } from '../../../runtime/quoting.ts';
import { encode } from '../../../syntax/text.ts';
import { keyForCaller } from './callers.ts';
import { Helper, said } from './helper.ts';
import { readParts } from './manifest.ts';
import { Readers } from './readers.ts';
import { State } from './state.ts';
import { tuneForFewFiles } from './tuning.ts';

/** How often it looks for make's end; sooner while an entry waits for that. */
const POLL_MS = { usual: 50, holding: 5 };

/** Goes on until make has ended. */
export async function serveMake(folder: string, records: string, project: Project): Promise<never> {
  tuneForFewFiles();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(name, () => undefined);
  const state = new State(records);
  const readers = new Readers(state);
  let helper: Helper | undefined;
  /** What describes the Makefile, and then each manifest. */
  const heard: Request[] = [];

  const channel = new Channel(async (request) => {
    const lines: string[] = [];
    await said.run(lines, () =>
      helper?.hearOfEnd(request.one('target'), request.one('sure') !== ''),
    );
    return lines.map((line) => `${line}\n`).join('');
  }, folder);

  const answerMake = async (stream: string): Promise<void> => {
    const [messages, lines] = [readParts(stream), [] as string[]];
    const request = messages.pop() as Request;
    heard.push(...messages);
    const answer = await said.run(lines, async () => {
      helper ??= new Helper(messages.shift() as Request, folder, project, { state, readers });
      if (request.one('do') !== 'key') return helper.answer(request, messages);
      // A question about no task has it finish what it holds.
      await helper.answer(new Request([]), messages);
      return keyForCaller(request, heard[0] as Request, heard.slice(1), state);
    });
    const told = lines.map((line) => `say:${pack(line.replace(/\s/g, ' '))}`);
    writeToReader(join(folder, 'answers'), encode(`${[answer, ...told].join(' ')}\n`), isMakeGone);
    helper?.rest();
  };
  readLines(join(folder, 'asks'), (line) => void answerMake(line));
  readers.update();

  while (!isMakeGone())
    await new Promise((done) =>
      setTimeout(done, helper?.isHolding ? POLL_MS.holding : POLL_MS.usual),
    );
  await helper?.close().catch(() => undefined);
  channel.close();
  process.exit(0);
}
