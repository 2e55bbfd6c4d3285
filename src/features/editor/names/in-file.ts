// Finds every name in a makefile's statements, with its place.
import type { Line } from '../../../syntax/lines.ts';
import { findOutside, replaceReferences } from '../../../syntax/references.ts';
import { scan } from '../../../syntax/scan.ts';
import type { Assignment, Rule, Statement } from '../../../syntax/statements.ts';
import { LineReader, type Found } from './in-text.ts';
import { flatten, unescaped, type Context } from './mention.ts';

const MAX_TEMPLATE_DEPTH = 4;
const MODIFIERS = /^\s*(?:(?:export|unexport|override|private|define|undefine)\s+(?![\s:+?!]*=))*/;
/** A command that builds goals of this same Makefile, and its words. */
const SUB_MAKE =
  /(\$[({](?:MAKE|\+run)[)}]|(?<=^[\s@+-]*|(?:;|&&|\|\|)\s*)make\+?)((?:[ \t]+[^\s;&|<>)]+)+)/g;
const ELSEWHERE = /\s(?:-[a-zA-Z]*[Cf]|--(?:directory|file|makefile))/;

function endOfCode(text: string): number {
  const hash = findOutside(text, '#');
  return hash < 0 ? text.length : hash;
}

class FileReader {
  readonly found: Found = { mentions: [], expressions: [] };
  /** A recipe's line may belong to several rules, one in each branch. */
  private readonly done = new Set<Line>();
  private templates = 0;

  constructor(private readonly context: Context) {}

  statements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === 'heading') continue;
      const reader = this.readerOf(statement.line);
      const end = endOfCode(reader.text);
      if (statement.kind === 'assignment') this.assignment(statement, reader, end);
      else if (statement.kind === 'rule') this.rule(statement, reader, end);
      else if (statement.kind === 'expansion') reader.references(0, end);
      else this.directive(statement, reader, end);
    }
  }

  private readerOf(line: Line): LineReader {
    let text = flatten(line.raw);
    for (let count = 0; count < this.templates; count++) text = unescaped(text);
    return new LineReader(line, text, this.context, this.found);
  }

  private directive({ kind }: Statement, reader: LineReader, end: number): void {
    const [head = '', keyword = ''] = /^\s*(?:else\s+(?=if))?([\w-]*)/.exec(reader.text) ?? [];
    reader.add('directive', head.length - keyword.length, head.length);
    for (const word of reader.words(head.length, end)) {
      if (kind === 'include') reader.add('file', ...word);
      else if (/^(?:ifn?def|(?:un)?export)$/.test(keyword)) reader.variable(...word);
    }
    const goal = /\$[({]MAKECMDGOALS[)}],\s*([\w./-]+)\)/d.exec(reader.text)?.indices?.[1];
    if (goal) reader.target(...goal);
    reader.references(head.length, end);
  }

  private assignment(assignment: Assignment, reader: LineReader, end: number): void {
    const { context } = this;
    const { text } = reader;
    const { name, body, targets, modifiers } = assignment;
    let start = 0;
    if (targets !== undefined) {
      start = findOutside(text, ':');
      reader.targets(0, start);
      start += text[start + 1] === ':' ? 2 : 1;
    }
    const head = MODIFIERS.exec(text.slice(start))?.[0] ?? '';
    for (const word of reader.words(start, start + head.length)) reader.add('directive', ...word);
    start += head.length;
    reader.variable(start, start + name.length, !modifiers.includes('undefine'));
    const value = findOutside(text, '=', start) + 1 || end;
    reader.references(0, value);
    if (body && context.isTemplate(name) && this.templates < MAX_TEMPLATE_DEPTH) {
      this.templates++;
      this.statements(scan(body));
      this.templates--;
    } else if (context.isInlineCheck(name) && /^\??=$/.test(assignment.operator)) {
      this.bash(reader, value, end);
      for (const line of body ?? []) this.bash(this.readerOf(line), 0, line.raw.length);
    } else if (body) for (const line of body) this.recipe(this.readerOf(line), 0);
    else if (context.isList(name) || name === '.DEFAULT_GOAL') {
      reader.targets(value, end);
      reader.references(value, end, true);
    } else this.recipe(reader, value, end);
  }

  /** An inline check reads make's variables as Bash does. */
  private bash(reader: LineReader, start: number, end: number): void {
    for (const { 0: all, 1: name = '', index } of reader.text
      .slice(start, end)
      .matchAll(/\$(?:\{[#!]?|\((?=\w+\)))?([A-Za-z_]\w*)/g)) {
      const to = start + index + all.length;
      if (this.context.isDefined(name))
        reader.add('variable', to - name.length, to, { inBash: true });
    }
  }

  private rule({ recipe, line }: Rule, reader: LineReader, end: number): void {
    const semicolon = findOutside(reader.text.slice(0, end), ';');
    const head = semicolon < 0 ? end : semicolon;
    const colon = findOutside(reader.text, ':');
    reader.targets(0, reader.text[colon - 1] === '&' ? colon - 1 : colon, true);
    reader.references(0, colon);
    if (semicolon >= 0) this.recipe(reader, semicolon + 1);
    // What is behind $$ here is for the second expansion.
    reader.text = unescaped(reader.text);
    reader.targets(colon + 1, head);
    reader.references(colon + 1, head, true);
    for (const step of recipe) {
      if (step.line === line || this.done.has(step.line)) continue;
      this.done.add(step.line);
      this.recipe(this.readerOf(step.line), 1);
    }
  }

  private recipe(reader: LineReader, start: number, end = reader.text.length): void {
    reader.references(start, end);
    const text = reader.text.slice(start, end);
    for (const { 0: all, 1: name = '', index } of text.matchAll(/\$\$\{?([A-Za-z_]\w*)/g)) {
      const to = start + index + all.length;
      if (this.context.isExported(name)) reader.variable(to - name.length, to);
    }
    if (!/make|\+run/i.test(text)) return;
    for (const { 1: command = '', 2: rest = '', index } of text.matchAll(SUB_MAKE)) {
      if (ELSEWHERE.test(rest) || /\bcd\s/.test(text.slice(0, index))) continue;
      const from = start + index + command.length;
      const words = [...rest.matchAll(/\S+/g)];
      // After a call's goal come its arguments.
      const goal = command.includes('+') ? words.findIndex(([word]) => !/^-|=/.test(word)) : -1;
      for (const { 0: word, index: at } of goal < 0 ? words : words.slice(0, goal + 1)) {
        const setting = /^[A-Za-z_]\w*(?==)/.exec(word)?.[0];
        if (setting) reader.variable(from + at, from + at + setting.length);
        else if (/^[\w.][^=$"']*$/.test(word) && replaceReferences(word, () => '') === word)
          reader.target(from + at, from + at + word.length);
      }
    }
  }
}

export function namesInFile(statements: readonly Statement[], context: Context): Found {
  const reader = new FileReader(context);
  reader.statements(statements);
  return reader.found;
}
