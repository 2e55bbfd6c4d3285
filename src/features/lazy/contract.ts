// What this feature's compiler and make code promise each other.
export const LAZY_CONTRACT = {
  facts: {
    'shares-values': 'Not empty if this make may call others, which must see the same values',
  },
  tables: {
    'lazy-reads': "The variables that a lazy one's text leads to, by its name",
    'reads-shell': 'Not empty if one of those runs a $(shell) each time',
    'capture-followers':
      'The lazy and exported variables that wait for a captured one, by its name',
  },
  services: {
    'make-lazy': 'Has variables be expanded once, when they are first used',
    'work-out-first': 'Expands variables, unless this make only looks',
    'make-captured': 'The same, for variables that hold what a command prints',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    lazy: typeof LAZY_CONTRACT;
  }
}
