// What this feature's compiler and make code promise each other.
export const CACHE_CONTRACT = {
  facts: {
    'find-cached': 'Make code that sets the next four, for after the reading',
    cached: 'The targets and patterns that have the word',
    'caches-all': 'Not empty if it stands on a line of its own',
    cleaned: 'Those that have it with clean',
    'cleans-all': 'Not empty if that stands on a line of its own',
    'may-guess': 'Not empty if a dry run may tell which cached tasks are coming',
    'cache-network-names': 'The variables for proxies and certificates',
    'key-kinds': 'What each expression that remembers is about, as key=kind',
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
