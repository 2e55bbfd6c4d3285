// Completion: the scripts for each shell, and the words that they ask for. It reads makefiles and runs nothing.
import { files } from 'embedded';
import { atGoal, topMember, type ReadModel } from '../insight/modules.ts';
import { argumentsOf } from '../insight/targets.ts';
import { printable } from '../insight/terminal.ts';
import { statOf } from '../model/disk.ts';
import { forgetMakefiles } from '../model/makefiles.ts';
import type { Feature, Model } from '../model/model.ts';
import { isKnown } from '../model/names.ts';
import { defaultMakefile } from '../model/project.ts';
import { thisWorld } from '../model/read.ts';
import { walk } from '../model/walk.ts';
import { readable } from '../syntax/text.ts';
import { goToMakefile } from './help.ts';
import { fileOffers, makeOffers, wordOffers, type Offer } from './offers.ts';

/** The exit status that hands a word over to the shell's own completion. */
export const NOT_OURS = 3;

const VALUED =
  /^(?:-[A-Za-z]*[CfIoWE]|--(?:directory|file|makefile|include-dir|old-file|new-file|what-if|assume-\w+|eval))$/;

export function completionScript(shell: string): string | undefined {
  return files[`install/completion/make.${shell}`]?.trimEnd();
}

interface CommandLine {
  readonly folders: string[];
  readonly makefiles: string[];
  readonly goals: string[];
  readonly variables: Map<string, string>;
  /** The next word belongs to an option. */
  wantsValue: boolean;
}

function readCommandLine(before: readonly string[]): CommandLine {
  const line: CommandLine = {
    folders: [],
    makefiles: [],
    goals: [],
    variables: new Map(),
    wantsValue: false,
  };
  const rest = before.map((word) => word.replace(/^~(?=\/|$)/, process.env.HOME ?? '~'));
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    line.wantsValue = VALUED.test(word) && !rest.length;
    const option = VALUED.test(word)
      ? word + (word.startsWith('--') ? '=' : '') + rest.shift()
      : word;
    const folder = /^(?:-[a-zBLRS]*C|--directory=)(.+)/s.exec(option)?.[1];
    const makefile = /^(?:-[a-eg-zBLRS]*f|--(?:make)?file=)(.+)/s.exec(option)?.[1];
    const [, name, value = ''] = /^([^\s:=-][^\s:=]*):*=(.*)$/s.exec(option) ?? [];
    if (folder) line.folders.push(folder);
    else if (makefile) line.makefiles.push(makefile);
    else if (name) line.variables.set(name, value);
    else if (!option.startsWith('-')) line.goals.push(option);
  }
  return line;
}

/**
 * Lines of "word<tab>description" for the last of `typedWords`, which are the words after "make".
 * Nothing if the shell knows better: for make's options, and in a project without MakePlus.
 */
export function complete(
  features: readonly Feature[],
  typedWords: readonly string[],
  isDoor: boolean,
): string[] | undefined {
  const typed = typedWords.at(-1) ?? '';
  const before = typedWords.slice(0, -1);
  const asksHelp = isDoor && /^(?:--help|-h)$/.test(before[0] ?? '');
  // At the front door, all after the first goal may be that goal's.
  const goalAt = before.findIndex((_, index) =>
    readCommandLine(before.slice(0, index + 1)).goals.some((one) => !/^\+(?:why|watch)$/.test(one)),
  );
  const dashes = before.indexOf('--');
  const end = isDoor ? goalAt + 1 : dashes;
  const whole = readCommandLine(before);
  const head = end > 0 ? readCommandLine(before.slice(0, end)) : whole;
  const here = fileOffers(typed);
  const home = process.cwd();
  const open = ({ folders, makefiles, variables }: CommandLine): [Model, ReadModel] | undefined => {
    process.chdir(home);
    forgetMakefiles();
    if (isDoor && !folders.length && !makefiles.length) goToMakefile();
    for (const folder of folders) {
      if (!statOf(folder)?.isDirectory()) return undefined;
      process.chdir(folder);
    }
    const read: ReadModel = (roots) =>
      walk({ features, roots, learned: [], world: thisWorld(variables) });
    const model = read(makefiles.length ? makefiles : defaultMakefile());
    return model.includeLine && [model, read];
  };
  const forGoal = (): Offer[] | undefined => {
    const [model, read] = open(head) ?? [];
    const words = before.slice(isDoor ? end : end + 1);
    return (
      model &&
      read &&
      atGoal(topMember(model), head.goals.at(-1) ?? '', read, (member, goal) =>
        argumentsOf(member.model, goal).length
          ? wordOffers(member.model, goal, words, typed, here)
          : undefined,
      )
    );
  };
  const forMake = (): Offer[] | undefined => {
    const [model, read] =
      (whole.wantsValue || typed.startsWith('-') ? undefined : open(whole)) ?? [];
    return model && read && makeOffers(model, read, whole, typed, here);
  };
  const found = (end > 0 && !asksHelp ? forGoal() : undefined) ?? forMake();
  const offers = found?.filter(([word]) => word && isKnown(word) && word.startsWith(typed));
  if (!offers) return undefined;
  return [...new Map(offers)].map((offer) =>
    offer.map((text) => printable(readable(text)).replaceAll('\t', ' ')).join('\t'),
  );
}

/** The words after the first of a line that is being typed, less their quotes. */
export function wordsOfLine(line: string): string[] {
  const found = [...`${line}\0`.matchAll(/(?:\\.|'[^']*'?|"(?:\\.|[^"\\])*"?|[^\s'"])+/gs)];
  return found
    .slice(1)
    .map(([word]) =>
      word
        .replace('\0', '')
        .replace(
          /\\(.)|'([^']*)'?|"((?:\\.|[^"\\])*)"?/gs,
          (_, escaped?: string, single?: string, double?: string) =>
            escaped ?? single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? '',
        ),
    );
}
