// What this feature's compiler and make code promise each other.
export const ARGUMENTS_CONTRACT = {
  facts: {
    takers: 'The targets and patterns that take arguments',
    usages: 'A Bash word for each, as arguments.sh reads it',
    parameters: 'The variables that arguments go to',
    defaulted: 'Those of them for which some target has a default of its own',
    'defaulted-exports': 'Those of these that the makefiles export',
    named: 'The targets, which are no arguments',
    ruled: 'The patterns among them, but for a catch-all',
    fitting: 'Those of them that make may need by itself',
    optional: 'The variables that may stay empty: NAME, or NAME=pattern for some targets',
    'other-goals': 'The targets that a catch-all taker or a module might be mistaken for',
    'module-aliases': 'alias=goal for each target that only stands for the goal of a module',
    'module-patterns': 'Patterns for the goals of modules, which get all their words',
    helped: 'The takers that answer --help',
    'has-flags': 'Not empty if some taker declares a flag',
    hideable: 'The targets that take arguments, and that a folder of the same name would hide',
    'quotes-all': 'Not empty if a single argument is spelled for the shell too',
    mentioned: 'The other names among prerequisites',
    computed: 'Make text for the targets whose names come from variables',
    'own-default': 'Not empty if the Makefile has a .DEFAULT',
  },
  tables: {
    'pasted-in': 'How the recipes need an argument spelled, by its name; see pasting.ts',
    'pasted-early': 'The same, for the reading of the makefiles',
    'rest-default': 'Make text for the default of a NAME..., by the name and its taker',
  },
  fields: {
    preset: "Make text for a flag's default",
  },
  services: {
    'declare-flag': 'Gives a target the variable of a flag that no word has set',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    arguments: typeof ARGUMENTS_CONTRACT;
  }
}
