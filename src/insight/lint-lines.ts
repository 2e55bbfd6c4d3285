// Finds lines that make cannot read, above all recipes that start with spaces.
import type { Model } from '../model/model.ts';
import { isKnown, MARKS } from '../model/names.ts';
import { error, locate, warning, type Diagnostic } from '../syntax/diagnostic.ts';
import type { Line } from '../syntax/lines.ts';
import { replaceReferences } from '../syntax/references.ts';
import type { Directive, Statement } from '../syntax/statements.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import { trim, words } from '../syntax/text.ts';

/** With the spaces that come from a web page. */
const INDENT = /^[ \u00a0][ \t\u00a0]*/;
const DIRECTIVES = 'include ifeq ifneq ifdef ifndef else endif define endef export vpath'.split(
  ' ',
);
const MAKES_OWN_PROGRAM = /^\$[({](?:MAKE|CC|CXX|CPP|AR|AS|LD|RM)[)}]/;
/** What stands before a colon in a command, and not in a rule. */
const COMMAND =
  /^(?:@|(?:echo|printf|curl|wget|docker|npm|yarn|pnpm|scp|rsync|sed|git) \S)| --?[a-z]|["']/;

const beforeSemicolon = (text: string): string => text.split(';')[0] ?? '';
const hasText = (text: string): boolean => /[^\s\\]/.test(beforeSemicolon(text));
const isConditional = ({ kind }: Statement): boolean => /^(?:if|else|else-if|endif)$/.test(kind);

class LineLinter {
  readonly found: Diagnostic[] = [];
  /** What each loose line expands to, where make reads it in every run, in this run, or perhaps. */
  private readonly always = new Set<Line>();
  private readonly now = new Map<Line, string>();
  private readonly perhaps = new Map<Line, string>();

  private readonly prefixName: string;

  constructor(
    model: Model,
    everyBranch: Model,
    private readonly prefix: string,
  ) {
    this.prefixName = prefix === '\t' ? 'a tab' : `'${prefix}'`;
    for (const { line, guard, value } of model.loose)
      (guard.length ? this.perhaps : this.now).set(line, value);
    for (const { line, guard, value } of everyBranch.loose) {
      if (!guard.length) this.always.add(line);
      // ifeq (0,1) is how to comment out many lines.
      const isComment = guard.some(({ tests }) => /^[("'][^$]*$/.test(tests.at(-1)?.text ?? ''));
      if (!isComment && !this.perhaps.has(line)) this.perhaps.set(line, value);
    }
  }

  read(statements: readonly Statement[]): void {
    // The last line of the rule or recipe that the next one would go on with.
    let recipeEnd: number | undefined;
    let mayBeRule = false;
    for (const statement of statements) {
      const { kind, line } = statement;
      if (isConditional(statement) || kind === 'heading') continue;
      const isOpen = recipeEnd !== undefined;
      if (line.raw.startsWith(this.prefix) && (isOpen || mayBeRule)) {
        recipeEnd &&= line.last;
        continue;
      }
      if (isOpen && INDENT.test(line.raw) && this.wasMeantAsRecipe(statement, recipeEnd)) {
        recipeEnd = line.last;
        continue;
      }
      recipeEnd = kind === 'rule' ? (statement.recipe.at(-1)?.line ?? line).last : undefined;
      mayBeRule = kind === 'expansion';
      if (statement.kind === 'expansion') this.checkLoose(statement);
    }
  }

  private wasMeantAsRecipe(statement: Statement, recipeEnd = 0): boolean {
    const { line } = statement;
    const [indent = ''] = INDENT.exec(line.raw) ?? [];
    const mend = `Start it with ${this.prefixName}`;
    const report = (finding: Omit<Diagnostic, 'location'>): true => {
      this.found.push({ ...finding, location: locate(line, indent), replacement: this.prefix });
      return true;
    };
    if (statement.kind === 'expansion') {
      const value = this.now.get(line) ?? this.perhaps.get(line);
      const { text } = statement;
      if (value === undefined || value.includes(':') || /^(?:-?load\s|ifn?eq\b)/.test(text))
        return false;
      const isRefused =
        hasText(replaceReferences(text, () => '')) ||
        MAKES_OWN_PROGRAM.test(text) ||
        (isKnown(value.replace(MARKS, '')) && hasText(value.replace(MARKS, '')));
      const message = `This recipe line starts with spaces, where make needs ${this.prefixName}`;
      return isRefused && report((this.now.has(line) ? error : warning)(message, mend));
    }
    if (statement.kind === 'rule' || (statement.kind === 'assignment' && statement.targets)) {
      const head = replaceReferences(statement.targets ?? '', () => 'x');
      const message = 'This line starts with spaces for a tab, so make takes it for a rule';
      return COMMAND.test(head) && report(warning(message, mend));
    }
    const setsForCommand = /^\s+[A-Z_]+=[^\s"'$]* +(?:\.\/|[a-z]+ )/.test(line.raw);
    const message = 'This line starts with spaces for a tab, so make takes it for an assignment';
    return setsForCommand && line.first === recipeEnd + 1 && report(warning(message, mend));
  }

  /** Text in a conditional may be there to stop make, or as a comment. */
  private checkLoose({ line, text }: Directive): void {
    const value = this.now.get(line);
    if (value === undefined || !this.always.has(line) || /[:=\0]/.test(value)) return;
    const [first = ''] = words(text);
    const keyword = /^ifn?eq(?=[("'])/.exec(text)?.[0];
    if (keyword) {
      const finding = error(`Make needs a space after ${keyword}`, 'Add one');
      this.found.push({ ...finding, location: locate(line, keyword), replacement: `${keyword} ` });
      return;
    }
    if (!isKnown(value) || !hasText(replaceReferences(text, () => ''))) return;
    if (/^(?:-?load|override|private)$/.test(first)) return;
    const finding = line.raw.startsWith(this.prefix)
      ? error(
          `This line starts with ${this.prefixName}, but follows no rule`,
          'Move it under a rule',
        )
      : first === 'endef'
        ? error('This endef belongs to no define', 'Remove it, or add its define')
        : error(
            `'${first}' starts no rule, assignment or directive`,
            didYouMean(
              nearest(first, DIRECTIVES),
              "start a recipe line with a tab, or add the missing ':' or '='",
            ),
          );
    this.found.push({ ...finding, location: locate(line, trim(first)) });
  }
}

/** Only what make is sure to refuse is an error. */
export function unreadableLines(model: Model, everyBranch: Model): Diagnostic[] {
  // Another prefix is followed only where it is set plainly, and from there on.
  const prefixes = everyBranch.variables.definitions.get('.RECIPEPREFIX') ?? [];
  const [only] = prefixes;
  const prefix = only ? trim(only.assignment.value) : '\t';
  if (only && (prefixes.length > 1 || only.guard.length || !/^[^$]$/.test(prefix))) return [];
  const linter = new LineLinter(model, everyBranch, prefix);
  for (const { statements } of everyBranch.readings.values()) {
    const start = only ? statements.indexOf(only.assignment) : 0;
    if (start >= 0) linter.read(statements.slice(start));
  }
  return linter.found;
}
