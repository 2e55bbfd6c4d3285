// Parses one justfile. `just --dump` would lose the lines, the comments and the recipes of other systems.
import type { Comments } from '../description/types.ts';
import type { Source } from '../source.ts';
import { Cursor, NAME, type Expression } from './expressions.ts';

export interface Attribute {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly keywords: ReadonlyMap<string, Expression | undefined>;
}

export interface Dependency {
  readonly path: string;
  readonly args: readonly Expression[];
}

export interface RecipeParameter {
  readonly name: string;
  readonly sign?: string;
  readonly isExported: boolean;
  readonly default?: Expression;
}

export interface BodyLine {
  readonly line: number;
  readonly pieces: readonly (string | Expression)[];
}

interface Common {
  readonly source: Source;
  readonly line: number;
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly comments: Comments;
}

export interface Recipe extends Common {
  readonly kind: 'recipe';
  readonly isQuiet: boolean;
  readonly parameters: readonly RecipeParameter[];
  readonly before: readonly Dependency[];
  readonly after: readonly Dependency[];
  readonly body: readonly BodyLine[];
}

export interface Assignment extends Common {
  readonly kind: 'variable' | 'export' | 'set';
  readonly value?: Expression;
}

export type Item =
  | Recipe
  | Assignment
  | (Common & { readonly kind: 'alias'; readonly target: string })
  | (Common & { readonly kind: 'unexport' })
  | (Common & {
      readonly kind: 'function';
      readonly names: readonly string[];
      readonly value: Expression;
    })
  | (Common & {
      readonly kind: 'import' | 'mod';
      readonly isOptional: boolean;
      readonly path?: Expression;
    });

const PATH = /[A-Za-z_][\w-]*(?:::[A-Za-z_][\w-]*)*/y;

class Parser extends Cursor {
  private comments: (string | null)[] = [];
  private attributes: Attribute[] = [];

  items(): Item[] {
    const items: Item[] = [];
    while (this.at < this.source.text.length) {
      const comment = this.match(/[ \t]*#.*\n?/y)?.trim();
      if (comment !== undefined)
        this.comments.push(...(comment.startsWith('#!') ? [] : [comment.slice(1)]));
      else if (this.match(/[ \t]*(?:\n|$)/y) !== undefined)
        this.comments.push(...((this.comments.at(-1) ?? null) === null ? [] : [null]));
      else if (this.match(/[ \t]/y)) this.refuse('no indentation');
      else if (this.match(/\[/y)) {
        this.attributes.push(...this.list(/\]/y, () => this.attribute()));
        this.take(/(?:#.*)?\n/y);
      } else items.push(this.item());
    }
    return items;
  }

  private attribute(): Attribute {
    const name = this.need(NAME, 'an attribute');
    const keywords = new Map<string, Expression | undefined>();
    if (this.take(/:/y)) return { name, args: [this.expression()], keywords };
    const one = (): Expression[] => {
      const key = name === 'arg' || this.sees(/\w+\s*=(?!=)/y) ? this.take(NAME) : undefined;
      if (key) keywords.set(key, this.take(/=/y) ? this.expression() : undefined);
      return key ? [] : [this.expression()];
    };
    return { name, args: this.take(/\(/y) ? this.list(/\)/y, one).flat() : [], keywords };
  }

  private endLine(): void {
    const remark = this.take(/#.*/y);
    if (remark) this.comments.push(remark.slice(1));
    this.need(/\n|$/y, 'the end of the line');
  }

  private item(): Item {
    const common = {
      source: this.source,
      line: this.line,
      attributes: this.attributes,
      comments: this.comments,
    };
    const item = this.statement(common);
    if (item) this.endLine();
    const whole = item ?? this.recipe(common);
    [this.attributes, this.comments] = [[], []];
    return whole;
  }

  private statement(common: Omit<Common, 'name'>): Item | undefined {
    const named = (): Common => ({ ...common, name: this.need(NAME, 'a name') });
    const assigned = (): Expression => (this.need(/:=/y, "':='"), this.expression());
    if (this.match(/alias +(?=[\w-]+ *:=)/y))
      return { ...named(), kind: 'alias', target: (this.take(/:=/y), this.need(PATH, 'a recipe')) };
    if (this.match(/set +(?=[\w-]+ *(?::=|#|\n|$))/y))
      return { ...named(), kind: 'set', value: this.sees(/:=/y) ? assigned() : undefined };
    if (this.match(/unexport +(?=[\w-]+ *(?:#|\n|$))/y)) return { ...named(), kind: 'unexport' };
    const start = this.match(/(?:(?:eager|export)[ \t]+)*(?=[\w-]+[ \t]*:=)/y);
    if (start !== undefined)
      return {
        ...named(),
        kind: start.includes('export') ? 'export' : 'variable',
        value: assigned(),
      };
    if (this.sees(/[\w-]+\([^)]*\) *:=/y)) {
      const own = named();
      const names = (this.take(/\(/y), this.list(/\)/y, () => this.need(NAME, 'a name')));
      return { ...own, kind: 'function', names, value: assigned() };
    }
    const keyword = this.match(
      /import *\?? *(?=x?["'])|mod(?: *\? *| +)(?=[\w-]+ *(?:x?["']|#|\n|$))/y,
    );
    if (!keyword) return undefined;
    const [kind, isOptional] = [
      keyword.startsWith('mod') ? 'mod' : 'import',
      keyword.includes('?'),
    ] as const;
    const own = kind === 'mod' ? named() : { ...common, name: '' };
    return { ...own, kind, isOptional, path: this.sees(/x?["']/y) ? this.value() : undefined };
  }

  private recipe(common: Omit<Common, 'name'>): Recipe {
    const isQuiet = Boolean(this.match(/@/y));
    const name = this.need(NAME, 'a recipe, a variable or a setting');
    const parameters: RecipeParameter[] = [];
    while (!this.take(/:/y)) {
      const [sign, isExported] = [this.take(/[*+]/y), Boolean(this.take(/\$/y))];
      const parameter = this.need(NAME, "a parameter or ':'");
      parameters.push({
        name: parameter,
        sign,
        isExported,
        default: this.take(/=/y) ? this.value() : undefined,
      });
    }
    const isRequired = (one: RecipeParameter): boolean => !one.default && one.sign !== '*';
    const hasOptions = common.attributes.some((one) => one.name === 'arg');
    if (!hasOptions && parameters.some((one, at) => isRequired(one) && parameters[at - 1]?.default))
      this.refuse('the parameters with defaults last');
    const before = this.dependencies();
    const after = this.take(/&&/y) ? this.dependencies() : [];
    const comments = [...common.comments];
    this.endLine();
    return {
      ...common,
      comments: [
        ...this.comments.slice(comments.length),
        ...(this.comments.length > comments.length ? [null] : []),
        ...comments,
      ],
      kind: 'recipe',
      name,
      isQuiet,
      parameters,
      before,
      after,
      body: this.body(),
    };
  }

  private dependencies(): Dependency[] {
    const all: Dependency[] = [];
    for (;;) {
      const path = this.take(PATH);
      if (path) all.push({ path, args: [] });
      else if (!this.take(/\(/y)) return all;
      else
        this.within(/\)/y, "')'", () => {
          const one = { path: this.need(PATH, 'a recipe'), args: [] as Expression[] };
          while (!this.sees(/\)/y)) one.args.push(this.expression());
          all.push(one);
        });
    }
  }

  private body(): BodyLine[] {
    const lines: BodyLine[] = [];
    let indent: string | undefined;
    while (this.isIndented()) {
      const { line } = this;
      if (this.match(/[ \t]*\n/y)) {
        if (indent) lines.push({ line, pieces: [] });
        continue;
      }
      if (!indent) indent = this.match(/[ \t]+/y);
      else if (!this.match(new RegExp(indent, 'y')))
        this.refuse('the indentation of the line above');
      const pieces: (string | Expression)[] = [];
      for (;;) {
        pieces.push((this.match(/(?:\{\{\{\{|(?!\{\{)[^\n])*/y) ?? '').replaceAll('{{{{', '{{'));
        if (!this.match(/\{\{/y)) break;
        pieces.push(this.within(/\}\}/y, "'}}'", () => this.expression()));
      }
      this.match(/\n/y);
      lines.push({ line, pieces });
    }
    return lines;
  }

  private isIndented(): boolean {
    const pattern = /(?:[ \t]*\n)*[ \t]+\S/y;
    pattern.lastIndex = this.at;
    return pattern.test(this.source.text);
  }
}

export const parseJustfile = (source: Source): Item[] => new Parser(source).items();
