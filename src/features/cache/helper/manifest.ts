// Reads what make sends: the manifests of tasks, and questions. run/parts.mk is the other end.
import { Request } from '../../../process/channel.ts';
import { unpack } from '../../../runtime/quoting.ts';
import { words } from '../../../syntax/text.ts';

export type Pair = [string, string];

export const split = (word: string, sign = '='): Pair => [
  word.slice(0, word.indexOf(sign)),
  word.slice(word.indexOf(sign) + 1),
];

/** The text inside Bash's $'...', as `make+.quote` gives it. */
export const unquoted = (text: string): string =>
  text.replace(/\\(.)/gs, (_, letter: string) => (letter === 'n' ? '\n' : letter));

/** The messages in a stream of parts: one about the Makefile, one for each task, and a question. */
export function readParts(stream: string): Request[] {
  const decoded = (field: string): string =>
    field.replace(/%(2[05]|0[9A])/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return stream
    .replace(/[ \n]/g, '')
    .split(/(?=%00(?:task|do)=)/)
    .filter(Boolean)
    .map((message) => new Request(message.split('%00').slice(1).map(decoded)));
}

/** One task's. tasks/run/manifest.mk lists its words. */
export class Manifest {
  readonly target: string;
  readonly unit: string;
  readonly words: readonly Pair[];
  private readonly texts: ReadonlyMap<string, string>;

  /** `checks` has the name of each check that remembers, by its key. */
  constructor(
    readonly message: Request,
    private readonly checks: ReadonlyMap<string, string>,
  ) {
    this.target = message.one('task');
    this.unit = message.one('unit');
    this.words = words(message.one('manifest')).map((word) => split(word));
    this.texts = new Map(message.all('text').map((text) => split(text)));
  }

  valueOf(key: string): string {
    return this.words.find(([name]) => name === key)?.[1] ?? '';
  }

  /** What a value stands for: the text behind a hash, or the value itself. */
  textOf(value: string): string {
    return this.texts.get(value) ?? unpack(value);
  }

  isCheck(key: string): boolean {
    return this.checks.has(key);
  }

  /** The keys and stamps of its checks of one kind. */
  seenBy(check: RegExp): Pair[] {
    return this.words.filter(([key]) => check.test(this.checks.get(key) ?? ''));
  }

  /** Its file prerequisites. */
  get files(): string[] {
    return ['prerequisites', 'choices'].flatMap((word) => words(this.textOf(this.valueOf(word))));
  }

  /** The tasks and services that it needs, each with the token of a task's last run. Another make's may have a key. */
  get needs(): { sort: string; name: string; token?: string; key?: string }[] {
    return this.words.flatMap(([word, token]) => {
      const [, sort, name = ''] = /^(needs|service):(.*)/s.exec(word) ?? [];
      if (sort === 'needs') return { sort, name, token, key: this.texts.get(token) };
      return sort ? { sort, name } : [];
    });
  }

  /** The names and hashes in a list of "name:hash,". */
  stampsIn(value: string): Pair[] {
    return value
      .split(',')
      .filter(Boolean)
      .map((stamp) => split(stamp, ':'));
  }

  /** The names and values behind a word for variables. */
  variablesIn(value: string): Pair[] {
    return [...this.textOf(value).matchAll(/([^\s=]+)=\$'((?:\\.|[^'\\])*)'/gs)].map(
      ([, name = '', text = '']) => [name, unquoted(text)],
    );
  }
}
