// Reads the runtime's .mk notation into one-line statements. docs/development.md describes it.

export interface Statement {
  readonly file: string;
  readonly line: number;
  /** For a macro, only its body. */
  text: string;
  readonly macro?: Macro;
}

export interface Macro {
  readonly name: string;
  readonly parameters: readonly string[];
}

export class BuildFault extends Error {
  constructor(where: Pick<Statement, 'file' | 'line'>, message: string) {
    super(`src/${where.file}:${where.line}: ${message}`);
  }
}

const DIRECTIVE = /^#(?:include|embed) /;
const TAKES_NO_MORE_LINES = /^(?:ifn?eq|ifn?def|else|define)\b/;
const MACRO = /^(make\+\.[\w.+-]+)\(([\w, -]*)\) =\s*(.*)$/s;

/** Lines join with nothing between, but for a function's name, an operator, or a final backslash. */
function join(start: string, more: string): string {
  if (start.endsWith(' \\')) return start.slice(0, -1) + more;
  return /(?:\$\([a-z-]+| [:+?]?=)$/.test(start) ? `${start} ${more}` : start + more;
}

export function statementsOf(file: string, source: string): Statement[] {
  const joined: Statement[] = [];
  let openIndent = Infinity;
  let inDefine = false;
  source.split('\n').forEach((raw, index) => {
    const text = raw.trim();
    const indent = raw.length - raw.trimStart().length;
    const last = joined.at(-1);
    const isComment = text.startsWith('#') && !DIRECTIVE.test(text);
    if (isComment || (!text && !inDefine)) return;
    if (last && indent > openIndent) {
      last.text = join(last.text, text);
      return;
    }
    joined.push({ file, line: index + 1, text });
    openIndent = TAKES_NO_MORE_LINES.test(text) ? Infinity : indent;
    inDefine = text.startsWith('define ') || (inDefine && text !== 'endef');
  });
  return joined.map((statement) => {
    const [, name, list = '', body = ''] = MACRO.exec(statement.text) ?? [];
    const parameters = list.split(', ').filter(Boolean);
    return name ? { ...statement, text: body, macro: { name, parameters } } : statement;
  });
}
