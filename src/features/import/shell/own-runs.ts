// Finds where a task starts its own tool again, and has it call the Makefile instead.
import { dirname, resolve } from 'node:path';
import type { Value } from '../description/types.ts';
import { callsIn } from '../description/uses.ts';
import {
  apply,
  argumentsOf,
  calling,
  CWD,
  join,
  joinAll,
  keyOf,
  knownOf,
  opened,
  ROOT,
  trimmed,
} from '../description/values.ts';
import { HOLE, isAssignment, scan, slice, unquoted, withHoles, type Word } from './words.ts';

/** A word after the program's name. */
export interface RunWord {
  /** Without its quotes, and with a hole for what is not known. */
  readonly text: string;
  /** As it is written. */
  readonly value: Value;
}

export interface OwnRuns {
  readonly program: string;
  readonly root: string;
  /** Where the command starts, from the root. */
  readonly folder: Value;
  /** The program's own file in a folder. */
  sourceIn(folder: string): string | undefined;
  /**
   * Shell text in the place of the program and its words. Undefined if the run is not about this project.
   * `nested` is the file that the program would find before the project's.
   */
  translate(words: readonly RunWord[], nested?: string): Value | undefined;
  /** It is told of a run that stays, or whose list another command reads. */
  warn(how: string): void;
}

export const freshCall = (name: Value, settings: readonly Value[] = []): Value =>
  calling({ name, words: [], isFresh: true, settings });
export const HELP = freshCall(['+help']);

const STARTS =
  /^(?:sudo|xargs|env|exec|timeout|nohup|watch|watchexec|entr|nix|nix-shell|direnv|op|uv|poetry|dotenv|parallel|find)$/;

const HANDS_OVER =
  /^(?:(?:ba|z)?sh|sudo|su|eval|concurrently|npx|bunx|pnpm|tmux|watch|watchexec|nix-shell|hyperfine|parallel)$/;

/** Where the program is on PATH. */
export const pathOf = (program: string): Value => apply('shell', `command -v ${program}`);

export function isPathOf(program: string, value: Value): boolean {
  const [inner] = argumentsOf(opened(value), 'quote') ?? [];
  return inner ? isPathOf(program, inner) : keyOf(opened(value)) === keyOf(pathOf(program));
}

/** Undefined if only the run can tell. */
function pathFrom(start: string | undefined, path: Value, root: string): string | undefined {
  const text = knownOf(
    opened(path).map((part) => (part === ROOT[0] || part === CWD[0] ? root : part)),
  );
  const plain = text?.replace(/["']/g, '').replace(/\$\{?MISE_(?:PROJECT|CONFIG)_ROOT\}?/, root);
  return start === undefined || plain === undefined || /[$`~*]|^-/.test(plain)
    ? undefined
    : resolve(start, plain);
}

function translated(
  words: readonly RunWord[],
  folder: string | undefined,
  runs: OwnRuns,
): Value | undefined {
  for (let path = folder; path?.startsWith(runs.root); path = dirname(path)) {
    const nested = path === runs.root ? undefined : runs.sourceIn(path);
    if (nested || path === runs.root) return runs.translate(words, nested);
  }
  return undefined;
}

export function withOwnRuns(given: Value, runs: OwnRuns): Value {
  const value = join(
    ...given.map((part) => {
      if (typeof part === 'string') return part;
      if (part.kind === 'each') return [{ ...part, body: withOwnRuns(part.body, runs) }];
      if (part.kind !== 'if')
        return unquoted(knownOf([part]) ?? '') === runs.program ? runs.program : [part];
      return [{ ...part, then: withOwnRuns(part.then, runs), else: withOwnRuns(part.else, runs) }];
    }),
  );
  const text = withHoles(value);
  const isProgram = ({ text, start, end }: Word): boolean =>
    unquoted(text) === runs.program ||
    (unquoted(text) === HOLE && isPathOf(runs.program, trimmed(slice(value, start, end), /["']/g)));
  if (!text.includes(runs.program) && !text.includes(HOLE)) return given;
  const stays = `still runs ${runs.program}`;
  const edits: { start: number; end: number; text: Value }[] = [];
  let folder = pathFrom(runs.root, runs.folder, runs.root);
  for (const words of scan(text).commands) {
    const first = words.findIndex((word) => !isAssignment(word));
    const [program, ...rest] = words.slice(first + Number(words[first]?.text === 'exec'));
    if (!program) continue;
    if (/^(?:cd|pushd|popd)$/.test(program.text))
      folder = rest[0] && pathFrom(folder, slice(value, rest[0].start, rest[0].end), runs.root);
    if (!isProgram(program)) {
      const isStarted = STARTS.test(program.text) || /^"?\$/.test(program.text);
      const isHandedOver = (word: Word): boolean =>
        new RegExp(`^["']${runs.program} [^ ]`).test(word.text);
      if (
        rest.some(
          (word) =>
            (isStarted && isProgram(word)) || (HANDS_OVER.test(program.text) && isHandedOver(word)),
        )
      )
        runs.warn(stays);
      continue;
    }
    const own = rest.slice(
      0,
      [...rest, undefined].findIndex((one) => /^$|^[\d&]?[<>]/.test(one?.text ?? '')),
    );
    const end = (own.at(-1) ?? program).end;
    const isNested = edits.some((edit) => edit.start <= program.start && program.start < edit.end);
    const given = own.map((word) => ({
      text: unquoted(word.text),
      value: slice(value, word.start, word.end),
    }));
    const call = isNested ? undefined : translated(given, folder, runs);
    if (call) edits.push({ start: (words[first] ?? program).start, end, text: call });
    else runs.warn(stays);
    const isRead = /^\s*(?:\|(?!\|)|\)|`|>)/.test(text.slice(end));
    if (call === HELP && isRead) runs.warn('reads the list of tasks, which has another form now');
  }
  if (!edits.length && !text.includes(runs.program)) return given;
  return edits
    .sort((one, other) => other.start - one.start)
    .reduce((all, edit) => join(slice(all, 0, edit.start), edit.text, slice(all, edit.end)), value);
}

/** The name that a word gives. One that the shell works out is a part of its own, so that it fits any name. */
export function nameOf({ text, value }: RunWord): Value {
  const inner = withHoles(value) === text ? value : slice(value, 1, withHoles(value).length - 1);
  return /[$`]/.test(text) ? apply('verbatim', value) : inner;
}

export const isDynamic = ({ text }: RunWord): boolean => text.includes(HOLE) || /[$`]/.test(text);

export const followedBy = (start: Value, words: readonly RunWord[]): Value =>
  join(start, ...words.flatMap(({ value }) => [' ', value]));

/** The goals of one run, each with its words. */
export function inTurn(runs: readonly Value[]): Value {
  const calls = runs.flatMap((run) => callsIn([run]).slice(0, 1));
  calls.forEach((call, index) => (call.follows = calls.slice(0, index)));
  return joinAll(runs, ' && ');
}
