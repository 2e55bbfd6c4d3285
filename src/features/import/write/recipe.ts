// Writes a command's steps as a recipe: a line for each, or else one script.
import type { Command, Part, Step, Value } from '../description/types.ts';
import { applies, variablesIn } from '../description/uses.ts';
import { argumentsOf, join, joinAll, literalOf, quoted, trimmed } from '../description/values.ts';
import {
  asOne,
  asTest,
  indented,
  inSubshell,
  isSelfContained,
  quotesLines,
  separateLines,
  tolerated,
  withWholeContinuations,
} from '../shell/shapes.ts';
import { scan, sketch, slice, spansLines, usesPositions, withHoles } from '../shell/words.ts';
import { commentLines, wrapCommand } from './layout.ts';
import type { Text } from './text.ts';

type Choice = Extract<Part, { kind: 'if' }>;

export function guardSteps({ preconditions }: Command): Step[] {
  return preconditions.map(({ test: asked, message }) => {
    const { start, test } = asTest(asked);
    return {
      text: join(start, test, ' || { echo ', quoted(message), ' >&2; exit 1; }'),
      isQuiet: true,
    };
  });
}

/** Whether make can decide it as it reads, with `ifeq` around whole lines. */
const isBlock = (part: Part): part is Choice =>
  typeof part !== 'string' &&
  part.kind === 'if' &&
  [part.then, part.else].some((side) => /(?<!\\)\n/.test(withHoles(side)) || side.some(isBlock)) &&
  !['output', 'shell', 'stem', 'error'].some((one) => applies([part.test], one)) &&
  !variablesIn([part.test]).some(({ role }) => role === 'item');

export const blockTests = (value: Value): Value[] =>
  value
    .filter(isBlock)
    .flatMap((part) => [part.test, ...blockTests(part.then), ...blockTests(part.else)]);

export function conditional(text: Text, test: Value): string {
  const [negated] = argumentsOf(test, 'not') ?? [];
  const [one = negated ?? test, other] = argumentsOf(negated ?? test, 'same') ?? [];
  const [left, right] = [one, other ?? []].map((side) =>
    text.argument(side, 'assignment').replace(/^(?=\s)|(?<=\s)$/g, '$(empty)'),
  );
  return `${!negated === !other ? 'ifneq' : 'ifeq'} (${left},${right})`;
}

function startsLine([first, ...rest]: Value): boolean {
  if (first === undefined) return true;
  if (typeof first === 'string')
    return /^[ \t]*\n/.test(first) || (!first.trim() && startsLine(rest));
  return isBlock(first) && [first.then, first.else].every((side) => startsLine([...side, ...rest]));
}

/** Make would echo such a line as code that nobody wrote. */
function startsWithCall([first]: Value): boolean {
  if (typeof first !== 'object') return false;
  if (first.kind === 'if') return startsWithCall(first.then.length ? first.then : first.else);
  return first.kind === 'each' ? startsWithCall(first.body) : first.kind === 'call';
}

export class Recipe {
  constructor(
    private readonly text: Text,
    private readonly shell: readonly string[],
  ) {}

  of(command: Command): { lines: string[]; isScript: boolean } {
    if (command.isScript)
      return { lines: this.scriptLines(command.steps[0]?.text ?? [], false), isScript: true };
    const steps = [...guardSteps(command), ...command.steps]
      .filter(({ text }) => text.length)
      .map((step) => ({
        ...step,
        text: withWholeContinuations(step.text),
      }));
    const apart = steps.map((step) => {
      if (quotesLines(step.text)) return undefined;
      if (!spansLines(step.text)) return [step.text];
      const stopsEarly = this.shell.some((word) => /^-[a-z]*e|^errexit$/.test(word));
      return stopsEarly && !step.mayFail ? separateLines(step.text) : undefined;
    });
    const isScript =
      steps.length > 0 &&
      (apart.includes(undefined) ||
        Boolean(command.shell) ||
        steps.some((step) => step.isDeferred));
    // A script would get the command's words as $1 and so on.
    const looks =
      command.parameters.length && steps.some(({ text }) => usesPositions(withHoles(text)));
    if (isScript && looks) steps.splice(command.preconditions.length, 0, { text: ['set --'] });
    if (isScript)
      return {
        lines: this.script(steps, command.shell ?? this.shell, command.preconditions.length),
        isScript,
      };
    const lines = steps.flatMap((step, index) => [
      ...commentLines(step.comments).filter(Boolean),
      ...(apart[index] ?? []).map((line) => this.line(step, line, apart[index]?.length !== 1)),
    ]);
    return { lines, isScript };
  }

  private line({ isQuiet, mayFail }: Step, value: Value, isPiece: boolean): string {
    const text = this.text.of(value, 'recipe');
    const isSilent = isQuiet || startsWithCall(value) || (isPiece && text.startsWith('#'));
    // Make would take these for its own.
    const shield = /^[-+@]/.test(text) ? '\\' : '';
    const ending = /(?<!\\)(?:\\\\)*\\$/.test(text) ? '\\' : '';
    return this.tabbed(
      wrapCommand(`${isSilent ? '@' : ''}${mayFail ? '-' : ''}${shield}${text}${ending}`),
    );
  }

  private tabbed(text: string): string {
    return text.replace(/^/gm, '\t');
  }

  private script(steps: readonly Step[], shell: readonly string[], guards: number): string[] {
    const cleanups: string[] = [];
    const stopsEarly = shell.some((word) => /^-[a-z]*e|^errexit$/.test(word));
    const pieces = steps.map((step, index): Value => {
      const { text, mayFail, isDeferred } = step;
      if (isDeferred) return this.deferred(text, cleanups);
      const isLast = index === steps.length - 1;
      if (mayFail) return stopsEarly ? tolerated(text) : join(asOne(text), ' || true');
      if (isLast || index < guards || literalOf(text) === 'set --') return text;
      if (!stopsEarly) return join(asOne(text), ' || exit');
      return isSelfContained(text) ? text : inSubshell(text);
    });
    const last = pieces.at(-1) ?? [];
    if (cleanups.length && !steps.at(-1)?.isDeferred && !isSelfContained(last))
      pieces.splice(-1, 1, inSubshell(last));
    const isUsual = shell.join(' ').replace(/.*env /, '') === 'bash -euo pipefail';
    const isAlike =
      shell.join(' ') === 'bash -e' && !/[$\uFFFC]|[^|]\|[^|]/.test(pieces.map(sketch).join());
    const start = shell[0]?.startsWith('/')
      ? shell.join(' ')
      : `/usr/bin/env ${shell[1] ? '-S ' : ''}${shell.join(' ')}`;
    const needsStart = (!isUsual && !isAlike) || /^(?:#!|[-+@])/.test(sketch(pieces[0] ?? []));
    return [
      ...(needsStart ? [`\t#!${start}`] : []),
      ...pieces.flatMap((piece, index) => [
        ...commentLines(steps[index]?.comments).filter(Boolean),
        ...this.scriptLines(piece, true),
      ]),
    ];
  }

  /** The latest cleanup runs first, and none changes the status. */
  private deferred(text: Value, cleanups: string[]): Value {
    const asksStatus = sketch(text).includes('exit_code');
    const isShort =
      !cleanups.length && !asksStatus && !spansLines(text) && !/['\uFFFC]/.test(sketch(text));
    const name = `cleanup${cleanups.length + 1}`;
    const body = tolerated(text);
    cleanups.unshift(isShort ? (literalOf(body) ?? name) : name);
    if (asksStatus)
      cleanups.splice(
        0,
        cleanups.length,
        'exit_code=$?',
        ...cleanups.filter((one) => one !== 'exit_code=$?'),
      );
    else if (cleanups[1] === 'exit_code=$?') cleanups.splice(0, 2, 'exit_code=$?', name);
    const definition = spansLines(body)
      ? join(name, '() {\n', indented(body), '\n}\n')
      : join(name, '() { ', body, '; }\n');
    return join(cleanups.includes(name) ? definition : [], `trap '${cleanups.join('; ')}' EXIT`);
  }

  private scriptLines(value: Value, mayWrap: boolean): string[] {
    const isRigid = scan(sketch(value)).isRigid;
    const at = isRigid && /<</.test(sketch(value)) ? -1 : value.findIndex(isBlock);
    const [block, before, after] = [value[at], value.slice(0, at), value.slice(at + 1)];
    if (
      !block ||
      !isBlock(block) ||
      /\\\n[^\n]*$/.test(withHoles(before)) ||
      /\\\n?\s*$/.test(withHoles(block.then))
    ) {
      const lines = this.text.of(value, 'recipe').split('\n');
      const isJoined = (index: number): boolean => lines[index - 1]?.endsWith('\\') ?? false;
      return lines.map((line, index) => {
        if (!line && !isJoined(index)) return '';
        return this.tabbed(
          mayWrap && !isRigid && !line.endsWith('\\') && !/\[\[|\(\(/.test(line)
            ? wrapCommand(line, true)
            : line,
        );
      });
    }
    // What shares a line with the choice goes into both of its sides.
    const start = startsLine(value.slice(at)) ? Infinity : withHoles(before).lastIndexOf('\n') + 1;
    const end =
      startsLine(after) ||
      ([block.then, block.else].every((side) => /(?:^|\n)[ \t]*$/.test(withHoles(side))) &&
        !withHoles(slice(before, start)).trim())
        ? 0
        : `${withHoles(after)}\n`.indexOf('\n');
    const linesOf = (piece: Value): string[] => {
      const tidy = trimmed(piece);
      return tidy.length ? this.scriptLines(tidy, mayWrap) : [];
    };
    const [then, otherwise] = [block.then, block.else].map((side) =>
      linesOf(joinAll([slice(before, start), side, slice(after, 0, end)])),
    );
    return [
      ...linesOf(slice(before, 0, start)),
      conditional(this.text, block.test),
      ...(then ?? []),
      ...(otherwise?.length ? ['else', ...otherwise] : []),
      'endif',
      ...linesOf(slice(after, end)),
    ];
  }
}
