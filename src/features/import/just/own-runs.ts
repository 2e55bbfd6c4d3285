// What a run of `just` inside a recipe becomes.
import { basename } from 'node:path';
import type { Value } from '../description/types.ts';
import { apply, joinAll } from '../description/values.ts';
import {
  followedBy,
  freshCall,
  HELP,
  inTurn,
  isDynamic,
  nameOf,
  type RunWord,
} from '../shell/own-runs.ts';
import { HOLE } from '../shell/words.ts';
import { cannot } from '../source.ts';
import { recipesAt, type Module } from './modules.ts';
import { type Recipe } from './parse.ts';

const LISTS = /^(?:-u?lu?|--list|--summary|--choose|--help|-h|--groups)$/;
const HARMLESS = /^(?:-q|--quiet|-v|--verbose|--yes|--unstable|--no-highlight|--color=.*|--one)$/;

export const nameIn = (module: Module, name: string): string => [...module.path, name].join(':');

/** A name that the shell works out may be a module's, with two colons. */
function goalOf(word: RunWord, { modules }: Module): Value {
  if (!modules.size) return nameOf(word);
  if (!/[$`]/.test(word.text))
    return nameOf(word).map((part) =>
      typeof part === 'string' ? part.replaceAll('::', ':') : part,
    );
  return apply('verbatim', joinAll(['$(echo ', word.value, ' | sed s/::/:/g)']));
}

/** A word such as NAME=x would set that argument, so it goes by its own argument's name. */
function asWords(words: readonly RunWord[], { parameters }: Recipe): RunWord[] {
  return words.map((word, index) => {
    const own = parameters[index];
    const isSetting = parameters.some(({ name }) => word.text.startsWith(`${name}=`));
    return isSetting && own && !own.sign
      ? { ...word, value: joinAll([own.name, word.value], '=') }
      : word;
  });
}

/** `module` is the one whose justfile just would find. */
export function justRun(
  given: readonly RunWord[],
  module: Module,
  root: Module,
): Value | undefined {
  const words = [...given];
  const settings: Value[] = [];
  let [start, lists] = [module, false];
  for (let word = words[0]; word && /^-|^[\w-]+=/.test(word.text); word = words[0]) {
    words.shift();
    if (LISTS.test(word.text)) lists = true;
    else if (/^(?:-f|--justfile)(?:=|$)/.test(word.text)) {
      const path = word.text.includes('=') ? word.text : (words.shift()?.text ?? '');
      if (
        !path.endsWith(`${HOLE}/${basename(root.source.path)}`) &&
        !lists &&
        !given.some(({ text }) => LISTS.test(text))
      )
        return undefined;
      start = root;
    } else if (word.text === '--set') {
      const [name, value] = words.splice(0, 2);
      settings.push(joinAll([name?.value ?? [], value?.value ?? []], '='));
    } else if (!word.text.startsWith('-')) settings.push(word.value);
    else if (
      /^(?:-[dg]|--working-directory|--global-justfile|--version|--completions|--fmt)$/.test(
        word.text,
      )
    )
      return undefined;
    else if (!HARMLESS.test(word.text) && !given.some(({ text }) => LISTS.test(text)))
      cannot(`a run of just with ${word.text}`);
  }
  if (
    lists ||
    given.some(({ text }, index) => LISTS.test(text) && given[0]?.text.startsWith('-') && index)
  )
    return HELP;
  const runs: Value[] = [];
  for (let word = words.shift(); word; word = words.shift()) {
    if (isDynamic(word))
      return joinAll([...runs, followedBy(freshCall(goalOf(word, root), settings), words)], ' && ');
    const path = word.text.split('::');
    const inner = (): Module | undefined =>
      path.reduce((one: Module | undefined, name) => one?.modules.get(name), start);
    while (inner() && words[0]) path.push(words.shift()?.text ?? '');
    const [found] = recipesAt(start, path);
    if (!found) return inner() ? freshCall([nameIn(start, path.join(':'))], settings) : undefined;
    const { parameters } = found.recipe;
    const takesAll =
      parameters.some(({ sign }) => sign) ||
      words.some((one) => isDynamic(one) || one.text.startsWith('-'));
    const own = words.splice(0, takesAll && parameters.length ? Infinity : parameters.length);
    runs.push(
      followedBy(
        freshCall([nameIn(found.module, found.recipe.name)], settings),
        asWords(own, found.recipe),
      ),
    );
  }
  const [first] = start.recipes;
  return runs.length ? inTurn(runs) : first && freshCall([nameIn(start, first.name)], settings);
}
