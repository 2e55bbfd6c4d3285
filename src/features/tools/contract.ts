// What this feature's compiler and make code promise each other.
export const TOOLS_CONTRACT = {
  facts: {
    described: 'The tools that the makefiles may give an address',
    pinned: 'Each name@version in any branch, with * for a version that only make knows',
    'pin-forms': "Patterns for a tool's name and for an exact version",
    'calls-shell': 'Not empty if the makefiles use $(shell)',
    'network-names': 'The variables that tell curl and wget of proxies and certificates',
    'awaits-settings': 'Not empty if one of those is set below a pin, which can wait for it',
    'may-pin': 'A pin for any tool, if the makefiles have ${+tools}',
    unversioned: 'The tools that are pinned with no version',
    overridden: 'The tools that a line of their own always pins, whatever the files say',
    meanings: "The names that mise's users write, as name=meaning",
  },
  tables: {
    tool: "A known tool's settings, by what a user would call them",
  },
  services: {
    'pin-quickly': 'Puts an installed tool on PATH for all, and says whether it could',
    'pin-filed': "Pins all that mise's files name, and says whether it was meant",
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    tools: typeof TOOLS_CONTRACT;
  }
}
