// What this feature's compiler and make code promise each other.
export const TASKS_CONTRACT = {
  facts: {
    keys: 'The keys of the expressions that remember',
    'shared-keys': "Those that share their target's record",
    'input-keys': 'Those that stamp input files',
    'sets-ifs': 'Not empty if the Makefile sets IFS, so that it gives no signal',
    ordered: 'Not empty if a check may wait for a running recipe, even under -j',
    'scoped-exports': 'Variables that commands get, and that some target has its own value of',
    'double-colon': 'Double-colon targets whose recipes are watched',
    'recipe-patterns': 'The patterns that the table "recipe-id" has',
    'one-shell': 'Not empty with .ONESHELL',
    'task-rules': 'What the checks of tasks stand for when they are true',
    'spoken-for': 'The variables that some rule uses',
    'direct-targets': 'The tasks that need no stand-ins',
    groupings: 'Make code that fills the table "members", for after the reading',
    shells: 'Make code that fills the table "repeated", for after the reading',
    phony: 'The phony targets',
    'unsure-phony': 'Not empty if there may be more',
    'task-patterns': 'Patterns for all that may be a task',
    skippable: 'Targets and patterns that have a +skip',
    silent: 'Not empty if .SILENT holds for all',
    'silent-targets': 'The targets that it names',
  },
  tables: {
    'recipe-id': 'The id of what is known of its recipe, by target',
    members: 'What a target with no recipe groups, by target',
    direct: 'The expressions of such a task, by target',
    sees: 'Make text for their keys and their last stamps, by target',
    stamp: 'Where the runtime keeps the last answer to a question, by the question and a dot',
    work: 'For a chosen rule with no recipe, the rules that do its work, or "-"',
    repeated: "A target's own SHELL or .SHELLFLAGS, by that name",
  },
  fields: {
    key: 'Names its stamp in a record',
    measure: 'What its stamp is of',
    eager: 'Patterns for its targets, if it can be decided as make tries their rules',
    groups: 'Targets that one recipe makes together, each group joined by colons',
    digest: "A hash of the recipe's text",
    reads: 'The variables that it uses and that can be expanded for nothing',
    mentions: 'The other variables that it uses',
    computes: 'Its references that depend on more than those',
    steps: 'Its lines, less all that would do something when expanded',
    least: 'The fewest lines that it runs',
    lenient: 'Not empty if the last may fail',
    owners:
      'For each $(shell), Bash words for the variable that holds it and for a pattern of its command',
    'exported-calls': 'The exported variables that hold one',
    ignored: 'The variables that do not count for it',
    masked: 'Stamps of the variables that hold one of those, less that part',
    reaches: 'The other variables that its rules lead to',
    'whole-digest': 'All of the hash of its text, if the output cache is used',
    asleep: 'Make code that makes an expression its own occurrence',
    inert: 'Not empty if expanding it starts no shell',
    several: 'Not empty if it stands for several double-colon recipes',
  },
  services: {
    'is-direct': 'Not empty if tasks may go without stand-ins in this run',
    'if-set': 'The stamp of a value, if it is not empty',
  },
  traits: {
    inputs: 'Its stamp is of files that the work reads',
    outputs: 'Its stamp is of files that the work leaves',
    timed: 'Its stamp is the time of the success',
    joins: 'It always stands right after another expression',
    uniform: 'It remembers, and its stamp is the same for every target',
    varies: 'Its arguments hold a %',
    recipe: "The work that it remembers may be the target's own recipe",
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    tasks: typeof TASKS_CONTRACT;
  }
}
