// Says whether make could find or make a file. In doubt, it could.
import { entriesOf, statOf } from '../model/disk.ts';
import type { Model, ReadRule } from '../model/model.ts';
import {
  BUILT_IN_SOURCE,
  isKnown,
  isPattern,
  patternOf,
  stemOf,
  withStem,
} from '../model/names.ts';
import { allTargets, asPatternRule, matcherOf, modulePatterns, namesIn } from '../model/queries.ts';
import { words } from '../syntax/text.ts';

const MAX_CHAIN = 3;
const BUILT_IN_SUFFIXES = 'c o cc cpp C s S y l f F r p m mod sh tex texi texinfo w web'.split(' ');

interface PatternRule {
  readonly pattern: string;
  readonly sources: readonly string[];
}

const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

function patternRulesOf({ targets, prerequisites, targetPattern }: ReadRule): PatternRule[] {
  if (targetPattern) return [];
  return targets.flatMap((target) => {
    if (isPattern(target)) return { pattern: patternOf(target), sources: namesIn(prerequisites) };
    const pattern = target.startsWith('.') ? asPatternRule(target) : target;
    return pattern === target ? [] : { pattern, sources: [`%${/^\.\w+/.exec(target)?.[0]}`] };
  });
}

export class Makeable {
  readonly targets: string[];
  private readonly isTarget: (name: string) => boolean;
  private readonly patternRules: PatternRule[];
  private readonly searched: string[];

  /** The other branches' targets count too, as far as their names are known. */
  constructor(model: Model, everyBranch: Model) {
    const here = allTargets(model).filter((name) => !isPattern(name));
    const elsewhere = (everyBranch === model ? [] : allTargets(everyBranch)).filter(
      (name) => !isPattern(name) && isKnown(name),
    );
    this.targets = [...new Set([...here.filter(isKnown), ...elsewhere])];
    this.isTarget = matcherOf([
      ...this.targets,
      ...modulePatterns(everyBranch),
      ...here.filter((name) => !isKnown(name)).map(patternOf),
      ...here.filter((name) => /[*?[]/.test(name)).map((name) => name.replace(/[*?[].*/, '%')),
    ]);
    const isImplicit = ({ targets }: ReadRule): boolean =>
      targets.some((name) => isPattern(asPatternRule(name)));
    const others =
      everyBranch === model
        ? []
        : everyBranch.rules.filter(({ targets }) => targets.every(isKnown));
    this.patternRules = [...model.rules, ...others].filter(isImplicit).flatMap(patternRulesOf);
    const folders = model.searchesPaths ? ['$(VPATH)', ...model.searchFolders] : [];
    this.searched = folders.flatMap((text) => words(model.expand(text).replaceAll(':', ' ')));
  }

  has(name: string, depth = 0): boolean {
    if (!isKnown(name) || this.isThere(name)) return true;
    const base = name.replace(/\.(?:o|c|s|f|dvi|info|out|ln)$/, '');
    if (BUILT_IN_SUFFIXES.some((suffix) => this.isThere(`${base}.${suffix}`))) return true;
    const chains = this.sourcesFor(name, depth > 0);
    if (depth >= MAX_CHAIN) return chains.length > 0;
    return chains.some((sources) => sources.every((source) => this.has(source, depth + 1)));
  }

  /** Whether a pattern other than a bare % fits it. Its source may come from anywhere. */
  fitsPattern(name: string): boolean {
    return this.sourcesFor(name, true).length > 0;
  }

  /** The names that its folder holds, and those that rules would make from them. */
  neighbours(name: string): string[] {
    const folder = folderOf(name);
    const files = entriesOf(folder).map((entry) => folder + entry);
    const objects = files.map((file) => file.replace(BUILT_IN_SOURCE, '.o'));
    const products = this.sourcesFor(name, true).flatMap(([source = '']) => {
      const stem = /([^/.]+)[^/]*$/.exec(source)?.[1] ?? '';
      const stems = entriesOf(folderOf(source)).map((entry) => entry.replace(/\..*/, ''));
      const at = name.lastIndexOf(stem);
      return at < 0
        ? []
        : stems.map((one) => name.slice(0, at) + one + name.slice(at + stem.length));
    });
    const [top = '', ...rest] = name.split('/');
    const elsewhere =
      rest.length && !statOf(top) ? entriesOf('.').map((entry) => [entry, ...rest].join('/')) : [];
    return [...files, ...objects, ...products, ...elsewhere];
  }

  private isThere(name: string): boolean {
    return (
      this.isTarget(name) ||
      statOf(name) !== undefined ||
      this.searched.some((folder) => {
        const path = `${folder.replace(/\/$/, '')}/${name}`;
        return !isKnown(folder) || this.isTarget(path) || statOf(path);
      })
    );
  }

  /** What each pattern rule that fits would need. A pattern with no slash fits in any folder. */
  private sourcesFor(name: string, isSpecific: boolean): string[][] {
    return this.patternRules.flatMap(({ pattern, sources }) => {
      const folder = pattern.includes('/') ? '' : folderOf(name);
      const stem = stemOf(pattern, name.slice(folder.length));
      if (stem === undefined || (isSpecific && pattern === '%')) return [];
      return [sources.map((one) => (isPattern(one) ? folder + withStem(one, stem) : one))];
    });
  }
}
