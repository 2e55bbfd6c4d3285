// What this feature's compiler and make code promise each other.
export const CALLS_CONTRACT = {
  facts: {
    'wants-keys': 'Not empty if a cache here needs the keys of the tasks that it calls',
    'needing-nothing': 'The called goals that have make build nothing else',
  },
  tables: {
    'modules-behind': "The modules' goals that a target only groups, by that target",
    'shared-with': 'Make text for what this make builds that a called goal needs too, by that goal',
  },
  events: {
    keyed:
      "Gives the cache's key for a manifest's word of a task that is done, which takes the target's place",
  },
  services: {
    'owes-keys': 'Not empty if the caller of this make has a cache',
    'own-goals': 'The goals of this make, or its default one',
    'offer-call': 'Defines the rule for the calls of an expression, while its line is read',
    'run-command': 'What $(+run) gives',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    calls: typeof CALLS_CONTRACT;
  }
}
