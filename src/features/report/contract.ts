// What this feature's compiler and make code promise each other.
export const REPORT_CONTRACT = {
  facts: {
    'never-recurses': 'Not empty if no recipe has a line that runs under -n',
    'report-folder': "The reporter's folder",
    'report-sh': 'The shell that runs wrap.sh',
    'report-termout': "The name of the reporter's stdout, if that is a terminal",
    'report-termerr': 'The same for its stderr',
    'keeps-makefiles': "Not empty if the user's own environment has MAKEFILES",
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    report: typeof REPORT_CONTRACT;
  }
}
