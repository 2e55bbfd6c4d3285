// What the compiler and the runtime promise each other. The build checks both sides against it.

/** What the compiler tells the runtime about a Makefile, as `make+.<fact>`. */
export const FACTS = {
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
  'direct-ids': 'The expressions that are their own occurrences',
  follows: 'Not empty if some remembered work may be a chosen rule',
  keys: 'The keys of the expressions that remember',
  'shared-keys': "Those that share their target's record",
  'input-keys': 'Those that stamp input files',
  'sets-ifs': 'Not empty if the Makefile sets IFS, so that it gives no signal',
  ordered: 'Not empty if a check may wait for a running recipe, even under -j',
  private: 'Not empty if any target has private variables',
  'scoped-exports': 'Variables that commands get, and that some target has its own value of',
  'double-colon': 'Double-colon targets whose recipes are watched',
  'recipe-patterns': 'The patterns that the table "recipe-id" has',
  'one-shell': 'Not empty with .ONESHELL',
  searched: 'The folders of vpath directives',
  shells: 'Make code that fills the table "repeated", for after the reading',
  phony: 'The phony targets',
  'unsure-phony': 'Not empty if there may be more',
  'task-patterns': 'Patterns for all that may be a task',
  skippable: 'Targets and patterns that have a +skip',
  silent: 'Not empty if .SILENT holds for all',
  'silent-targets': 'The targets that it names',
  'catch-all': 'Not empty if a rule fits every name',
  seeing: 'Targets whose explicit recipes see the prerequisites that other lines add',
  'seeing-implicitly': 'The same, for the patterns of implicit rules',
  makeable: 'Patterns for all that some rule might make',
  forwards: 'Not empty if a rule of the Makefile may be for any goal',
  'computed-includes': 'Not empty if only make can name some included file',
  extra: 'Not empty if the Makefile sets .EXTRA_PREREQS for all',
  serial: 'The targets that .NOTPARALLEL names',
  'argument-signs': 'Text that shows that Bash code uses its arguments',
  'make-only': 'Functions of make that are not also commands',
  'copy-place': 'Where a bundled copy was written, and then the makefiles that it was written for',
  pinned: 'Each name@version in any branch, with * for a version that only make knows',
  'pin-forms': "Patterns for a tool's name and for an exact version",
  'calls-shell': 'Not empty if the makefiles use $(shell)',
  'copy-id': 'Tells one bundled copy from another',
  binary: 'The engine, when it runs with no launcher',
  throwaway: 'Not empty if the loader is a temporary file, which removes itself',
} as const;

/** Facts by a key, as `make+.<table>.<key>`. */
export const TABLES = {
  script: 'Shell code, by its name',
  needs: 'The scripts that a library check runs from, by check',
  'if-unknown': 'The mend to offer if a check is found nowhere, by check',
  body: 'The text of an inline check that runs above its definition, by check',
  hint: 'The mend to offer if nothing makes a chosen rule, by rule',
  'recipe-id': 'The id of what is known of its recipe, by target',
  work: 'For a chosen rule with no recipe, the rules that do its work, or "-"',
  fed: 'Not empty if a library check is given arguments, by check',
  tool: "A known tool's settings, or the mend for an unknown one, by what a user would call them",
  repeated: "A target's own SHELL or .SHELLFLAGS, by that name",
} as const;

/** What is fixed about an expression or a recipe, as `make+.<id>.<field>`. */
export const FIELDS = {
  text: 'The name of the variable that make looks up: all between the brackets',
  check: "The check's name",
  traits: 'Its traits',
  at: 'Its file and line',
  written: 'How often it is written',
  key: 'Names its stamp in a record',
  measure: 'What its stamp is of',
  'site.*': 'Its site on a target or pattern: the kind, file and line, and goals that reach it',
  patterns: 'The patterns among its sites',
  eager: 'Patterns for its targets, if it can be decided as make tries their rules',
  slashless: 'Those with no folder, whose stem an old make gives without one',
  groups: 'Targets that one recipe makes together, each group joined by colons',
  uses: 'Make code that lists each use, as its number or "now", in the order of reading',
  ordered: 'Its targets whose prerequisites have an order that a second expansion would lose',
  counted: 'Not empty if its uses can be told apart, by their numbers',
  'targets.*': 'Make text for the targets of a use, if it may get its stand-in as make reads',
  'names.*': 'Make code that tells make of the other prerequisites of a use',
  digest: "A hash of the recipe's text",
  reads: 'The variables that it uses and that can be expanded for nothing',
  mentions: 'The other variables that it uses',
  computes: 'Its references that depend on more than those',
  steps: 'Its lines, less all that would do something when expanded',
  least: 'The fewest lines that it runs',
  lenient: 'Not empty if the last may fail',
  inert: 'Not empty if expanding it starts no shell',
  several: 'Not empty if it stands for several double-colon recipes',
} as const;

/** What the runtime defines for the compiler's code, as `make+.<service>`. */
export const SERVICES = {
  now: 'Runs an expression as it is expanded',
  rule: 'Puts an expression off until make needs its rule',
  direct: 'The same, for one that stands once, on known targets that cannot see it',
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
  'pin-quickly': 'Puts an installed tool on PATH for all, and says whether it could',
  bash: "Bash's path",
  empty: 'Nothing',
  newline: 'A newline',
  hash: 'A #',
  comma: 'A comma',
  open: 'A (',
  close: 'A )',
} as const;

/** A library check declares its own in its header. The compiler adds those of the expression. */
export const TRAITS = {
  command: 'It stops make when false, and stands for nothing when true',
  target: 'It depends on its target',
  scoped: 'It sets or reads variables, which each target has its own of',
  loads: 'It sets variables, so it runs even when the Makefile is only looked at',
  remembers: 'It keeps state',
  inputs: 'Its stamp is of files that the work reads',
  outputs: 'Its stamp is of files that the work leaves',
  timed: 'Its stamp is the time of the success',
  task: 'It is bare and remembers, so it makes its target a task if that is no file',
  chooser: 'It remembers, chooses a rule, and asks the same for every target',
  enlists: 'It remembers, and its instances need more set-up than a name',
  joins: 'It always stands right after another expression',
  uniform: 'It remembers, and its stamp is the same for every target',
  varies: 'Its arguments hold a %',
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
  recipe: "The work that it remembers may be the target's own recipe",
  flows: 'What it gives reaches a rule line',
  placed: 'It is written only in rule lines',
} as const;

/** The first word of what a check's Bash prints. The rest is its text. */
export const ANSWERS = {
  rules: 'The names that the expression stands for',
  work: 'The same, when a check that remembers is true. Either word then goes on with ":" and its stamp',
  variables: 'NAME=value words to set',
  stop: 'Why a check that must be true is not',
  error: 'Why the check is neither true nor false',
} as const;

/** From a stand-in to the exact names. For the two between, make looks at which recipe the target gets. */
export const SITE_KINDS = ['later', 'if-explicit', 'if-any', 'exact'] as const;

export type Fact = keyof typeof FACTS;
export type Table = keyof typeof TABLES;
export type Field = Exclude<keyof typeof FIELDS, `${string}.*`>;
export type KeyedField = 'site' | 'targets' | 'names';
export type Service = keyof typeof SERVICES;
export type Trait = keyof typeof TRAITS;
export type SiteKind = (typeof SITE_KINDS)[number];
