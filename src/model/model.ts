// What is known of a Makefile once it has been read.
import type { Lookup } from '../syntax/lookup.ts';
import type { Assignment, Rule, Statement } from '../syntax/statements.ts';
import type { Guard, Moment } from './guards.ts';
import { Variables } from './variables.ts';

/** An expression in the text of a makefile. An escaped one is behind `$$`, and may never be expanded. */
export interface Written extends Moment {
  readonly lookup: Lookup;
  readonly escaped: boolean;
}

/** One expansion of an expression while make reads. */
export interface Use extends Moment {
  readonly lookup: Lookup;
  readonly throughVariable: boolean;
  readonly inTemplate: boolean;
  /** Each %VAR, as it stood. */
  readonly values: ReadonlyMap<string, string>;
  /** It went into a `:=` variable, so it has run by the time a rule names it. */
  ranEarly: boolean;
  /** It is a whole word among this rule's prerequisites. */
  site?: Site;
}

export interface Site {
  readonly rule: ReadRule;
  readonly orderOnly: boolean;
  readonly mayBeFirst: boolean;
}

/** A rule with its names expanded. */
export interface ReadRule extends Moment {
  readonly statement: Rule;
  readonly targets: readonly string[];
  readonly targetPattern?: string;
  readonly prerequisites: readonly (string | Use)[];
  /** Where the order-only prerequisites start. */
  readonly orderOnlyFrom: number;
  readonly group?: string;
  readonly fromTemplate: boolean;
  /** The variables that went into its template's text. */
  readonly shapedBy: ReadonlySet<string>;
}

/** An `export` or `unexport` that assigns nothing. With no names, it is for all. */
export interface ExportLine extends Moment {
  readonly kind: string;
  readonly names: readonly string[];
  /** Those of the names that an earlier line has exported. */
  readonly wereExported: readonly string[];
}

export interface TargetAssignment extends Moment {
  readonly assignment: Assignment;
  readonly targets: readonly string[];
  readonly group?: string;
}

export interface Model {
  readonly features: readonly Feature[];
  /** Targets that a feature makes phony. */
  readonly alsoPhony: Set<string>;
  /** Each makefile that was read, and its bytes; none if it is gone. */
  readonly files: Map<string, Buffer | undefined>;
  /** The statements of each, and what must hold for make to read it. */
  readonly readings: Map<string, { guard: Guard; statements: readonly Statement[] }>;
  /** The lines that are no rule, assignment or directive as written, and what they expand to. */
  readonly loose: (Moment & { readonly value: string })[];
  /** The names on each include line, whether or not they exist. */
  readonly includes: Map<string, string[]>;
  readonly rules: ReadRule[];
  readonly written: Written[];
  readonly uses: Use[];
  readonly variables: Variables;
  readonly targetAssignments: TargetAssignment[];
  readonly exported: Set<string>;
  readonly exportLines: ExportLine[];
  /** Variables that shaped a name in a rule, and those that shaped the text of an expression. */
  readonly namesFrom: Set<string>;
  readonly expressionsFrom: Set<string>;
  /** Variables whose values could not be worked out. */
  readonly unknowns: ReadonlySet<string>;
  /** Expands text as at the end of the reading. */
  readonly expand: (text: string) => string;
  /** Make text for what `$(eval)` reads, where only make knows it. */
  readonly unread: (Moment & { readonly text: string })[];
  /** The line that turns MakePlus on. */
  includeLine?: Moment;
  exportsAll: boolean;
  searchesPaths: boolean;
  /** Some recipe is for targets that are named after the goals. */
  forwardsGoals: boolean;
  /** Make text for the folders of each `vpath`. */
  readonly searchFolders: string[];
  /** Make will read text that could not be worked out, so there may be rules that are not here. */
  opaque: boolean;
}

/** An argument that a target takes. */
export interface Parameter {
  readonly name: string;
  /** It takes all the words that are left. */
  readonly isRest: boolean;
  /** A makefile gives it a value. */
  readonly hasDefault: boolean;
  /** That value, as it is written. */
  readonly preset?: string;
  readonly flag?: Flag;
}

/** How an argument is spelled as an option, less the dashes. */
export interface Flag {
  readonly long: string;
  readonly short?: string;
  readonly takesValue: boolean;
}

/** Another Makefile, whose commands are offered as `name:goal`. Parts of the name and the path may be unknown. */
export interface Module {
  readonly name: string;
  /** Its folder, or its makefile. */
  readonly path: string;
  readonly use: Use;
}

/** An expression such as `${+script}`, which says something about a target and runs no check. */
export interface Word {
  readonly name: string;
  readonly usage: string;
  readonly means: string;
  /** Among a rule's prerequisites, on a line of its own, or in either place. */
  readonly stands: 'rule' | 'line' | 'anywhere';
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  /** Make code hears of it when make comes to its target. Any other word is the compiler's alone. */
  readonly marks?: boolean;
  /** Its arguments are a check that it repeats, and those of that check. */
  readonly awaits?: boolean;
}

/**
 * What a feature gives the model. Each higher layer adds its own part, in a feature.ts of its own.
 * Its checks and its make code need no entry: the build finds them in its folder.
 */
export interface Feature {
  readonly words?: readonly Word[];
  /** Adds to a model what its words imply. */
  readonly amend?: (model: Model) => void;
  /** The words that may follow a goal. */
  readonly parameters?: (model: Model, target: string) => Parameter[];
  /** The variables that it has make expand once, when they are first used. Nothing may ask for one sooner. */
  readonly lazyNames?: (model: Model) => string[];
  /** The modules that the makefiles declare. It reads none of them. */
  readonly modules?: (model: Model) => Module[];
  /** The rules that a use of one of its words has make build. */
  readonly rulesOf?: (model: Model, use: Use) => string[];
}
