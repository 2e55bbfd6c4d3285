// What this feature's compiler and make code promise each other.
export const TOOLS_CONTRACT = {
  facts: {
    described: 'The tools that the makefiles may give an address',
    pinned: 'Each name@version in any branch, with * for a version that only make knows',
    'pin-forms': "Patterns for a tool's name and for an exact version",
    'calls-shell': 'Not empty if the makefiles use $(shell)',
  },
  tables: {
    tool: "A known tool's settings, by what a user would call them",
  },
  services: {
    'pin-quickly': 'Puts an installed tool on PATH for all, and says whether it could',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    tools: typeof TOOLS_CONTRACT;
  }
}
