// What a run of `task` inside a task becomes.
import type { Value } from '../description/types.ts';
import type { Directory } from '../description/uses.ts';
import { ROOT } from '../description/values.ts';
import {
  followedBy,
  freshCall,
  HELP,
  inTurn,
  isDynamic,
  nameOf,
  type RunWord,
} from '../shell/own-runs.ts';
import { cannot } from '../source.ts';
import type { Task } from './files.ts';

const LISTS = /^(?:-l|-a|-la|-al|--list|--list-all|--help|-h)$/;
const HARMLESS =
  /^(?:-s|--silent|-v|--verbose|-y|--yes|--color.*|-x|--exit-code|--output=.*|--sort=.*|-p|--parallel)$/;

export function taskRun(words: readonly RunWord[], tasks: Directory<Task>): Value | undefined {
  const end = [...words.map(({ text }) => text), '--'].indexOf('--');
  const own = words.slice(0, end);
  // As in `-t {{.ROOT_TASKFILE}}`.
  const file = own.findIndex(({ text }) => /^(?:-t|--taskfile)$/.test(text));
  if (
    file >= 0 &&
    /^\uFFFC\/taskfile(?:\.dist)?\.ya?ml$/i.test(own[file + 1]?.text ?? '') &&
    own[file + 1]?.value.includes(ROOT[0] ?? '')
  )
    own.splice(file, 2);
  if (
    own.some(({ text }) =>
      /^(?:-[dtg]|-[al]*j[al]*|--(?:json|dir|taskfile|global|version|init|completion))(?:=|$)/.test(
        text,
      ),
    )
  )
    return undefined;
  if (own.some(({ text }) => LISTS.test(text))) return HELP;
  const option = own.find(({ text }) => text.startsWith('-') && !HARMLESS.test(text));
  if (option) cannot(`a run of task with ${option.text}`);
  const settings = own.filter(({ text }) => /^\w+=/.test(text));
  const names = own.filter((word) => !word.text.startsWith('-') && !settings.includes(word));
  if (names.some((word) => !isDynamic(word) && !tasks.find([word.text]).length)) return undefined;
  const goals = names.length ? names.map(nameOf) : [['default']];
  const rest = words.slice(end + 1);
  return inTurn(
    goals.map((goal) =>
      followedBy(
        freshCall(
          goal,
          settings.map(({ value }) => value),
        ),
        rest,
      ),
    ),
  );
}
