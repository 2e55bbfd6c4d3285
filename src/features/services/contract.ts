// What this feature's compiler and make code promise each other.
export const SERVICES_CONTRACT = {
  facts: {
    supervised: 'Patterns for the goals that may lead to a service or a cleanup',
    'sure-goal': 'The default goal, if that is certain',
    rerouted: 'Not empty if variables from outside may give rules other names',
    'holds-late': 'Not empty if only the run can know some names to the right of a service',
    'all-services': 'The targets and patterns that are services',
    holders: 'Those, and the targets with no recipe above them',
    'scoped-names': 'The variables that some target has its own value of',
    enclosures: 'Make code that tells the targets with a cleanup of it, for after the reading',
    'member-rules': 'Rules that give a make which only looks the members of each parallel',
    'sets-jobs':
      'Not empty if the Makefile gives itself a -j, and so wants no jobserver from above',
    leaves: 'The members that need nothing',
  },
  tables: {
    users: 'Patterns for the targets whose recipes need a service, by service',
    keepers: 'Patterns for the goals under which it stays, by service',
    common: 'What a member needs that other rules need too, by member',
  },
  services: {
    'held-late': 'Those names, as the supervisor has found them for a service',
    enclose: 'Gives targets a cleanup',
    'offer-parallel': "Defines an expression's rule, so that a failure names the expression's line",
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    services: typeof SERVICES_CONTRACT;
  }
}
