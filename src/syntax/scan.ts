// Sorts the lines of a makefile into statements.
import { collapse, type Line } from './lines.ts';
import {
  parseAssignment,
  parseConditional,
  parseDirective,
  parseRuleLine,
  splitComment,
  type Assignment,
  type Directive,
  type Rule,
  type Statement,
  type Test,
} from './statements.ts';
import { trim, trimStart } from './text.ts';

/** Make may take any branch, so a recipe line after `endif` belongs to the rules left open by each. */
interface Branching {
  readonly openBefore: readonly Rule[];
  readonly openAfter: Set<Rule>;
  readonly tests: Test[];
  hasElse: boolean;
}

class Scanner {
  readonly statements: Statement[] = [];
  private openRules: readonly Rule[] = [];
  private readonly branchings: Branching[] = [];
  private readonly depthOf = new Map<Rule, number>();
  private linesAbove: string[] = [];
  private next = 0;

  constructor(
    private readonly lines: readonly Line[],
    private recipePrefix: string,
  ) {
    for (let line; (line = lines[this.next++]);) this.read(line);
  }

  private read(line: Line): void {
    if (this.openRules.length && line.raw.startsWith(this.recipePrefix))
      return this.readRecipe(line);
    const split = splitComment(collapse(line.raw));
    const code = trim(split.code);
    if (!code) return this.readComment(trim(split.comment), line);

    const assignment = parseAssignment(split.code, line);
    const conditional = assignment ? undefined : parseConditional(code, line);
    if (conditional) return this.readConditional(conditional);

    const description =
      /(?:^|[ \t])##+(?!@)(.*[^#])/s.exec(split.comment)?.[1] ?? this.linesAbove.join(' ');
    const statement = assignment
      ? this.withBody(assignment)
      : (parseDirective(code, line) ?? parseRuleLine(line, trim(description) || undefined));
    this.statements.push(statement);
    // A description may stand above the target's own .PHONY line.
    if (statement.kind !== 'rule' || statement.targets !== '.PHONY') this.linesAbove = [];
    this.openRules = statement.kind === 'rule' ? [statement] : [];
    if (statement.kind === 'rule') this.depthOf.set(statement, this.branchings.length);
    if (assignment?.name === '.RECIPEPREFIX')
      this.recipePrefix = assignment.value.startsWith('$') ? ' ' : (assignment.value[0] ?? '\t');
  }

  private readRecipe(line: Line): void {
    const text = collapse(line.raw.slice(1));
    this.linesAbove = [];
    for (const rule of this.openRules)
      rule.recipe.push({
        line,
        text,
        conditions: this.branchings.slice(this.depthOf.get(rule)).flatMap(({ tests }) => tests),
        branches: this.branchings
          .slice(this.depthOf.get(rule))
          .map(({ tests, hasElse }) => ({ tests: [...tests], isElse: hasElse })),
      });
  }

  private readComment(comment: string, line: Line): void {
    if (comment.startsWith('##@'))
      this.statements.push({ kind: 'heading', line, text: trim(comment.slice(3)) });
    // Rows of dashes, and text boxed in by hashes, are decoration.
    const text = /^##[ \t]+(.*)/s.exec(comment)?.[1];
    if (text && /[\p{L}\p{N}]/u.test(text) && !text.endsWith('##')) this.linesAbove.push(text);
    else if (comment !== '##') this.linesAbove = [];
  }

  private readConditional(statement: Test | Directive): void {
    this.statements.push(statement);
    if (statement.kind === 'if') {
      this.branchings.push({
        openBefore: this.openRules,
        openAfter: new Set(),
        tests: [statement],
        hasElse: false,
      });
      return;
    }
    const branching = this.branchings.at(-1);
    if (!branching) return;
    for (const rule of this.openRules) branching.openAfter.add(rule);
    this.openRules = branching.openBefore;
    if (statement.kind === 'else-if') branching.tests.push(statement);
    if (statement.kind === 'else') branching.hasElse = true;
    if (statement.kind === 'endif') {
      this.openRules = [
        ...new Set([...branching.openAfter, ...(branching.hasElse ? [] : branching.openBefore)]),
      ];
      this.branchings.pop();
    }
  }

  private withBody(assignment: Assignment): Assignment {
    if (assignment.modifiers.at(-1) !== 'define') return assignment;
    const body: Line[] = [];
    for (let line, depth = 1; (line = this.lines[this.next++]); body.push(line)) {
      const keyword = line.raw.startsWith(this.recipePrefix)
        ? undefined
        : /^(define|endef)(?:[ \t]|$)/.exec(trimStart(line.raw))?.[1];
      if (keyword === 'define') depth++;
      if (keyword === 'endef' && --depth === 0) break;
    }
    const value = body.map((line) => collapse(line.raw)).join('\n');
    return { ...assignment, body, value, isUnclosed: this.next > this.lines.length };
  }
}

/** Sorts lines into statements as make does, but without deciding any conditional. It accepts any text. */
export function scan(lines: readonly Line[], recipePrefix = '\t'): Statement[] {
  return new Scanner(lines, recipePrefix).statements;
}
