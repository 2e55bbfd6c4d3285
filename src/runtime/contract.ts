// What the compiler and the runtime promise each other. The build checks both sides against it.
// Each feature adds to it, in a contract.ts of its own.

export const CONTRACT = {
  /** What the compiler tells the runtime about a Makefile, as `make+.<fact>`. */
  facts: {
    version: 'The version of MakePlus',
    scanned: 'The makefiles that the compiler has read',
    'without-recipes': 'Patterns for makefiles that matter only if they hold an expression',
    specials: 'The + targets that the Makefile has no rule of its own for',
    'specials-used': 'Those that it names as prerequisites',
    aliases: 'Targets that are only another name for one of them',
    'default-alias': 'The default goal, if it is such a target',
    'own-shell': 'Targets and patterns that set SHELL for themselves',
    'late-faults': 'Make code, with errors that count only under conditions, for after the reading',
    unsure: 'Not empty if names may differ from those that the compiler worked out',
    shaping: 'Variables from outside that a template would build an expression from',
    exported: 'Variables that recipes get, and so checks must',
    pool: 'Blocks of stand-ins for expressions that need one for each target',
    'dormant-ids': 'The expressions that are their own occurrences',
    follows: 'Not empty if some remembered work may be a chosen rule',
    'catch-all': 'Not empty if a rule fits every name',
    seeing: 'Targets whose explicit recipes see the prerequisites that other lines add',
    'seeing-implicitly': 'The same, for the patterns of implicit rules',
    makeable: 'Patterns for all that some rule might make',
    forwards: 'Not empty if a rule of the Makefile may be for any goal',
    'computed-includes': 'Not empty if only make can name some included file',
    private: 'Not empty if any target has private variables',
    'target-variables': 'The variables in expressions that are named after a target or a stem',
    'also-phony': 'The targets that features make phony',
    'late-phony': 'Make code that adds those to it that only make can name',
    'colon-names': 'Those of them that have a colon',
    searched: 'The folders of vpath directives',
    'link-suffixes': 'The endings of the files that a built-in rule may link a program from',
    extra: 'Not empty if the Makefile sets .EXTRA_PREREQS for all',
    serial: 'The targets that .NOTPARALLEL names',
    'argument-signs': 'Text that shows that Bash code uses its arguments',
    'make-only': 'Functions of make that are not also commands',
    binary: 'The engine, when it runs with no launcher',
    throwaway: 'Not empty if the loader is a temporary file, which removes itself',
    'plus-targets': 'Patterns for the goals with a + that the Makefile may have a rule for',
    'first-goal': 'The default goal, or a + if that is not certain',
  },
  /** Facts by a key, as `make+.<table>.<key>`. */
  tables: {
    script: 'Shell code, by its name',
    needs: 'The scripts that a library check runs from, by check',
    'if-unknown': 'The mend to offer if a check is found nowhere, by check',
    body: 'The text of an inline check that runs above its definition, by check',
    hint: 'The mend to offer if nothing makes a chosen rule, by rule',
    fed: 'Not empty if a library check is given arguments, by check',
  },
  /** What is fixed about an expression or a recipe, as `make+.<id>.<field>`. */
  fields: {
    text: 'The name of the variable that make looks up: all between the brackets',
    check: "The check's name",
    traits: 'Its traits',
    at: 'Its file and line',
    written: 'How often it is written',
    'site.*': 'Its site on a target or pattern: the kind, file and line, and goals that reach it',
    patterns: 'The patterns among its sites',
    slashless: 'Those with no folder, whose stem an old make gives without one',
    uses: 'Make code that lists each use, as its number or "now", in the order of reading',
    ordered: 'Its targets whose prerequisites have an order that a second expansion would lose',
    counted: 'Not empty if its uses can be told apart, by their numbers',
    'targets.*': 'Make text for the targets of a use, if it may get its stand-in as make reads',
    'names.*': 'Make code that tells make of the other prerequisites of a use',
    awaits: 'The name of the check that it repeats',
    dormant: 'Make code that sets its other fields',
    dozed: 'Not empty once it has given its stand-in with those fields unread',
    target: 'Its targets, if it is dormant',
  },
  /** What the runtime defines for the compiler's code, as `make+.<service>`. */
  services: {
    now: 'Runs an expression as it is expanded',
    rule: 'Puts an expression off until make needs its rule',
    stir: 'The same, for one whose fields have not been read',
    'must-stir': 'Not empty if that cannot wait, though a goal leads to it',
    aims: 'The goals that are known as make reads, and a + if nothing may stay dormant',
    'stop-at': "The recipe that stops make at an expression's line",
    either: 'Does one or the other, as the field "uses" says',
    'use-list': 'Where the field "uses" puts its words',
    'from-outside': 'Which variables have values from outside the makefiles',
    declare: 'Defines rules, and leaves the default goal alone',
    escape: "Text for the inside of Bash's $'...'",
    inspecting: 'Not empty if the Makefile is only being looked at',
    edited: 'Not empty in a bundled copy whose makefiles have been edited',
    'newly-exported': 'Variables that those edits export',
    'edits-silence': 'Not empty if the edited makefiles have a .SILENT for all',
    'loaded-names': 'Variables that checks have set',
    mention: 'Makes prerequisites known before their line is expanded a second time',
    'offer-sources': 'The same, for the search for an implicit rule',
    'shows-expression': 'Not empty if a text holds an expression',
    'is-word': 'Not empty unless a program in MAKEPLUS_PATH has the name of a word',
    'plain-words': 'Those of the names that have no slash, dot or percent sign',
    bash: "Bash's path",
    empty: 'Nothing',
    newline: 'A newline',
    hash: 'A #',
    comma: 'A comma',
    open: 'A (',
    close: 'A )',
    capture: 'Starts an instance',
    'hold-back': 'Has rules wait, under -j, for the job of an expression to their left',
  },
  /** What the runtime uses of a feature, where the Makefile uses that feature. It names nothing else of one. */
  hooks: {
    edited: 'Not empty in a bundled copy whose makefiles have been edited',
    'given-names': 'The variables that arguments have set',
    'may-be-empty': 'The arguments that need no value',
    'awaited-files': 'The .env files that make is about to bring up to date',
    'typed-goals': 'The goals with their arguments, as Bash words',
    'has-tools': 'Not empty if the hooks of pins are there',
    'is-pinning': 'Not empty if an expression pins a tool',
    'note-pin': 'Hears of a pin as make reads it',
    'pin-in': 'The pin in some words',
    'pin-here': 'The pin of an occurrence, for the current target',
    'pin-for-all': 'Puts a tool on PATH',
    'pin-for-target': 'The same, for the current target',
    'stop-if-failed': 'Stops make if a tool could not be installed',
    epoch: 'Not empty if the hooks of checks that remember are there',
    'next-epoch': 'Hears that files may have changed',
    consult: 'Answers for an instance that remembers',
    'memory-settings': 'Bash settings for such an instance',
    'is-tending': 'Not empty if there may be services to start, or cleanups to keep track of',
    'before-check': 'Hears that an instance is about to be decided',
    'take-mark': 'Hears that make has come to a word on a target',
    enlist: 'Sets such an instance up',
    hurry: 'Gives an occurrence a shorter way, if it has one',
    'add-chooser': 'Hears of an occurrence that chooses remembered work',
    'take-skip': 'Takes +skip out of the rules of an instance',
    engage: 'Hears that the recipe of an instance may be about to run',
    'finish-work': 'Hears that the rules of an instance have succeeded',
    '*.follows': 'Not empty if an instance wants to hear that',
  },
  /** A library check declares its own in its header. The compiler adds those of the expression. */
  traits: {
    command: 'It stops make when false, and stands for nothing when true',
    target: 'It depends on its target',
    scoped: 'It sets or reads variables, which each target has its own of',
    loads: 'It sets variables, so it runs even when the Makefile is only looked at',
    remembers: 'It keeps state',
    task: 'It is bare and remembers, so it makes its target a task if that is no file',
    chooser: 'It remembers, chooses a rule, and asks the same for every target',
    enlists: 'It remembers, and its instances need more set-up than a name',
    skips: 'A branch is +skip',
    quick: "It is the library's, and neither waits nor changes anything",
    guards: 'It is bare, and stops make when false if the recipe would run regardless',
    pins: 'It puts a tool on PATH, which make does by itself',
    yields: 'With arguments that do not fit, a command of its name on PATH runs instead',
    noglob: 'Its bare arguments split, but do not glob',
    whole: 'Its bare arguments neither split nor glob',
    not: 'It has a leading !',
    must: 'It stops make when false',
    bare: 'It has no ?, | or final !',
    flows: 'What it gives reaches a rule line',
    placed: 'It is written only in rule lines',
    takes: 'It names the arguments of its target',
    marks: 'It is a word that make code hears of',
    waits: 'It repeats another check',
    eager: 'It can be decided as make tries a pattern rule, and then needs no stand-in',
  },
  /** The first word of what a check's Bash prints. The rest is its text. */
  answers: {
    rules: 'The names that the expression stands for',
    work: 'The same, when a check that remembers is true. Either word then goes on with ":" and its stamp',
    variables: 'NAME=value words to set',
    stop: 'Why a check that must be true is not',
    error: 'Why the check is neither true nor false',
  },
} as const;

/** From a stand-in to the exact names. For the two between, make looks at which recipe the target gets. */
export const SITE_KINDS = ['later', 'if-explicit', 'if-any', 'exact'] as const;

export interface Contracts {
  core: typeof CONTRACT;
}

type NamesIn<Part extends string> = {
  [Owner in keyof Contracts]: Contracts[Owner] extends Record<Part, infer Names>
    ? keyof Names
    : never;
}[keyof Contracts];

export type Fact = NamesIn<'facts'>;
export type Table = NamesIn<'tables'>;
export type Field = Exclude<NamesIn<'fields'>, `${string}.*`>;
export type KeyedField = 'site' | 'targets' | 'names';
export type Service = NamesIn<'services'>;
export type Trait = NamesIn<'traits'>;
export type SiteKind = (typeof SITE_KINDS)[number];
