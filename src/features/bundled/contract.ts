// What this feature's compiler and make code promise each other.
export const BUNDLED_CONTRACT = {
  facts: {
    'copy-place':
      'Where a bundled copy was written, and then the makefiles that it was written for',
    'copy-id': 'Tells one bundled copy from another',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    bundled: typeof BUNDLED_CONTRACT;
  }
}
