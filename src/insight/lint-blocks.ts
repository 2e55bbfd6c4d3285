// Finds conditionals and defines that are not closed, or were never opened.
import type { Model } from '../model/model.ts';
import { locate, type Diagnostic } from '../syntax/diagnostic.ts';
import type { Line } from '../syntax/lines.ts';
import type { Statement, Test } from '../syntax/statements.ts';

type Fault = Omit<Diagnostic, 'severity'>;

/** The usual reason why make did not see the keyword. */
function mendOfUnclosed({ source, last }: Line, keyword: string): string {
  const behindTab = new RegExp(`^\\t\\s*${keyword}\\s*(?:#.*)?$`);
  const index = source.physicalLines.findIndex((text, at) => at >= last && behindTab.test(text));
  return index < 0
    ? `Add '${keyword}' on a line of its own, where it ends`
    : `Remove the tab before the '${keyword}' on line ${index + 1}, which makes it part of a recipe`;
}

function faultsIn(statements: readonly Statement[]): Fault[] {
  const faults: Fault[] = [];
  const open: { test?: Test; hasElse: boolean }[] = [];
  for (const statement of statements) {
    const { kind, line } = statement;
    if (kind === 'assignment' && statement.isUnclosed) {
      // It has swallowed the rest of the file, with any endif.
      const message = `The define of '${statement.name}' has no endef`;
      return [
        ...faults,
        { message, mend: mendOfUnclosed(line, 'endef'), location: locate(line, 'define') },
      ];
    }
    if (kind === 'if') open.push({ test: statement, hasElse: false });
    // Another rule reports the missing space.
    if (/^\s*ifn?eq[("']/.test(line.raw)) open.push({ hasElse: false });
    if (kind !== 'else' && kind !== 'else-if' && kind !== 'endif') continue;
    const keyword = kind === 'endif' ? kind : 'else';
    const innermost = kind === 'endif' ? open.pop() : open.at(-1);
    const report = (message: string, mend: string): number =>
      faults.push({ message, mend, location: locate(line, keyword) });
    if (!innermost)
      report(`This ${keyword} belongs to no conditional`, 'Remove it, or add its ifeq or ifdef');
    else if (kind !== 'endif' && innermost.hasElse)
      report(
        'This conditional has had its else',
        "Add the missing 'endif' above, or remove this else",
      );
    else innermost.hasElse = /^\s*else\s*(?:#|$)/.test(line.raw);
  }
  const unclosed = open.flatMap(({ test }) => test ?? []);
  return faults.concat(
    unclosed.map(({ keyword, line }) => ({
      message: `This ${keyword} has no endif`,
      mend: mendOfUnclosed(line, 'endif'),
      location: locate(line, keyword),
    })),
  );
}

/** A line that only expands may give a rule, and then the lines with a tab below it are its recipe. */
function withoutPossibleRecipes(statements: readonly Statement[]): Statement[] {
  let mayBeOpen = false;
  return statements.filter(({ kind, line }) => {
    if (line.raw.startsWith('\t')) return !mayBeOpen;
    if (!/^(?:if|else|else-if|endif)$/.test(kind)) mayBeOpen = kind === 'expansion';
    return true;
  });
}

/** Make refuses such a file whenever it reads it, so only one that it may not read gets off with a warning. */
export function unbalancedBlocks(model: Model, everyBranch: Model): Diagnostic[] {
  return [...everyBranch.readings].flatMap(([name, { statements }]) => {
    const severity = model.readings.get(name)?.guard.length === 0 ? 'error' : 'warning';
    const faults = faultsIn(statements).length ? faultsIn(withoutPossibleRecipes(statements)) : [];
    return faults.map((fault): Diagnostic => ({ severity, ...fault }));
  });
}
