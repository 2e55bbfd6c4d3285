// Joins pieces of shell text, so that each still acts as if it had a shell of its own.
import type { Value } from '../description/types.ts';
import { callsIn, variablesIn } from '../description/uses.ts';
import {
  apply,
  argumentsOf,
  choose,
  either,
  join,
  joinAll,
  knownOf,
  opened,
  quoted,
  sole,
  trimmed,
} from '../description/values.ts';
import { isAssignment, scan, sketch, slice, spansLines, withHoles } from './words.ts';
import { oneOf } from '../source.ts';

/** What these do outlasts them, or ends the shell. */
const LASTING = oneOf(`
  cd pushd popd export unset set shopt shift exit return exec eval source . trap umask ulimit alias read
  mapfile readarray declare typeset local readonly let function for select case wait`);

/** Whether it leaves the shell as it was, and `set -e` sees its failure. */
export function isSelfContained(value: Value): boolean {
  const text = sketch(value);
  const { commands, operators, keywords } = scan(text);
  const lasts = commands.some((words) => {
    const program = words.find((word) => !isAssignment(word));
    return !program || LASTING.has(program.text);
  });
  const escapes = ['&&', '&', '('].some((one) => operators.has(one)) || keywords.has('!');
  return !lasts && !escapes && !/\$\{\w+:?=|\$\?/.test(text);
}

export function indented(value: Value): Value {
  if (scan(sketch(value)).isRigid) return value;
  const deepen = (parts: Value): Value =>
    parts.map((part) => {
      if (typeof part === 'string') return part.replace(/\n(?!\n)/g, '\n  ');
      return part.kind === 'if'
        ? { ...part, then: deepen(part.then), else: deepen(part.else) }
        : part;
    });
  return join('  ', deepen(value));
}

/** A template may leave nothing of a command, and the shell allows no empty brackets. */
export function neverEmpty(value: Value): Value {
  if (value.some((part) => (typeof part === 'string' ? part.trim() : part.kind === 'call')))
    return value;
  const part = sole(trimmed(value, /^\s+|\s+$/g));
  if (part?.kind === 'if') return choose(part.test, neverEmpty(part.then), neverEmpty(part.else));
  if (part) return knownOf([part])?.trim() ? value : either([part], [':']);
  return withHoles(value).trim() ? join(':; ', value) : [':'];
}

export function inSubshell(given: Value): Value {
  const value = neverEmpty(given);
  if (spansLines(value) || scan(sketch(value)).hasComment)
    return join('(\n', indented(value), '\n)');
  const space = withHoles(value).startsWith('(') ? ' ' : '';
  return join('(', space, value, space, ')');
}

/** As one command, which others may follow and which a redirection covers. */
export function asOne(value: Value): Value {
  const { operators, keywords, hasComment } = scan(sketch(value));
  const isSimple = !operators.size && !keywords.size && !hasComment && !/>/.test(sketch(value));
  return isSimple && isSelfContained(value) ? neverEmpty(value) : inSubshell(value);
}

/** Whether a failure in its middle ends it only through `set -e`, which does not hold before `||` or in an `if`. */
function needsErrexit(value: Value): boolean {
  const { operators } = scan(sketch(value).replace(/[;\s]+$/, ''));
  return operators.has('\n') || operators.has(';');
}

/** As a test that prints nothing, and what has to stand before the command that asks it. */
export function asTest(value: Value): { start: Value; test: Value } {
  const silent = /^(?:test|\[\[?) [^;&|\n]*$/.test(sketch(value)) ? '' : ' >/dev/null 2>&1';
  return needsErrexit(value)
    ? { start: join(inSubshell(value), silent, ' & '), test: ['wait $!'] }
    : { start: [], test: join(asOne(value), silent) };
}

/** As a command whose failure does not count, in a shell with `set -e`. */
export function tolerated(value: Value): Value {
  if (!needsErrexit(value)) return join(asOne(value), ' || true');
  const gap = spansLines(value) ? '\n' : '; ';
  return join('set +e', gap, inSubshell(join('set -e', gap, value)), gap, 'set -e');
}

/** Its lines, if running each in a shell of its own comes to the same. */
export function separateLines(value: Value): Value[] | undefined {
  const text = withHoles(value);
  const { keywords, isRigid } = scan(text);
  if (keywords.size || isRigid || /(?:\||&&)\s*(?:#.*)?\n/.test(text)) return undefined;
  const lines = [...text.matchAll(/(?:\\[^]|[^\n])+/g)]
    .map(({ 0: line, index }) => trimmed(slice(value, index, index + line.length), /^\s+|\s+$/g))
    .filter((line) => line.length);
  const isWhole = (line: Value): boolean =>
    !spansLines(line) && sketch(line).split('(').length === sketch(line).split(')').length;
  const areApart = lines.slice(0, -1).every(isSelfContained) && !/\$\?/.test(text);
  return areApart && lines.every(isWhole) ? lines : undefined;
}

export const isBourne = ([program = '', ...options]: readonly string[]): boolean =>
  /(?:^|\/)env$/.test(program)
    ? isBourne(options.filter((word) => word !== '-S'))
    : /(?:^|\/)(?:ba|da|z|k|a)?sh$/.test(program);

/** A shell's words less its `-c`, if make can use it as its SHELL. */
export function asMakeShell(words: readonly string[]): string[] | undefined {
  if (!isBourne(words) || words.some((word) => !/^[\w./+-]+$/.test(word))) return undefined;
  return words
    .map((word) => (/^-[a-zA-Z]+$/.test(word) ? word.replace('c', '') : word))
    .filter((word) => word !== '-');
}

/** A command that hands the text to a program such as `python -c`. */
export function handedTo(words: readonly string[], text: Value): Value {
  return joinAll([...words.map((word) => quoted([word])), apply('quote', text)], ' ');
}

/** A template's `{{- if}}` parts a backslash from its newline. This joins them again. */
export function withWholeContinuations(value: Value): Value {
  const parts = [...value];
  parts.forEach((part, index) => {
    const [before, after] = [parts[index - 1], parts[index + 1]];
    if (typeof part === 'string' || part.kind !== 'if' || typeof before !== 'string') return;
    const isBetween = (side: Value): boolean => /^(?:\n[^]*\\)?$/.test(withHoles(side));
    if (!before.endsWith('\\') || !isBetween(part.then) || !isBetween(part.else)) return;
    const inner = (side: Value): Value => trimmed(side, /^\s+|\s*\\$/g);
    parts[index - 1] = `${before}\n  `;
    parts[index] = { ...part, then: inner(part.then), else: inner(part.else) };
    parts.splice(
      index + 1,
      typeof after === 'string' ? 1 : 0,
      ` \\${typeof after === 'string' ? after : ''}`,
    );
  });
  return parts.length === value.length ? parts : withWholeContinuations(parts);
}

const PRINTS_LINES = [
  /[^\\]\n|\\n.*\\n/,
  /(?:which|command -v) \S+ (?:2>\S+ )?&&/,
  /\b(?:find|ls|grep|list|log|diff|status|cat|task|just|mise)\b/,
];

/** Whether a word may well have several lines, from a command's output or a call. A recipe's line cannot hold it. */
export function quotesLines(value: Value): boolean {
  const isGivenLines =
    variablesIn([value]).some(({ hasLines }) => hasLines) ||
    value.some((part) => sketch(argumentsOf([part], 'quote')?.[0] ?? []).includes('\n'));
  if (
    isGivenLines ||
    callsIn([value]).some(({ words }) => words.some((word) => sketch(word.value).includes('\n')))
  )
    return true;
  const texts = value.map((part) => {
    const [command] = argumentsOf(opened([part]), 'output') ?? [];
    const lists = command && PRINTS_LINES.some((pattern) => pattern.test(sketch(command)));
    return lists || (command && callsIn([command]).length)
      ? '\n'
      : withHoles([part]).replaceAll('\n', ' ');
  });
  return texts.includes('\n') && scan(texts.join('')).isRigid;
}
