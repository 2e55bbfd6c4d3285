// Parses Go's templates.
import { cannot } from '../source.ts';

export type Term =
  | { readonly kind: 'text' | 'number' | 'name'; readonly text: string }
  /** `root` is a `$variable`, a pipeline in brackets, or else the dot. */
  | { readonly kind: 'field'; readonly root?: string | Pipeline; readonly path: readonly string[] };

export interface Pipeline {
  readonly names: readonly string[];
  readonly declares: boolean;
  readonly commands: readonly (readonly Term[])[];
}

export type Piece =
  | string
  | { readonly kind: 'print'; readonly pipeline: Pipeline }
  | {
      readonly kind: 'if' | 'with' | 'range';
      readonly pipeline: Pipeline;
      readonly then: Piece[];
      readonly else: Piece[];
    };

const ACTION =
  /\{\{(-\s)?\s*(?:\/\*[^]*?\*\/|((?:"(?:\\.|[^"\\])*"|`[^`]*`|'(?:\\.|[^'\\])'|[^"`])*?))(\s-)?\}\}/y;
const TOKEN =
  /"(?:\\.|[^"\\])*"|`[^`]*`|'(?:\\.|[^'\\])'|:=|\)(?:\.[\p{L}\w]+)*|[(|,=]|[^\s()|,=:"`]+|\S/gu;
const ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
};

const unescaped = (text: string): string =>
  text.replace(/\\(?:x(\w\w)|u(\w{4})|([0-7]{3})|(.))/g, (_, hex, wide, octal, one: string) =>
    one
      ? (ESCAPES[one] ?? one)
      : String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex ?? wide, 16)),
  );

function termOf(token: string, rest: string[]): Term {
  if (token === '(') {
    const root = pipelineOf(rest);
    const end = rest.shift() ?? cannot('a template has no closing bracket');
    return { kind: 'field', root, path: end.split('.').slice(1) };
  }
  if (/^["`]/.test(token))
    return {
      kind: 'text',
      text: token[0] === '`' ? token.slice(1, -1) : unescaped(token.slice(1, -1)),
    };
  if (token[0] === "'")
    return { kind: 'number', text: String(unescaped(token.slice(1, -1)).codePointAt(0)) };
  if (/^-?\d/.test(token)) return { kind: 'number', text: token };
  if (/^\w+$/.test(token)) return { kind: 'name', text: token };
  const [, called, members] = /^(\w+)\.([\w.]+)$/.exec(token) ?? [];
  if (called && members)
    return { kind: 'field', root: pipelineOf([called]), path: members.split('.') };
  if (!/^(?:\$\w*|\.|(?=\.))(?:\.[\p{L}\w]+)*$/u.test(token))
    cannot(`a template has '${token}', which Task cannot read either`);
  const [root, ...path] = token.split('.');
  return { kind: 'field', root: root || undefined, path: path.filter(Boolean) };
}

function pipelineOf(tokens: string[]): Pipeline {
  const sign =
    [1, 3].find((at) => /^:?=$/.test(tokens[at] ?? '') && tokens[0]?.startsWith('$')) ?? -1;
  const start = tokens.splice(0, sign + 1);
  const commands: Term[][] = [[]];
  while (tokens[0] && !tokens[0].startsWith(')')) {
    const token = tokens.shift() ?? '';
    if (token === '|') commands.push([]);
    else commands.at(-1)?.push(termOf(token, tokens));
  }
  if (commands.some((terms) => !terms.length)) cannot('a template has an empty action');
  return {
    names: start.filter((one) => one.startsWith('$')),
    declares: start.includes(':='),
    commands,
  };
}

/** Text, and the words of each action. */
function split(template: string): (string | string[])[] {
  const all: (string | string[])[] = [];
  let [at, trimsStart] = [0, false];
  for (;;) {
    const start = template.indexOf('{{', at);
    const text = template.slice(at, start < 0 ? undefined : start);
    ACTION.lastIndex = start;
    const action =
      start < 0 ? undefined : (ACTION.exec(template) ?? cannot('a template has no closing }}'));
    const kept = trimsStart ? text.trimStart() : text;
    all.push(action?.[1] ? kept.trimEnd() : kept);
    if (!action) return all;
    if (action[2] !== undefined) all.push(action[2].match(TOKEN) ?? []);
    [at, trimsStart] = [ACTION.lastIndex, Boolean(action[3])];
  }
}

function block(
  kind: 'if' | 'with' | 'range',
  tokens: string[],
  rest: (string | string[])[],
): Piece {
  const pipeline = pipelineOf(tokens);
  const then = piecesOf(rest);
  const [end, next, ...more] = rest.shift() ?? cannot(`a template's ${kind} has no end`);
  if (next === 'if' || next === 'with')
    return { kind, pipeline, then, else: [block(next, more, rest)] };
  const otherwise = end === 'else' ? piecesOf(rest) : [];
  if (end === 'else' && !rest.shift()) cannot(`a template's ${kind} has no end`);
  return { kind, pipeline, then, else: otherwise };
}

function piecesOf(rest: (string | string[])[]): Piece[] {
  const pieces: Piece[] = [];
  for (let next = rest[0]; next !== undefined; next = rest[0]) {
    const [keyword] = typeof next === 'string' ? [] : next;
    if (keyword === 'end' || keyword === 'else') break;
    rest.shift();
    if (typeof next === 'string') pieces.push(next);
    else if (keyword === 'if' || keyword === 'with' || keyword === 'range')
      pieces.push(block(keyword, next.slice(1), rest));
    else pieces.push({ kind: 'print', pipeline: pipelineOf(next) });
  }
  return pieces;
}

export function parseTemplate(template: string): Piece[] {
  const rest = split(template);
  const pieces = piecesOf(rest);
  return rest.length ? cannot('a template has an end too many') : pieces;
}
