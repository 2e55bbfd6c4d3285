// The Makefile's variables, with each assignment to them.
import { allReferences, functionCall } from '../syntax/references.ts';
import type { Assignment } from '../syntax/statements.ts';
import { implies, type Guard, type Moment } from './guards.ts';
import { addTo, isKnown, overlap } from './names.ts';

/** A value is the last assignment and what was appended to it, any of which may be conditional. */
export interface Piece {
  readonly text: string;
  readonly expanded: boolean;
  readonly appends: boolean;
  readonly guard: Guard;
  /** Only another `override` can change it. */
  readonly overrides: boolean;
  /** It is what `undefine` left. */
  readonly undefines: boolean;
}

export interface Definition extends Moment {
  readonly assignment: Assignment;
}

const IMPURE =
  /^(?:shell|eval|wildcard|file|info|warning|error|call|foreach|let|guile|realpath|origin|flavor|value)$/;

export class Variables {
  private readonly pieces = new Map<string, Piece[]>();
  readonly definitions = new Map<string, Definition[]>();
  /** The variables that went into each `:=` variable. */
  readonly sources = new Map<string, Set<string>>();
  /** Variables whose value in the environment would show through. */
  readonly inheriting = new Set<string>();

  /** The pieces that are not appended, and the variables that `override` or `undefine` has touched. */
  private readonly bases = new Map<string, Piece[]>();
  private readonly unusual = new Set<string>();
  private readonly matches = new Map<string, string[]>();

  /** The variables that a name with an unknown part may be. One that is all unknown tells nothing. */
  matching(pattern: string): readonly string[] {
    if (pattern === '%') return [];
    const known =
      this.matches.get(pattern) ??
      [...this.definitions.keys()].filter((name) => isKnown(name) && overlap(pattern, name));
    this.matches.set(pattern, known);
    return known;
  }

  /** Whether it is set outside any conditional. */
  isAlwaysSet(name: string): boolean {
    const pieces = this.piecesOf(name);
    return pieces.some((piece) => !piece.guard.length) && !pieces.some((piece) => piece.undefines);
  }

  piecesOf(name: string): readonly Piece[] {
    return this.pieces.get(name) ?? [];
  }

  /** The live pieces that bear on a new assignment. After a thousand `+=`, that is still only the first. */
  before(name: string, { operator }: Assignment, guard: Guard): readonly Piece[] {
    const pieces = this.piecesOf(name);
    if (pieces.length < 2 || operator === '?=' || this.unusual.has(name))
      return livePieces(pieces, guard);
    const base = this.bases.get(name)?.findLast((piece) => implies(guard, piece.guard));
    return base ? [base] : pieces.slice(0, 1);
  }

  define(name: string, piece: Piece, definition: Definition): void {
    if (!this.definitions.has(name) && isKnown(name))
      for (const [pattern, names] of this.matches)
        if (overlap(pattern, name)) this.matches.set(pattern, [...names, name]);
    addTo(this.definitions, name, definition);
    if (!piece.appends) addTo(this.bases, name, piece);
    if (piece.overrides || piece.undefines) this.unusual.add(name);
    if (piece.appends || piece.guard.length) addTo(this.pieces, name, piece);
    else this.pieces.set(name, [piece]);
  }

  withSources(names: Iterable<string>): Set<string> {
    const all = new Set(names);
    for (const name of all) for (const source of this.sources.get(name) ?? []) all.add(source);
    return all;
  }

  /** Whether `text` would expand to the same at any moment from `time` on, and do nothing else. */
  isStable(text: string, time: number, seen = new Set<string>()): boolean {
    return allReferences(text).every((reference) => {
      const call = functionCall(reference);
      if (call) return !IMPURE.test(call.name);
      const name = reference.body.split(':')[0] ?? '';
      if (!/^[A-Za-z_][\w.-]*$/.test(name) || name === 'MAKEFILE_LIST') return false;
      if (seen.has(name)) return true;
      seen.add(name);
      return (
        (this.definitions.get(name) ?? []).every((definition) => definition.time < time) &&
        this.piecesOf(name).every(
          (piece) => piece.expanded || this.isStable(piece.text, time, seen),
        )
      );
    });
  }
}

/** The pieces that may be in force under `guard`. */
export function livePieces(pieces: readonly Piece[], guard: Guard): readonly Piece[] {
  const base = pieces.findLastIndex((piece) => !piece.appends && implies(guard, piece.guard));
  return pieces.slice(Math.max(base, 0));
}
