// What a run of `mise` inside a task becomes.
import type { Value } from '../description/types.ts';
import { joinAll } from '../description/values.ts';
import {
  followedBy,
  freshCall,
  HELP,
  inTurn,
  isDynamic,
  nameOf,
  type RunWord,
} from '../shell/own-runs.ts';
import { oneOf } from '../source.ts';

/** `mise NAME` runs a task, unless mise has a command of that name. */
const OWN_COMMANDS = oneOf(`
  install use up upgrade env set ls exec x fmt lock generate watch trust which where doctor version sync
  prune link prepare deps`);
const HARMLESS =
  /^(?:-q|--quiet|-r|--raw|-y|--yes|-v|--verbose|--no-timings|--output=.*|--jobs=.*|-j\d+)$/;

/** `namesOf` gives the tasks that a name or a pattern stands for. */
export function miseRun(
  given: readonly RunWord[],
  namesOf: (pattern: string) => string[],
): Value | undefined {
  const words = [...given];
  const skipOptions = (): void =>
    void words.splice(
      0,
      [...words, undefined].findIndex((word) => !HARMLESS.test(word?.text ?? '')),
    );
  skipOptions();
  const line = words.map(({ text }) => text).join(' ');
  if (/^tasks?(?: (?:ls|list))?(?: -\S+)*$|^(?:run|r)$/.test(line)) return HELP;
  if (/^(?:install|i)$/.test(line)) return freshCall(['+tools']);
  if (/^(?:exec|x) -- ./.test(line))
    return joinAll(
      words.slice(2).map(({ value }) => value),
      ' ',
    );
  const isExplicit =
    words.splice(0, /^tasks? (?:run|r) /.test(line) ? 2 : Number(/^(?:run|r) /.test(line))).length >
    0;
  if (!isExplicit && OWN_COMMANDS.has(words[0]?.text ?? '')) return undefined;
  skipOptions();
  const runs: Value[] = [];
  for (let word = words.shift(); word; word = words.shift()) {
    const own = words.splice(0, [...words.map(({ text }) => text), ':::'].indexOf(':::'));
    const names =
      isDynamic(word) && isExplicit ? [nameOf(word)] : namesOf(word.text).map((name) => [name]);
    if (!names.length) return undefined;
    runs.push(
      ...names.map((name) =>
        followedBy(freshCall(name), own[0]?.text === '--' ? own.slice(1) : own),
      ),
    );
    words.shift();
  }
  return runs.length ? inTurn(runs) : undefined;
}
