// What this feature's compiler and make code promise each other.
export const DOTENV_CONTRACT = {
  facts: {
    'made-files': 'The .env files that a rule makes',
    'demanded-files': 'Those of them without which make cannot read on',
    'usual-goal': 'The default goal, if that is certain',
  },
  tables: {
    'goals-for': 'The goals that may lead to such a file, by its name',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    dotenv: typeof DOTENV_CONTRACT;
  }
}
