// Calls that set CLI_ARGS. Most can give their text as the words after the goal.
import type { Directory } from '../description/uses.ts';
import { callsAmong, fullName, type Task } from './files.ts';
import type { Node } from './yaml.ts';

const WORDS = 'CLI_ARGS';

const wordsIn = (call: Node): Node | undefined => call.map('vars').get(WORDS);

/** The variable is what the callee would have had anyway. */
export const isNeedless = (key: string, { text = '' }: Node): boolean =>
  key === WORDS && /^\{\{ *\.CLI_ARGS *\}\}$/.test(text);

/** The tasks whose CLI_ARGS has to be a variable: a call gives it shell syntax, or their own calls must not see it. */
export function takingText(all: readonly Task[], tasks: Directory<Task>): Set<Task> {
  const found = new Set(
    all.filter((task) => task.node.list('deps').length || !callsAmong(task).every(wordsIn)),
  );
  for (const task of all)
    for (const call of [...task.node.list('deps'), ...callsAmong(task)]) {
      const [words, name = ''] = [wordsIn(call), call.textAt('task')];
      if (!words || isNeedless(WORDS, words)) continue;
      const isPlain = /^[\w @%+=:,./'"-]*$/.test(words.text?.replace(/\{\{.*?\}\}/g, '') ?? '$');
      if (isPlain && !name.includes('{{') && callsAmong(task).includes(call)) continue;
      for (const callee of name.includes('{{') ? all : tasks.find(fullName([name], task)))
        found.add(callee);
    }
  return found;
}

export const isWords = (key: string, callee: Task | undefined, texts: ReadonlySet<Task>): boolean =>
  key === WORDS && callee !== undefined && !texts.has(callee) && !callee.name.includes('*');
