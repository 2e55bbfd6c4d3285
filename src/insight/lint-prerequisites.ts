// Finds prerequisites that are no file, and that nothing can make.
import { entriesOf, statOf } from '../model/disk.ts';
import type { Model, ReadRule } from '../model/model.ts';
import { isKnown, isPattern, isSpecialTarget } from '../model/names.ts';
import { asPatternRule, hasRuleFor, namesIn } from '../model/queries.ts';
import { warning, type Diagnostic, type Location } from '../syntax/diagnostic.ts';
import type { Line } from '../syntax/lines.ts';
import { allReferences, findOutside } from '../syntax/references.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import { escapeRegExp, fileNames } from '../syntax/text.ts';
import { Makeable } from './lint-makeable.ts';
import { mayHideRules } from './lint-unseen.ts';

/** Each costs a search through all names, and so many have one cause. */
const MAX_MISSING = 40;
/** Words of MakePlus, libraries, members of archives, globs, and what depends on the machine. */
const NOT_A_PLAIN_FILE = /^(?:[+~/]|-l|\.WAIT$)|[%*?[()\\"'=]/;

/** Where the word stands whole in the line, after `sign`. */
function placeOfWord(line: Line, word: string, sign: string): Location | undefined {
  const pattern = new RegExp(
    `(?<=^|[\\s:|=]|(?<!\\S)\\./)${escapeRegExp(word)}(?![^\\s|;#\\\\])`,
    'g',
  );
  pattern.lastIndex = findOutside(line.raw, sign) + 1;
  const index = pattern.exec(line.raw)?.index;
  if (index === undefined) return undefined;
  const before = line.raw.slice(0, index).split('\n');
  const number = line.first + before.length - 1;
  return {
    file: line.source.name,
    line: number,
    column: (before.at(-1)?.length ?? 0) + 1,
    length: word.length,
    source: line.source.physicalLines[number - 1] ?? '',
  };
}

const foldersOf = (name: string): string[] =>
  [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
const endingOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1] ?? '';

class PrerequisiteLinter {
  private readonly makeable: Makeable;
  private spoken?: { rule?: ReadRule; text: string }[];

  constructor(
    private readonly model: Model,
    private readonly everyBranch: Model,
    private readonly onlySlips: boolean,
  ) {
    this.makeable = new Makeable(model, everyBranch);
  }

  diagnostics(): Diagnostic[] {
    const { model, makeable } = this;
    const found: Diagnostic[] = [];
    const sound = new Set<string>();
    let missing = 0;
    for (const rule of model.rules.filter(isExplicit)) {
      for (const name of new Set(namesIn(rule.prerequisites))) {
        if (sound.has(name) || NOT_A_PLAIN_FILE.test(name)) continue;
        if (makeable.has(name)) sound.add(name);
        else if (++missing > MAX_MISSING) return found;
        else found.push(...this.report(rule, name));
      }
    }
    return found;
  }

  private report(rule: ReadRule, name: string): Diagnostic[] {
    const { makeable } = this;
    const location = this.placeOf(rule, name);
    if (!location || this.mayBeSideEffect(name)) return [];
    const own = new Set([...rule.targets, ...namesIn(rule.prerequisites)]);
    const others = (names: string[]): string[] => names.filter((one) => !own.has(one));
    const target = nearest(name, others(makeable.targets));
    const file = nearest(name, others(makeable.neighbours(name)));
    // One with another ending is more likely its source or its template.
    const isSlip = (one: string | undefined): boolean =>
      one !== undefined && endingOf(one) === endingOf(name) && makeable.has(one);
    const isComputed = !location.source.includes(name, location.column - 1);
    const isDoubtful =
      this.onlySlips ||
      rule.guard.length > 0 ||
      isComputed ||
      makeable.fitsPattern(name) ||
      isFetched(name);
    const isAkin = (one = ''): boolean =>
      one !== '' &&
      (endingOf(one).includes(endingOf(name)) || endingOf(name).includes(endingOf(one)));
    if (isDoubtful && !isSlip(target) && !isSlip(file)) return [];
    const finding = warning(
      `'${name}' is no file, and nothing can make it`,
      didYouMean(
        [target, file].find(isSlip) ?? [target, file].find(isAkin),
        `add a rule for '${name}', or remove it`,
      ),
    );
    return [{ ...finding, location }];
  }

  /**
   * The name as it is written, in the rule or in a list that the rule names; or else a word that gives it, if all
   * that goes into that word is set here. Anything else may be right with the variables that its user passes.
   */
  private placeOf({ line, statement, fromTemplate }: ReadRule, name: string): Location | undefined {
    if (fromTemplate) return undefined;
    const { model } = this;
    const literal = placeOfWord(line, name, ':');
    if (literal) return literal;
    for (const variable of this.variablesIn(statement.prerequisites)) {
      for (const { line, guard } of model.variables.definitions.get(variable) ?? []) {
        const listed = guard.length ? undefined : placeOfWord(line, name, '=');
        if (listed) return listed;
      }
    }
    const isSet = (variable: string): boolean => this.everyBranch.variables.isAlwaysSet(variable);
    const word = statement.prerequisites
      .match(/(?:\$[({][\w.:=%/-]+[)}]|[^\s|$])+/g)
      ?.find(
        (one) =>
          [...this.variablesIn(one)].every(isSet) && fileNames(model.expand(one)).includes(name),
      );
    return word ? placeOfWord(line, word, ':') : undefined;
  }

  private variablesIn(text: string): Set<string> {
    const namedIn = (value: string): string[] =>
      allReferences(value).flatMap(({ body }) => /^[\w.-]+(?=:|$)/.exec(body) ?? []);
    const names = new Set(namedIn(text));
    for (const name of names)
      for (const { assignment } of this.model.variables.definitions.get(name) ?? [])
        for (const more of namedIn(assignment.value)) names.add(more);
    return names;
  }

  /** A recipe that names it, or its folder, and does not need it, may leave it behind. So may a task. */
  private mayBeSideEffect(name: string): boolean {
    const { everyBranch } = this;
    this.spoken ??= [
      ...everyBranch.rules.map((rule) => ({
        rule,
        text: rule.statement.recipe
          .map(({ text }) => text)
          .filter((text) => !/^[\s@+-]*(?:rm|\$\(RM\)|echo(?!.*>))\s/.test(text))
          .join('\n'),
      })),
      ...everyBranch.written.map(({ lookup }) => ({
        text: /\+outputs\(.*/s.exec(lookup.written)?.[0] ?? '',
      })),
      ...[...everyBranch.variables.definitions.values()].flat().map(({ assignment }) => ({
        text:
          assignment.operator === '!=' || /\$[({](?:shell|file) /.test(assignment.value)
            ? assignment.value
            : '',
      })),
      ...everyBranch.loose.map(({ line }) => ({ text: line.raw })),
    ].filter(({ text }) => text);
    const lastOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
    const unfilled = foldersOf(name).filter((folder) => !entriesOf(folder).length);
    const named = [name, ...unfilled].map(lastOf).filter(Boolean).map(escapeRegExp).join('|');
    const pattern = new RegExp(`(?<![\\w.-])(?:${named})(?![\\w.-])`);
    return (
      foldersOf(name).some((folder) => this.makeable.targets.includes(folder)) ||
      this.spoken.some(
        ({ rule, text }) => pattern.test(text) && !rule?.prerequisites.includes(name),
      )
    );
  }
}

/** It is beside the project, among what a package manager brings, or in the empty folder of a submodule. */
function isFetched(name: string): boolean {
  return (
    /^(?:\.\.|deps|vendor|third[-_]party|node_modules|\.?venv)\//.test(name) ||
    foldersOf(name).some((folder) => statOf(folder) && !entriesOf(folder).length)
  );
}

/** A pattern rule whose prerequisite is missing just does not apply. */
function isExplicit({ targets }: ReadRule): boolean {
  return targets.some(
    (name) => isKnown(name) && !isSpecialTarget(name) && !isPattern(asPatternRule(name)),
  );
}

/** With `onlySlips`, only those are named that are close to something that is there. */
export function missingPrerequisites(
  model: Model,
  everyBranch: Model,
  onlySlips: boolean,
): Diagnostic[] {
  if (mayHideRules(model) || hasRuleFor(everyBranch, '.DEFAULT')) return [];
  return new PrerequisiteLinter(model, everyBranch, onlySlips).diagnostics();
}
