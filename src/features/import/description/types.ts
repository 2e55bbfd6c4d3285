// The plain description of a project's tasks. Each reader gives one, and the writer knows nothing else.
import type { Place, Remark } from '../source.ts';

/** Text that is known when make runs. As a test, it is true unless it is empty. */
export type Value = readonly Part[];

export type Part =
  | string
  | { readonly kind: 'variable'; readonly variable: Variable }
  /** A variable of the environment, of a .env file or of the command line. */
  | { readonly kind: 'outside'; readonly name: string }
  | { readonly kind: 'if'; readonly test: Value; readonly then: Value; readonly else: Value }
  | { readonly kind: 'apply'; readonly operation: Operation; readonly args: readonly Value[] }
  /** Make puts a space between the rounds, unless it `isTight`. */
  | {
      readonly kind: 'each';
      readonly item: Variable;
      readonly list: Value;
      readonly body: Value;
      readonly isTight?: boolean;
    }
  /** Shell text that runs another command. */
  | { readonly kind: 'call'; readonly call: Call };

/** write/operations.ts has the make text of each. */
export type Operation =
  | 'root'
  | 'cwd'
  | 'stem'
  | 'system'
  | 'processor'
  | 'same'
  | 'not'
  | 'and'
  | 'or'
  | 'contains'
  | 'startsWith'
  | 'endsWith'
  | 'among'
  | 'exists'
  | 'replace'
  | 'trim'
  | 'strip'
  | 'upper'
  | 'lower'
  | 'quote'
  | 'quoteLines'
  | 'withoutPrefix'
  | 'withoutSuffix'
  | 'word'
  | 'laterWords'
  | 'besides'
  | 'firstWord'
  | 'lastWord'
  | 'wordCount'
  | 'sort'
  | 'split'
  | 'unsplit'
  | 'glob'
  | 'absolute'
  | 'under'
  | 'setOr'
  | 'verbatim'
  | 'error'
  /** What a command of the project prints. It is the whole value of a variable. */
  | 'output'
  /** What a helper prints, such as sed. */
  | 'shell';

/** The lines of a comment without their `#`, and null for a gap. */
export type Comments = readonly (string | null)[];

export interface Variable {
  /** The name that it would like. */
  readonly name: string;
  /** For a parameter, the default. */
  readonly value: Value;
  readonly role: 'plain' | 'parameter' | 'item';
  /** The command that it belongs to. */
  readonly owner?: string;
  /** A prefix for its name, should that be taken. */
  readonly module?: string;
  readonly place?: Place;
  readonly comments?: Comments;
  /** `yielding` loses to the environment. */
  exported?: 'always' | 'yielding';
  /** A call gives this parameter several lines. */
  hasLines?: boolean;
  /** A .env file takes its place. */
  losesToDotenv?: boolean;
  /** It is worked out as make reads, so it sees no command's own environment. */
  readonly isEarly?: boolean;
  /** It is a fact of the machine, which the other tool had built in. */
  readonly isFact?: boolean;
  /** All the values that it can have. */
  readonly choices?: readonly string[];
}

export interface Parameter {
  readonly variable: Variable;
  /** What calls name it. */
  readonly key: string;
  /** A `named` one is given only by name. */
  readonly kind: 'word' | 'rest' | 'flag' | 'switch' | 'named';
  readonly isRequired?: boolean;
  readonly short?: string;
  /** Its text is pasted into the recipe, where the shell splits it. */
  readonly isPasted?: boolean;
  /** Its words are pasted with the shell's quotes, also inside other quotes. */
  readonly isQuoted?: boolean;
  /** What the command needs may see it. */
  readonly isShared?: boolean;
  /** It only takes words for the end of the last step. */
  readonly isAppended?: boolean;
}

export interface Call {
  /** A command's name in the source. */
  readonly name: Value;
  /** With no key, a word goes by its position. */
  readonly words: readonly { readonly key?: string; readonly value: Value }[];
  /** Shell text in the place of the words that all commands share. */
  readonly rest?: Value;
  /** It was a run of the other tool, whose words follow as shell text. */
  readonly isFresh?: boolean;
  /** It runs, with all that it needs, whatever has run before. */
  readonly isAnew?: boolean;
  /** It has its caller's environment, as a fresh one does. */
  readonly inherits?: boolean;
  /** It has to be kept from its caller's own environment. */
  isApart?: boolean;
  /** The whole run makes it once: for each set of words, or for all the calls with this command's name here. */
  readonly once?: true | string;
  /** It stands in a check, where only the front door can start it. */
  isInCheck?: boolean;
  /** The commands that have run before it, and must not again. */
  done?: string[];
  /** The calls before it in one run of the other tool. */
  follows?: readonly Call[];
  /** What it prints is a value, so make must echo nothing. */
  isCaptured?: boolean;
  /** It works out again what commands have printed for variables. */
  forgets?: boolean;
  /** Parameters of the caller that stay in its environment. */
  exports?: readonly Variable[];
  /** Shell words of the form NAME=value, which hold for all of that run. */
  readonly settings?: readonly Value[];
}

export interface Step {
  readonly text: Value;
  readonly comments?: Comments;
  readonly isQuiet?: boolean;
  readonly mayFail?: boolean;
  /** It runs when the command ends, if it was reached. `$exit_code` is the status by then. */
  readonly isDeferred?: boolean;
  /** Its text depends on what the steps before it have done. */
  readonly looksAround?: boolean;
  /** Its text only makes these calls, which may run side by side. */
  readonly together?: readonly Call[];
}

export interface Setting {
  readonly name: string;
  readonly value: Value;
  /** It loses to the environment. */
  readonly yields?: boolean;
  readonly onlyIf?: Value;
}

export interface Tool {
  readonly name: string;
  readonly version: string;
}

export interface Command {
  /** Each `*` stands for any text. */
  name: string;
  place: Place;
  original: readonly string[];
  isPrivate: boolean;
  aliases: string[];
  description: string;
  comments: Comments;
  group?: string;
  /** Where this is false it does nothing; of several with one name, the true one counts. */
  onlyIf?: Value;
  /** Where `onlyIf` is false, it does not exist. */
  isAbsentElsewhere?: boolean;
  /** Once in a run for each set of words; or, with `ignoresLaterWords`, for the first only. */
  runsOnce: boolean;
  ignoresLaterWords?: boolean;
  /** Of the commands that have the same name here, a run makes only the first that it reaches. */
  twins?: string;
  parameters: Parameter[];
  required: { value: Value; allowed: readonly string[] }[];
  /** Variables of its own that are worked out before all that it needs. */
  early: Variable[];
  /** One stage after another. The calls of a stage run side by side. */
  needs: Call[][];
  /** A failure in a stage stops the stage's other calls. */
  failsFast?: boolean;
  /** Shell tests: it stops unless all preconditions hold, and rests if all of `status` do. */
  preconditions: { test: Value; message: Value }[];
  status: Value[];
  /** A shell test, without which it rests. */
  condition?: Value;
  /** A leading `!` leaves paths out. */
  sources: Value[];
  outputs: Value[];
  /** Whenever that does not rest, neither does this. */
  forcedBy?: Call;
  questions: Value[];
  asksFirst?: boolean;
  isInteractive?: boolean;
  folder?: Value;
  makesFolder?: boolean;
  environment: Setting[];
  /** A later file wins, and a final `?` lets one be missing. */
  dotenv: Value[];
  tools: Tool[];
  /** Those that have to be on PATH. An empty version is any. */
  programs: Tool[];
  /** If it is not the project's. */
  shell?: readonly string[];
  /** Its first step is a script, which starts with `#!`. */
  isScript?: boolean;
  /** That script gets the command's words as its own arguments. */
  readsWords?: boolean;
  steps: Step[];
  /** They run once it has ended in any way. */
  after: Call[];
  /** Why it cannot be translated. */
  fault?: Remark;
}

export interface Description {
  /** The folder where the commands run. */
  readonly root: string;
  comments: Comments;
  /** The comments after the last command. */
  ending: string[];
  /** The shell and its options, without `-c`. */
  shell: readonly string[];
  variables: Variable[];
  /** Those that are worked out at the start of a run, in this order. */
  early: Variable[];
  dotenv: Value[];
  tools: Tool[];
  /** What its .env files set now. Make would export a variable of such a name in its place. */
  readonly loaded: Map<string, string>;
  /** Variables that its commands do not inherit. */
  unset: string[];
  commands: Command[];
  defaultGoal?: string;
  /** What is left out on purpose, or is worth a look. */
  notes: Remark[];
  /** What cannot be translated, and belongs to no command. */
  faults: Remark[];
}

export function newDescription(root: string, shell: readonly string[]): Description {
  const lists = { variables: [], dotenv: [], tools: [], commands: [], notes: [], faults: [] };
  return {
    root,
    shell,
    comments: [],
    ending: [],
    early: [],
    unset: [],
    loaded: new Map(),
    ...lists,
  };
}

export function newCommand(name: string, place: Place, more: Partial<Command> = {}): Command {
  return {
    ...{ name, place, original: [], isPrivate: false, aliases: [], description: '', comments: [] },
    ...{ runsOnce: true, parameters: [], required: [], needs: [], preconditions: [], status: [] },
    ...{ sources: [], outputs: [], questions: [], environment: [], dotenv: [], tools: [] },
    ...{ programs: [], early: [], steps: [], after: [], ...more },
  };
}
