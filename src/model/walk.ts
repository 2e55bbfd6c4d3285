// Reads makefiles in make's order, and builds the model.
import { refuse } from '../syntax/diagnostic.ts';
import { Malformed } from '../syntax/expression.ts';
import { logicalLines, sourceOf, type Line } from '../syntax/lines.ts';
import { lookUp, type Lookup } from '../syntax/lookup.ts';
import type { Reference } from '../syntax/references.ts';
import { scan } from '../syntax/scan.ts';
import {
  parseRuleLine,
  type Assignment,
  type Directive,
  type Rule,
  type Statement,
} from '../syntax/statements.ts';
import { fileNames, trim, words } from '../syntax/text.ts';
import { assignedValue, assignGlobally } from './assign.ts';
import { Conditionals } from './conditionals.ts';
import { glob, isGlob } from './disk.ts';
import { Expander, type Reader, type World } from './expand.ts';
import type { Guard, Moment } from './guards.ts';
import { makefileAt } from './makefiles.ts';
import type { Feature, Model, ReadRule, Use } from './model.ts';
import {
  isDependencyFile,
  isKnown,
  markOf,
  MARKS,
  overlap,
  patternOf,
  UNKNOWN,
  useMarkedBy,
  withoutMarks,
} from './names.ts';
import { Variables } from './variables.ts';
import { expressionsIn, unreadIn } from './written.ts';

const MAX_INCLUDE_DEPTH = 64;

/** `include $(shell make+)` in any of its forms, or the include of a bundled copy. */
export const TURNS_ON = /\$[({]shell\s.*make(?:\+|plus)|make\+\.mk\s*$/i;

export interface Reading {
  readonly features?: readonly Feature[];
  readonly roots: readonly string[];
  /** Files that make is known to have read, though no include line may be seen to name them. */
  readonly learned: readonly string[];
  readonly world?: World;
  /** What an earlier reading, in a world, found on each include line. */
  readonly includes?: ReadonlyMap<string, readonly string[]>;
  /** Once this holds, all that is still to be expanded is unknown. */
  readonly isOverdue?: () => boolean;
  /** With this, a file that cannot be read is left out, and the reading goes on. */
  readonly onFailure?: (error: unknown, line: Line) => void;
}

const NOWHERE: Line = { source: sourceOf('', ''), first: 1, last: 1, raw: '' };

export { forgetMakefiles } from './makefiles.ts';

class Walker implements Reader {
  readonly variables = new Variables();
  readonly world?: World;
  readonly isOverdue?: () => boolean;
  private readonly expander: Expander = new Expander(this);
  readonly model: Model & { features: readonly Feature[] } = {
    features: [],
    alsoPhony: new Set(),
    files: new Map(),
    readings: new Map(),
    loose: [],
    includes: new Map(),
    rules: [],
    written: [],
    uses: [],
    variables: this.variables,
    targetAssignments: [],
    exported: new Set(),
    exportLines: [],
    namesFrom: new Set(),
    expressionsFrom: new Set(),
    exportsAll: false,
    searchesPaths: false,
    forwardsGoals: false,
    unread: [],
    searchFolders: [],
    opaque: false,
    unknowns: this.expander.unknowns,
    expand: (text) => this.expander.expand(text),
  };
  private conditionals = new Conditionals([], this.expander, false);
  private readonly open: { name: string; guard: Guard }[] = [];
  private readonly noted = new Set<Statement>();
  private readonly lookups = new Map<string, Lookup>();
  private line = NOWHERE;
  private time = 0;
  private group?: string;
  private templates = 0;
  private shapedBy: ReadonlySet<string> = new Set();

  constructor(private readonly reading: Reading) {
    this.world = reading.world;
    this.isOverdue = reading.isOverdue;
    this.model.features = reading.features ?? [];
    for (const name of reading.roots) if (!this.model.files.has(name)) this.readFile(name, true);
    for (const name of reading.learned)
      if (!this.model.files.has(name)) this.perhaps(() => this.readFile(name, true));
  }

  guard(): Guard {
    return this.conditionals.guard;
  }

  makefileList(): string {
    return [...this.model.files.keys()].join(' ');
  }

  giveUp(): void {
    this.model.opaque = true;
  }

  perhaps<Result>(action: () => Result): Result {
    const { conditionals } = this;
    const outer = conditionals.guard;
    conditionals.guard = [...outer, { tests: [], isElse: false, time: this.time }];
    const result = action();
    conditionals.guard = outer;
    return result;
  }

  use(reference: Reference, throughVariable: boolean): string | undefined {
    if (this.variables.definitions.has(reference.body.split(':')[0] ?? '')) return undefined;
    const lookup = this.lookUp(reference);
    const values =
      lookup.kind === 'expression'
        ? this.expander.valuesFor(lookup.expression)
        : new Map<string, string>();
    return markOf(
      this.model.uses.push({
        line: this.line,
        guard: this.guard(),
        time: this.time,
        site: undefined,
        lookup,
        throughVariable,
        inTemplate: this.templates > 0,
        values,
        ranEarly: false,
      }) - 1,
    );
  }

  evaluate(source: string): void {
    const { expander, line, model } = this;
    const outer = { reads: expander.reads, inTemplate: expander.inTemplate };
    const reads = (expander.reads = new Set());
    expander.inTemplate = true;
    const text = expander.expand(source);
    expander.inTemplate = false;
    if (text.includes(UNKNOWN))
      for (const unread of unreadIn(source, reads, this.variables))
        model.unread.push({ ...this.now(), text: unread });
    const [rules, written] = [model.rules.length, model.written.length];
    const { shapedBy } = this;
    this.shapedBy = new Set([...shapedBy, ...reads]);
    this.templates++;
    this.readStatements(
      scan(
        logicalLines(sourceOf('', text)).map(({ raw }) => ({ ...line, raw })),
        this.recipePrefix(),
      ),
    );
    this.templates--;
    this.shapedBy = shapedBy;
    // The loop around a template decides as much as the template does.
    const shaping = [...reads, ...outer.reads];
    if (model.rules.length > rules) for (const name of shaping) model.namesFrom.add(name);
    if (model.written.length > written) for (const name of shaping) model.expressionsFrom.add(name);
    Object.assign(expander, outer);
    this.line = line;
  }

  private now(): Moment {
    return { line: this.line, guard: this.guard(), time: this.time };
  }

  private lookUp(reference: Reference): Lookup {
    if (isKnown(reference.body)) {
      const key = `${reference.closed}${reference.bracket}${reference.body}`;
      let lookup = this.lookups.get(key);
      if (!lookup) this.lookups.set(key, (lookup = lookUp(reference)));
      return lookup;
    }
    const fault = new Malformed(
      'This template builds an expression from text that is known only when make runs',
      'Pass the text as %name: a foreach variable will do',
    );
    return {
      kind: 'impossible',
      written: `\${${withoutMarks(reference.body).replaceAll(UNKNOWN, '...')}}`,
      fault,
    };
  }

  private recipePrefix(): string {
    return this.variables.piecesOf('.RECIPEPREFIX').at(-1)?.text[0] ?? '\t';
  }

  private readFile(name: string, wasRead: boolean): void {
    const { line, reading } = this;
    try {
      this.enter(name, wasRead);
    } catch (error) {
      if (!reading.onFailure) throw error;
      reading.onFailure(error, line);
      this.giveUp();
    }
  }

  private enter(name: string, wasRead: boolean): void {
    const again = this.open.find((file) => file.name === name);
    if (again && again.guard.length === this.guard().length && !this.world) {
      refuse(
        this.line,
        `${name} includes itself: ${[...this.open.map((file) => file.name), name].join(' > ')}`,
        'Remove this include, or put a conditional around it',
      );
    }
    if (again) return;
    if (this.open.length >= MAX_INCLUDE_DEPTH)
      refuse(
        this.line,
        `Includes are nested more than ${MAX_INCLUDE_DEPTH} deep`,
        'Include some of the files from higher up',
      );
    if (isDependencyFile(name) && !wasRead) return;

    const file = makefileAt(name, this.recipePrefix());
    if (!file.bytes && !wasRead) return;
    const { line, group } = this;
    this.model.files.set(name, file.bytes);
    if (this.model.readings.get(name)?.guard.length !== 0)
      this.model.readings.set(name, { guard: this.guard(), statements: file.statements });
    this.open.push({ name, guard: this.guard() });
    this.readStatements(file.statements);
    this.open.pop();
    [this.line, this.group] = [line, group];
  }

  private readStatements(statements: readonly Statement[]): void {
    const outer = this.conditionals;
    const conditionals = (this.conditionals = new Conditionals(
      outer.guard,
      this.expander,
      Boolean(this.world),
    ));
    for (const statement of statements) {
      this.line = statement.line;
      this.time++;
      if (!this.templates && this.expander.reads.size) this.expander.reads = new Set();
      if (!conditionals.skipping || statement.kind === 'else-if') this.noteExpressions(statement);
      if (statement.kind === 'if') conditionals.open(statement, this.time);
      else if (statement.kind === 'else-if') conditionals.branch(statement);
      else if (statement.kind === 'else') conditionals.branch();
      else if (statement.kind === 'endif') conditionals.close();
      else if (conditionals.skipping) continue;
      else if (statement.kind === 'assignment') this.assign(statement);
      else if (statement.kind === 'rule') this.readRule(statement);
      else this.direct(statement as Directive);
    }
    this.conditionals = outer;
  }

  private noteExpressions(statement: Statement): void {
    const found = this.noted.has(statement) ? [] : expressionsIn(statement);
    if (found.length) this.noted.add(statement);
    for (const { reference, line, escaped } of found)
      this.model.written.push({
        line,
        guard: this.guard(),
        time: this.time,
        lookup: this.lookUp(reference),
        escaped,
      });
  }

  private names(text: string, from?: Set<string>): string {
    if (!text.includes('$')) return text;
    const { value, reads } = this.expander.tracing(text);
    for (const name of reads) {
      this.model.namesFrom.add(name);
      from?.add(name);
    }
    return value;
  }

  private assign(assignment: Assignment): void {
    const { variables, world, model } = this;
    const name = trim(withoutMarks(this.expander.expand(assignment.name)));
    if (assignment.modifiers.includes('export')) model.exported.add(name);
    if (name === 'VPATH') model.searchesPaths = true;
    const earlier = variables.before(name, assignment, this.guard());
    const value = assignedValue(assignment, earlier, this.expander);
    for (const mark of value.text.match(MARKS) ?? [])
      Object.assign(model.uses[useMarkedBy(mark) ?? -1] ?? {}, { ranEarly: true });
    const definition = { line: this.line, guard: this.guard(), time: this.time, assignment };
    if (assignment.targets === undefined)
      return assignGlobally(variables, name, value, definition, world);
    model.targetAssignments.push({
      ...definition,
      targets: fileNames(withoutMarks(this.expander.expand(assignment.targets))),
      group: this.group,
    });
  }

  private readRule(statement: Rule): void {
    const from = new Set(this.shapedBy);
    const targets = fileNames(withoutMarks(this.names(statement.targets, from)));
    if (statement.recipe.length && !targets.every(isKnown))
      this.model.forwardsGoals ||= this.variables.withSources(from).has('MAKECMDGOALS');
    const [normal = '', ...orderOnly] = this.names(statement.prerequisites).split('|');
    // What is left with a $ is for the second expansion.
    const resolve = (text: string): (string | Use)[] =>
      fileNames(
        text.replace(/\$(?:[({].*[)}]|.)/gs, (rest) =>
          [UNKNOWN, ...(rest.match(MARKS) ?? [])].join(' '),
        ),
      ).map((word) => this.model.uses[useMarkedBy(word) ?? -1] ?? withoutMarks(word));
    const first = resolve(normal);
    const prerequisites = orderOnly.length ? first.concat(resolve(orderOnly.join(' '))) : first;
    const targetPattern =
      statement.targetPattern && trim(withoutMarks(this.names(statement.targetPattern)));
    const { line, time, group } = this;
    const rule: ReadRule = {
      line,
      guard: this.guard(),
      time,
      statement,
      targets,
      targetPattern,
      prerequisites,
      orderOnlyFrom: first.length,
      group,
      fromTemplate: this.templates > 0,
      shapedBy: this.shapedBy,
    };
    let mayBeFirst = true;
    prerequisites.forEach((word, index) => {
      if (typeof word === 'string') mayBeFirst &&= !isKnown(word);
      else word.site ??= { rule, orderOnly: index >= first.length, mayBeFirst };
    });
    if (targets.includes('.EXPORT_ALL_VARIABLES')) this.model.exportsAll = true;
    this.model.rules.push(rule);
  }

  private direct({ kind, text, line }: Directive): void {
    if (kind === 'heading') this.group = text;
    else if (kind === 'include') this.include(text);
    else if (kind === 'expansion') this.readExpansion(text, line);
    else {
      const names = words(withoutMarks(this.expander.expand(text)));
      if (kind === 'vpath') {
        this.model.searchesPaths = true;
        this.model.searchFolders.push(text.replace(/^\S+/, ''));
      } else this.readExport(kind, names, !text);
    }
  }

  private readExport(kind: string, names: string[], isForAll: boolean): void {
    const { exported, exportLines } = this.model;
    const wereExported = names.filter((name) => exported.has(name));
    exportLines.push({ ...this.now(), kind, names, wereExported });
    if (isForAll) this.model.exportsAll = kind === 'export';
    for (const name of names) exported[kind === 'export' ? 'add' : 'delete'](name);
  }

  /** A line that expands to a rule is a rule. */
  private readExpansion(text: string, line: Line): void {
    const value = this.names(text);
    if (!this.templates) this.model.loose.push({ ...this.now(), line, value });
    const statement = value.includes(':')
      ? parseRuleLine({ ...line, raw: value.replaceAll('$', '$$$$') }, undefined)
      : undefined;
    if (statement?.kind === 'rule') this.readRule(statement);
    else if (this.templates && text.includes(UNKNOWN)) this.giveUp();
  }

  private include(text: string): void {
    const { model, reading, line } = this;
    if (TURNS_ON.test(text)) {
      model.includeLine ??= this.now();
      return;
    }
    const key = `${line.source.name}:${line.first}`;
    const named = fileNames(withoutMarks(this.expander.expand(text)));
    const patterns = named.filter((name) => !isKnown(name)).map(patternOf);
    model.includes.set(key, [...(model.includes.get(key) ?? []), ...named]);
    const guessed = [
      ...(reading.includes?.get(key) ?? []),
      ...reading.learned.filter((name) => patterns.some((pattern) => overlap(pattern, name))),
    ];
    const expandGlob = (name: string): string[] =>
      isGlob(name) && !isDependencyFile(name) ? glob(name) : [name];
    for (const name of named.filter(isKnown).flatMap(expandGlob))
      this.readFile(name, reading.learned.includes(name));
    for (const name of guessed.filter(isKnown).flatMap(expandGlob)) {
      if (!model.files.has(name))
        this.perhaps(() => this.readFile(name, reading.learned.includes(name)));
    }
  }
}

/** Reads makefiles in make's order, without running anything. */
export function walk(reading: Reading): Model {
  const { model } = new Walker(reading);
  for (const feature of model.features) feature.amend?.(model);
  return model;
}
