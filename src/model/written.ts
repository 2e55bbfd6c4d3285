// Finds the expressions in a statement's text.
import type { Line } from '../syntax/lines.ts';
import { looksLikeExpression } from '../syntax/lookup.ts';
import { referenceAt, type Reference } from '../syntax/references.ts';
import type { Statement } from '../syntax/statements.ts';
import { UNKNOWN } from './names.ts';
import { Variables } from './variables.ts';

interface Found {
  readonly reference: Reference;
  readonly line: Line;
  readonly escaped: boolean;
}

function foundIn(text: string, line: Line, inRecipe = false): Found[] {
  if (!text.includes('+')) return [];
  return [...text.matchAll(/(?<!\$)(\$+)[({]\+/g)].flatMap(({ 1: dollars = '', index }) => {
    const escaped = dollars.length % 2 === 0;
    const reference = referenceAt(text, index + dollars.length - 1);
    return (escaped && inRecipe) || !looksLikeExpression(reference)
      ? []
      : [{ reference, line, escaped }];
  });
}

/** The expressions in a statement's text, at any depth. */
export function expressionsIn(statement: Statement): Found[] {
  const { line } = statement;
  switch (statement.kind) {
    case 'assignment': {
      const inHead = foundIn(`${statement.targets ?? ''} ${statement.name}`, line);
      if (!statement.body) return [...inHead, ...foundIn(statement.value, line)];
      // A comment in a check's body or a template is not held to the grammar.
      const inBody = statement.value
        .split('\n')
        .flatMap((text, index) =>
          foundIn(text, statement.body?.[index] ?? line).map((found) =>
            /^\s*#/.test(text) ? { ...found, escaped: true } : found,
          ),
        );
      return [...inHead, ...inBody];
    }
    case 'rule':
      return [
        ...foundIn(`${statement.targets} ${statement.prerequisites}`, line),
        ...statement.recipe.flatMap((step) => foundIn(step.text, step.line, true)),
      ];
    case 'heading':
      return [];
    default:
      return foundIn(statement.text, line);
  }
}

/** Make text for the files and the commands' output that went into a template. Either may hold an expression. */
export function unreadIn(source: string, reads: Iterable<string>, variables: Variables): string[] {
  const isOutput = (name: string): boolean =>
    /^[\w.-]+$/.test(name) &&
    variables.piecesOf(name).some(({ expanded, text }) => expanded && text === UNKNOWN);
  return [
    ...(source.match(/\$[({]file\s+<\s*[\w./+-]+\s*[)}]/g) ?? []),
    ...[...reads].filter(isOutput).map((name) => `$(value ${name})`),
  ];
}
