// Finds expressions whose + was forgotten. Make takes them for variables that are not set.
import { LIBRARY } from '../checks/library.ts';
import type { Model } from '../model/model.ts';
import { error, locate, type Diagnostic } from '../syntax/diagnostic.ts';
import { Malformed, parseExpression, type Expression } from '../syntax/expression.ts';
import { allReferences, functionCall } from '../syntax/references.ts';
import { CheckFinder } from './lint-checks.ts';

function withPlus(body: string): Expression | undefined {
  try {
    return parseExpression(`+${body}`);
  } catch (fault) {
    if (fault instanceof Malformed) return undefined;
    throw fault;
  }
}

function isMeantAsExpression(body: string, finder: CheckFinder): boolean {
  const expression = finder.isDefined(body) || /^\+|\$/.test(body) ? undefined : withPlus(body);
  if (!expression) return false;
  // A plain word may be a variable from outside, unless only a check would have that name.
  if (body === expression.name) return LIBRARY.has(body) && /-|^dotenv$/.test(body);
  return LIBRARY.has(expression.name) || finder.isDefined(expression.name) || /[?|!]/.test(body);
}

export function forgottenPluses({ readings }: Model, finder: CheckFinder): Diagnostic[] {
  return [...readings.values()].flatMap(({ statements }) =>
    statements.flatMap((statement) => {
      const text =
        statement.kind === 'rule'
          ? statement.prerequisites
          : statement.kind === 'expansion'
            ? statement.text
            : '';
      if (!/\$[({][^+]/.test(text)) return [];
      return allReferences(text)
        .filter((reference) => reference.bracket && !functionCall(reference))
        .filter(({ body }) => isMeantAsExpression(body, finder))
        .map(({ body, bracket }) => ({
          ...error(
            'With no +, make takes this for a variable that is not set, and no check runs',
            `Write \${+${body}}`,
          ),
          location: locate(statement.line, `$${bracket}${body}`),
        }));
    }),
  );
}
