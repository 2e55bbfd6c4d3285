// Parses one line of a makefile.
import { collapse, type Line } from './lines.ts';
import { findOutside, referenceAt } from './references.ts';
import { trim, trimStart } from './text.ts';

export interface Assignment {
  readonly kind: 'assignment';
  readonly line: Line;
  readonly name: string;
  readonly operator: string;
  readonly value: string;
  readonly modifiers: readonly string[];
  /** The lines of a `define`. */
  readonly body?: readonly Line[];
  /** It is a `define` that runs to the end of the file. */
  readonly isUnclosed?: boolean;
  /** The text before the colon, if it is target-specific. */
  readonly targets?: string;
  /** The `##` text at its end or above it. */
  readonly description?: string;
}

export interface RecipeLine {
  readonly line: Line;
  readonly text: string;
  /** The tests that it stands under, and its rule does not. */
  readonly conditions: readonly Test[];
  /** The same by conditional: the last test held, unless the line is in the `else`. */
  readonly branches?: readonly { readonly tests: readonly Test[]; readonly isElse: boolean }[];
}

export interface Rule {
  readonly kind: 'rule';
  readonly line: Line;
  readonly targets: string;
  /** Written with `&:`. */
  readonly grouped: boolean;
  readonly doubleColon: boolean;
  readonly targetPattern?: string;
  readonly prerequisites: string;
  readonly recipe: RecipeLine[];
  readonly description?: string;
}

/** `text` is what follows the keyword; for an `expansion`, a line that only expands, all of it. */
export interface Directive {
  readonly kind:
    'include' | 'export' | 'unexport' | 'vpath' | 'expansion' | 'heading' | 'else' | 'endif';
  readonly line: Line;
  readonly text: string;
}

export interface Test {
  readonly kind: 'if' | 'else-if';
  readonly line: Line;
  readonly keyword: string;
  readonly text: string;
}

export type Statement = Assignment | Rule | Directive | Test;

const MODIFIER = /^(export|unexport|override|private|define|undefine)[ \t]+/;
const OPERATOR = /[ \t]*(:{1,3}=|[+?!]?=)/y;

export function splitComment(text: string): { code: string; comment: string } {
  const hash = findOutside(text, '#');
  return hash < 0
    ? { code: text, comment: '' }
    : { code: text.slice(0, hash), comment: text.slice(hash) };
}

function splitAtOperator(
  text: string,
): Pick<Assignment, 'name' | 'operator' | 'value'> | undefined {
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '$') index = referenceAt(text, index).end - 1;
    else if (' \t:=+?!'.includes(text.charAt(index))) {
      OPERATOR.lastIndex = index;
      const operator = OPERATOR.exec(text)?.[1];
      if (operator)
        return {
          name: text.slice(0, index),
          operator,
          value: trimStart(text.slice(OPERATOR.lastIndex)).replaceAll('\\#', '#'),
        };
      if (' \t:'.includes(text.charAt(index))) return undefined;
    }
  }
  return undefined;
}

/** A `define` comes back without its body, and with `define` as its last modifier. */
export function parseAssignment(code: string, line: Line): Assignment | undefined {
  const modifiers: string[] = [];
  for (let rest = trimStart(code); ;) {
    const parts = splitAtOperator(rest);
    if (parts) return { kind: 'assignment', line, modifiers, ...parts };
    if (modifiers.at(-1)?.endsWith('define'))
      return { kind: 'assignment', line, modifiers, name: trim(rest), operator: '=', value: '' };
    const modifier = MODIFIER.exec(rest);
    if (!modifier?.[1]) return undefined;
    modifiers.push(modifier[1]);
    rest = rest.slice(modifier[0].length);
  }
}

export function parseConditional(code: string, line: Line): Test | Directive | undefined {
  const test = /^(else[ \t]+)?(ifn?eq|ifn?def)(?:[ \t]+(.*))?$/s.exec(code);
  if (test?.[2])
    return { kind: test[1] ? 'else-if' : 'if', line, keyword: test[2], text: test[3] ?? '' };
  const kind = /^(else|endif)(?:[ \t]|$)/.exec(code)?.[1];
  return kind === 'else' || kind === 'endif' ? { kind, line, text: '' } : undefined;
}

export function parseDirective(code: string, line: Line): Directive | undefined {
  const [, keyword, text = ''] =
    /^([-s]?include|export|unexport|vpath)(?:[ \t]+(.*))?$/s.exec(code) ?? [];
  if (!keyword) return undefined;
  return {
    kind:
      keyword === 'export' || keyword === 'unexport' || keyword === 'vpath' ? keyword : 'include',
    line,
    text,
  };
}

/** A rule, a target-specific assignment, or a line that only expands. */
export function parseRuleLine(line: Line, description: string | undefined): Statement {
  const whole = collapse(line.raw);
  const { code } = splitComment(whole);
  const semicolon = findOutside(code, ';');
  const head = semicolon < 0 ? code : code.slice(0, semicolon);
  const colon = findOutside(head, ':');
  if (colon < 0) return { kind: 'expansion', line, text: trim(code) };

  const targets = trim(head.slice(0, colon).replace(/&$/, ''));
  const restStart = colon + (head[colon + 1] === ':' ? 2 : 1);
  const rest = head.slice(restStart);
  const assignment = parseAssignment(rest, line) && parseAssignment(code.slice(restStart), line);
  if (assignment) return { ...assignment, targets, description };

  const patternEnd = findOutside(rest, ':');
  return {
    kind: 'rule',
    line,
    targets,
    doubleColon: head[colon + 1] === ':',
    grouped: head[colon - 1] === '&',
    targetPattern: patternEnd < 0 ? undefined : trim(rest.slice(0, patternEnd)),
    prerequisites: trim(rest.slice(patternEnd + 1)),
    recipe: semicolon < 0 ? [] : [{ line, text: whole.slice(semicolon + 1), conditions: [] }],
    description,
  };
}
