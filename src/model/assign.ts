// Applies an assignment to the variables, as make would.
import type { Assignment } from '../syntax/statements.ts';
import { Expander, type World } from './expand.ts';
import { implies, type Guard, type Moment } from './guards.ts';
import { UNKNOWN } from './names.ts';
import { Variables, type Piece } from './variables.ts';

export interface Value {
  readonly text: string;
  /** Whether the variable will give the text as it is. */
  readonly expanded: boolean;
  readonly reads: Iterable<string>;
}

export function assignedValue(
  { operator, value }: Assignment,
  earlier: readonly Piece[],
  expander: Expander,
): Value {
  const isNow = /^[:!]/.test(operator) || (operator === '+=' && earlier[0]?.expanded === true);
  if (!isNow) return { text: value, expanded: false, reads: [] };
  const { value: text, reads } = expander.tracing(value);
  if (operator === ':::=') return { text: text.split('$').join('$$'), expanded: false, reads };
  return { text, expanded: true, reads };
}

export function assignGlobally(
  variables: Variables,
  name: string,
  { text, expanded, reads }: Value,
  definition: Moment & { assignment: Assignment },
  world?: World,
): void {
  const { operator, modifiers } = definition.assignment;
  const earlier = variables.before(name, definition.assignment, definition.guard);
  const isSure = (piece: Piece): boolean => implies(definition.guard, piece.guard);
  const overrides = modifiers.includes('override');
  const undefines = modifiers.includes('undefine');
  const stronger = overrides ? [] : earlier.filter((piece) => piece.overrides && !piece.undefines);
  const set = earlier.filter((piece) => !piece.undefines);
  const wasUndefined = earlier.some((piece) => piece.undefines);

  if (stronger.some(isSure) || (world?.commandLine.has(name) && !overrides)) return;
  if (operator === '?=') {
    const isInherited = world?.environment[name] !== undefined && !wasUndefined;
    if (isInherited || (set.some(isSure) && !earlier.at(-1)?.undefines)) return;
    variables.inheriting.add(name);
  }
  for (const source of reads)
    variables.sources.set(name, (variables.sources.get(name) ?? new Set<string>()).add(source));
  const isUnknown = operator === '!=' || (operator === '?=' && set.length > 0);
  // Makes differ on whether appending nothing counts as an override.
  const isDoubtful = stronger.length > 0 || (overrides && operator === '+=' && !text);
  const mayBeIgnored: Guard = isDoubtful
    ? [{ tests: [], isElse: false, time: definition.time }]
    : [];
  variables.define(
    name,
    {
      text: isUnknown ? UNKNOWN : text,
      expanded,
      appends: operator === '+=' && !(wasUndefined && !set.length),
      guard: definition.guard.concat(mayBeIgnored),
      overrides,
      undefines,
    },
    definition,
  );
}
