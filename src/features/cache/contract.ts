// What this feature's compiler and make code promise each other.
export const CACHE_CONTRACT = {
  facts: {
    'find-cached': 'Make code that sets the next two, for after the reading',
    cached: 'The targets and patterns that have the word',
    'caches-all': 'Not empty if it stands on a line of its own',
    'key-kinds': 'What each expression that remembers is about, as key=kind',
    'all-outputs': "Every target's outputs, as target=path",
  },
  tables: {
    'sure-needs': 'The plain words that a cached target always needs, by target',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    cache: typeof CACHE_CONTRACT;
  }
}
