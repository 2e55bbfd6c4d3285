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

/** Each costs a search to the end of the line, and the first is fault enough. */
const MAX_UNCLOSED = 10;

function foundIn(text: string, line: Line, inRecipe = false): Found[] {
  if (!text.includes('+')) return [];
  const found: Found[] = [];
  let unclosed = 0;
  for (let plus = text.indexOf('+', 2); plus >= 0; plus = text.indexOf('+', plus + 1)) {
    let dollars = 0;
    while (text[plus - 2 - dollars] === '$') dollars++;
    if (!dollars || !'({'.includes(text.charAt(plus - 1))) continue;
    const escaped = dollars % 2 === 0;
    const reference = referenceAt(text, plus - 2);
    if (!reference.closed && ++unclosed > MAX_UNCLOSED) break;
    if (!(escaped && inRecipe) && looksLikeExpression(reference))
      found.push({ reference, line, escaped });
  }
  return found;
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
    case 'rule': {
      const found = foundIn(`${statement.targets} ${statement.prerequisites}`, line);
      for (const step of statement.recipe) found.push(...foundIn(step.text, step.line, true));
      return found;
    }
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
