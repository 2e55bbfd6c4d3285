// The variables of make that more than one feature assigns, on purpose. The build fails on any other.
export const FEATURES_CONTRACT = {
  shared: {
    'any-started': 'Not empty once any work has started',
    'is-replaying': 'Not empty while the results of $(shell) are given again',
    'is-unnoted': 'Not empty while they are not noted',
    'members.*': 'What a rule with no recipe of its own stands for',
    'module-places': 'The modules, each with its folder',
    'passed-on.*': 'What a target gives to the manifests of those that need it',
    'shares-tasks': 'Whether other makes may run the same tasks',
    'stamp.*.': 'The stamps that are at hand',
    'text-of.*': 'The text behind a hash',
  },
} as const;
