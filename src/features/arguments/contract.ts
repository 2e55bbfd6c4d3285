// What this feature's compiler and make code promise each other.
export const ARGUMENTS_CONTRACT = {
  facts: {
    takers: 'The targets and patterns that take arguments',
    usages: 'A Bash word for each, as arguments.sh reads it',
    parameters: 'The variables that arguments go to',
    named: 'The targets, which are no arguments',
    fitting: 'The patterns among them, but for a catch-all',
    mentioned: 'The other names among prerequisites',
    computed: 'Make text for the targets whose names come from variables',
    'own-default': 'Not empty if the Makefile has a .DEFAULT',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    arguments: typeof ARGUMENTS_CONTRACT;
  }
}
