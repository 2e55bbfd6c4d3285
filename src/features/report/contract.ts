// What this feature's compiler and make code promise each other.
export const REPORT_CONTRACT = {
  facts: {
    'never-recurses': 'Not empty if no recipe has a line that runs under -n',
    'report-folder': "The reporter's folder",
    'report-sh': 'The shell that runs wrap.sh',
    'keeps-makefiles': "Not empty if the user's own environment has MAKEFILES",
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    report: typeof REPORT_CONTRACT;
  }
}
