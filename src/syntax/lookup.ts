// Says whether make can look an expression up, and under which name.
import { Malformed, parseExpression, type Expression } from './expression.ts';
import { closerOf, replaceReferences, type Reference } from './references.ts';

const MAX_EXPRESSION_LENGTH = 16_384;

/** What make does with a `$(+...)`: it looks up a variable of that name, which MakePlus has to define. */
export type Lookup =
  | {
      readonly kind: 'expression';
      readonly written: string;
      readonly variable: string;
      readonly expression: Expression;
    }
  | {
      readonly kind: 'malformed';
      readonly written: string;
      readonly variable: string;
      readonly fault: Malformed;
    }
  | { readonly kind: 'impossible'; readonly written: string; readonly fault: Malformed };

/** Make's own `$(+)`, `$(+D)` and `$(+F)` are not expressions, with or without a substitution. */
export function looksLikeExpression({ bracket, body }: Reference): boolean {
  return bracket !== '' && body.startsWith('+') && !/^\+[DF]?(?::|$)/.test(body);
}

function withPercentVariables(body: string): string {
  return replaceReferences(body, ({ body: name }) =>
    name === '$'
      ? '$$'
      : /^(?:[A-Za-z_]\w*|[@*])$/.test(name)
        ? `%${name}`
        : /^[\w.-]+$/.test(name)
          ? `%(${name})`
          : '%VAR',
  );
}

/** A call's flag can have its value as the next word. */
function substitutionMend(body: string): string {
  const [, flag, value] = /^\+run\(.*:.*?,\s*(--?[\w-]+)=([^,)]*)/s.exec(body) ?? [];
  return flag
    ? `Write ${flag},${value} as two words, or keep the text in a variable and pass %VAR`
    : 'Keep the text in a variable and pass %VAR';
}

function whyImpossible({ body, closed, bracket }: Reference): Malformed | undefined {
  if (!closed)
    return new Malformed('The expression is not closed', `Add the closing '${closerOf(bracket)}'`);
  if (body.length > MAX_EXPRESSION_LENGTH)
    return new Malformed(
      `The expression is longer than ${MAX_EXPRESSION_LENGTH} characters`,
      'Keep long lists in a variable and pass %VAR',
    );
  if (body.replaceAll('$$', '').includes('$')) {
    const mend = /\$[({]?\d/.test(body)
      ? 'Give the value a name, with foreach or a variable, and write %name; or use %@'
      : `Write \${${withPercentVariables(body)}}`;
    return new Malformed('Make cannot look up an expression that holds a $ reference', mend);
  }
  if (body.includes('#'))
    return new Malformed(
      "Make cannot look up an expression that holds '#'",
      'Keep the text in a variable and pass %VAR',
    );
  if (/:.*=/s.test(body))
    return new Malformed(
      "Make takes ':' with a later '=' as a substitution",
      substitutionMend(body),
    );
  return undefined;
}

export function lookUp(reference: Reference): Lookup {
  const { body, bracket, closed } = reference;
  const written = `$${bracket}${body}${closed ? closerOf(bracket) : ''}`;
  const impossible = whyImpossible(reference);
  if (impossible) return { kind: 'impossible', written, fault: impossible };

  // With no `$` inside, make ends a name at the first closing bracket, whatever was opened before it.
  const name = body.replaceAll('$$', '$');
  const variable = body.includes('$') ? name : (name.split(closerOf(bracket))[0] ?? name);
  try {
    if (variable === name)
      return { kind: 'expression', written, variable, expression: parseExpression(variable) };
    if (bracket === '(')
      throw new Malformed(
        "Make ends $( ) at the first ')', so arguments need ${ }",
        `Write \${${body}}`,
      );
    throw new Malformed(
      "Make ends ${ } at the first '}'",
      'Keep the text in a variable and pass %VAR',
    );
  } catch (error) {
    if (error instanceof Malformed) return { kind: 'malformed', written, variable, fault: error };
    throw error;
  }
}
