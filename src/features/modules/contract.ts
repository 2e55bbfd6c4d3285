// What this feature's compiler and make code promise each other.
export const MODULES_CONTRACT = {
  facts: {
    'module-needs': "The modules' goals that the makefiles name",
    'fixed-modules': 'name=path for each module whose line holds in any run',
    'fixed-lines': 'name:text for each of those, with the text of its expression',
    'may-name-more': 'Not empty if a prerequisite that only make can name may belong to a module',
    'warns-undefined': 'Not empty if the makefiles may ask for a warning of undefined variables',
  },
  services: {
    'add-module': 'Gives the goals of a module their rules, while its line is read',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    modules: typeof MODULES_CONTRACT;
  }
}
