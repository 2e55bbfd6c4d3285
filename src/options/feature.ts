// What a feature gives the make+ command.
import type { ParsedArgs } from 'minimist';
import type { Project } from '../model/project.ts';

export interface Invocation {
  readonly options: ParsedArgs;
  readonly project: () => Project;
}

/** An option of make+ that does something. It gives what to print. */
export interface Command {
  readonly option: string;
  readonly takesValue?: boolean;
  /** Other words may follow it. */
  readonly takesWords?: boolean;
  /** All other words are its own to read, options too. */
  readonly readsOwnWords?: boolean;
  readonly run: (invocation: Invocation) => string | Promise<string>;
}

declare module '../model/model.ts' {
  interface Feature {
    /** Code in sh that the launcher runs on its arguments, before it hands them to the engine. */
    readonly launcher?: (engineOptions: readonly string[]) => string;
    readonly commands?: readonly Command[];
  }
}
