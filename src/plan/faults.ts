// Words the mistakes that both the plan and the linter report.
import { LIBRARY } from '../checks/library.ts';
import type { Guard } from '../model/guards.ts';
import type { Model, Use, Written, Word } from '../model/model.ts';
import { expressionOf, writtenExpressions } from '../model/queries.ts';
import { wordOf } from '../model/words.ts';
import { error, locate, type Diagnostic } from '../syntax/diagnostic.ts';
import { printParts } from '../syntax/expression.ts';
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

/** An error, and the conditions under which it counts. */
export interface GuardedFault {
  readonly fault: Diagnostic;
  readonly guard: Guard;
}

export function faultOfUse(
  { line, lookup, guard }: Use,
  message: string,
  mend: string,
): GuardedFault {
  return { guard, fault: { ...error(message, mend), location: locate(line, lookup.written) } };
}

/** In NAME='a b' the quotes would be text, and the space would split it. */
export function quotedValues(use: Use): GuardedFault[] {
  return (expressionOf(use)?.args ?? []).flatMap(({ quoted, parts }) => {
    const [, name, , value] = /^([\w/-]+\??)=(['"])(.*?)\2?$/s.exec(printParts(parts)) ?? [];
    const mend = `Put them around the whole argument: '${name}=${value}'`;
    return name && !quoted ? faultOfUse(use, 'The quotes would be part of the value', mend) : [];
  });
}

function misuseOf({ usage, stands, takes }: Word, use: Use, count: number): GuardedFault[] {
  if (count < takes[0] || count > takes[1])
    return [faultOfUse(use, `Wrong number of arguments (${count})`, `Usage: ${usage}`)];
  if (stands === 'rule' && (!use.site || use.ranEarly))
    return [
      faultOfUse(
        use,
        'This expression needs a target',
        'Write it among the prerequisites of a rule',
      ),
    ];
  return stands === 'line' && use.site
    ? [
        faultOfUse(
          use,
          'This expression is about all later targets',
          'Write it on a line of its own',
        ),
      ]
    : [];
}

export function wordFaults(model: Model): GuardedFault[] {
  const misuses = model.uses.flatMap((use) => {
    const expression = expressionOf(use);
    const word = wordOf(model, expression);
    return word && expression ? misuseOf(word, use, expression.args.length) : [];
  });
  return [...misuses, ...model.features.flatMap((feature) => feature.faults?.(model) ?? [])];
}
