// Words the mistakes that both the plan and the linter report.
import { LIBRARY } from '../checks/library.ts';
import type { Guard } from '../model/guards.ts';
import type { Model, Written } from '../model/model.ts';
import { writtenExpressions } from '../model/queries.ts';
import { locate, type Diagnostic } from '../syntax/diagnostic.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';

export function unknownCheckMend(model: Model, name: string): string {
  const suggestion = nearest(name, [...LIBRARY.keys(), ...model.variables.definitions.keys()]);
  return didYouMean(
    suggestion,
    `define it as a variable (${name} = ...), or put a program of that name in MAKEPLUS_PATH or PATH`,
  );
}

export function missingRuleMend(targets: readonly string[], name: string): string {
  return didYouMean(nearest(name, targets), `add a rule for '${name}'`);
}

export function faultOf({ lookup, line }: Written): Diagnostic | undefined {
  if (lookup.kind === 'expression') return undefined;
  return {
    severity: 'error',
    message: lookup.fault.message,
    mend: lookup.fault.mend,
    location: locate(line, lookup.written),
  };
}

/** Make expands these before MakePlus has defined them. */
export function aboveIncludeLine(model: Model): Diagnostic[] {
  const { includeLine } = model;
  if (!includeLine) return [];
  const ours = new Set(writtenExpressions(model).map(({ lookup }) => lookup.written));
  const { source, first } = includeLine.line;
  return model.uses
    .filter((use) => use.time < includeLine.time && ours.has(use.lookup.written))
    .map((use) => ({
      severity: 'error',
      message:
        'This expression is above the line that includes MakePlus, where it would expand to nothing',
      mend: `Move the include line (${source.name}:${first}) above it`,
      location: locate(use.line, use.lookup.written),
    }));
}

/** A fault that counts if `test`, make text, is not empty once make has read everything. */
export interface Suspicion {
  readonly fault: Diagnostic;
  readonly guard: Guard;
  readonly test: string;
}
