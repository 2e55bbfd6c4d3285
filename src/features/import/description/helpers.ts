// Values that all three tools offer under names of their own.
import { posix } from 'node:path';
import type { Value, Variable } from './types.ts';
import { callsIn } from './uses.ts';
import { apply, choose, join, joinAll, literalOf, quoted, ROOT, same, use } from './values.ts';

/** What a small program prints. The values become words of its command. */
export function printed(pieces: TemplateStringsArray, ...words: (Value | string)[]): Value {
  const command = pieces.flatMap((text, index) => {
    const word = words[index];
    return word === undefined ? [text] : [text, quoted(join(word))];
  });
  return apply('shell', joinAll(command));
}

/** A variable for what a command prints in a folder. */
export function outputIn(folder: Value, command: Value): Value {
  for (const call of callsIn([command])) call.isCaptured = true;
  if (!folder.length) return apply('output', command);
  const isCompound = command.some((part) => typeof part === 'string' && /[\n;&]|\|\|/.test(part));
  const enter = join('cd ', quoted(folder), isCompound ? ' || exit; ' : ' && ');
  return apply('output', join(enter, command));
}

export const fact = (name: string, value: Value, choices?: string[]): Variable => ({
  name,
  value,
  role: 'plain',
  choices,
  isFact: true,
});

/** The system and the processor, by the names that one tool has for them. */
export class Host {
  readonly system: Value;
  readonly processor: Value;
  readonly cores = use(
    fact('CORES', apply('output', 'nproc 2>/dev/null || getconf _NPROCESSORS_ONLN')),
  );

  constructor(
    private readonly mac: string,
    [arm = '', intel = '']: readonly string[],
  ) {
    this.system = use(fact('HOST_OS', apply('system', mac, 'linux'), [mac, 'linux']));
    this.processor = use(fact('HOST_ARCH', apply('processor', arm, intel), [arm, intel]));
  }

  onMac(then: Value, otherwise: Value): Value {
    return choose(same(this.system, [this.mac]), then, otherwise);
  }
}

export function dirname(path: Value): Value {
  const text = literalOf(path);
  return text === undefined ? printed`dirname -- ${path}` : [posix.dirname(text)];
}

export function basename(path: Value): Value {
  const text = literalOf(path);
  return text === undefined ? printed`basename -- ${path}` : join(posix.basename(text));
}

export function absolute(path: Value, folder = ROOT): Value {
  const text = literalOf(path);
  if (text === undefined || text.includes('..'))
    return apply('absolute', apply('under', folder, path));
  const tidy = posix.normalize(text).replace(/(?<=.)\/$/, '');
  return tidy.startsWith('/') ? [tidy] : tidy === '.' ? folder : join(folder, '/', tidy);
}

/** The text, with each match of a POSIX pattern replaced. */
export function edited(text: Value, pattern: string, replacement = ''): Value {
  const mark = [...'/|#~@!'].find((one) => !(pattern + replacement).includes(one)) ?? '\x01';
  return printed`printf '%s\\n' ${text} | sed -E ${['s', pattern, replacement, 'g'].join(mark)}`;
}

export const capitalized = (text: Value): Value =>
  printed`printf %s ${text} | awk '{ print toupper(substr($0, 1, 1)) tolower(substr($0, 2)) }'`;

export const sha256 = (text: Value): Value =>
  printed`printf %s ${text} | shasum -a 256 | cut -c 1-64`;
export const uuid = (): Value => printed`uuidgen | tr A-Z a-z`;
