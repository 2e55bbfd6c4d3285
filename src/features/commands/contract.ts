// What this feature's compiler and make code promise each other.
export const COMMANDS_CONTRACT = {
  facts: {
    hints: 'The targets that a mistyped goal may be meant for',
    'goal-patterns': 'Patterns for all the goals that may have a rule',
    renamed: 'Not empty if variables from outside may give targets other names',
    staying: 'The targets whose recipes start make in this folder, and nowhere else',
    'pasted-with': 'The variables that a with sets, and that its recipe may name as $(NAME)',
    'appended-with': 'Those of them that some target appends to',
    scripts: 'The ids of the scripts whose rules make has read',
    'find-scripts': 'Make code that lists those, for after the reading',
  },
  fields: {
    script: "A script's text",
    'script-of': 'Its targets',
    sources: 'Patterns for the prerequisites of its pattern rule',
    'script-words': 'Make text for the names of its arguments, the last perhaps with ...',
    recurses: 'Not empty if one of its lines is sure to name $(MAKE)',
  },
} as const;

declare module '../../runtime/contract.ts' {
  interface Contracts {
    commands: typeof COMMANDS_CONTRACT;
  }
}
