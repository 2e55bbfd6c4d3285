// What this feature's compiler and make code promise each other.
export const ARGUMENTS_CONTRACT = {
  facts: {
    takers: 'The targets and patterns that take arguments',
    usages: 'A Bash word for each, as arguments.sh reads it',
    parameters: 'The variables that arguments go to',
    named: 'The targets, which are no arguments',
    ruled: 'The patterns among them, but for a catch-all',
    fitting: 'Those of them that make may need by itself',
    optional: 'The variables that may stay empty',
    hideable: 'The targets that take arguments, and that a folder of the same name would hide',
    'quotes-all': 'Not empty if a single argument is spelled for the shell too',
    mentioned: 'The other names among prerequisites',
    computed: 'Make text for the targets whose names come from variables',
    'own-default': 'Not empty if the Makefile has a .DEFAULT',
  },
  tables: {
    'pasted-in': 'How the recipes need an argument spelled, by its name; see pasting.ts',
    'pasted-early': 'The same, for the reading of the makefiles',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    arguments: typeof ARGUMENTS_CONTRACT;
  }
}
