// Finds mistakes in the use of checks that remember.
import { hasTrait } from '../../checks/library.ts';
import { glob, isGlob, matchesFile, statOf, withChoices } from '../../model/disk.ts';
import type { Model, Use } from '../../model/model.ts';
import { isKnown, isPattern, overlap, patternOf, UNKNOWN } from '../../model/names.ts';
import { allTargets, expressionOf, namesOf, pathsOf, phonyTargets } from '../../model/queries.ts';
import { warning, type Finding } from '../../syntax/diagnostic.ts';
import type { Expression } from '../../syntax/expression.ts';
import { didYouMean, nearest } from '../../syntax/suggest.ts';

const asPattern = (name: string): string =>
  patternOf(name.replace(/^\.\/|\/$/g, '').replace(/[*?[{].*[*?\]}]|[*?]/, UNKNOWN));
const foldersOf = (name: string): string[] =>
  [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));

export class RememberingLinter {
  private readonly phony: Set<string>;
  /** Patterns for what rules make; and each plain name among them, with the folders above it. */
  private readonly patterns: string[];
  private readonly names: Set<string>;
  private readonly folders: Set<string>;

  constructor(private readonly model: Model) {
    this.phony = phonyTargets(model);
    const outputs = model.uses.flatMap((use) => {
      const expression = expressionOf(use);
      return expression && hasTrait(expression.name, 'outputs') ? pathsOf(use, expression) : [];
    });
    const made = [...allTargets(model), ...outputs]
      .filter((name) => patternOf(name) !== '%')
      .map(asPattern);
    this.patterns = made.filter(isPattern);
    this.names = new Set(made.filter((name) => !isPattern(name)));
    this.folders = new Set([...this.names].flatMap(foldersOf));
  }

  findings(use: Use, expression: Expression): Finding[] {
    return [
      ...(expression.name === 'changed' ? this.emptyPaths(use, expression) : []),
      ...(expression.name === 'once' || expression.negated ? [] : this.idleRules(use, expression)),
    ];
  }

  /** Whether a rule makes the path, something inside it, or a folder above it. */
  private mayAppear(path: string): boolean {
    const wanted = asPattern(path);
    if (this.names.has(wanted) || this.folders.has(wanted)) return true;
    if (foldersOf(wanted).some((folder) => this.names.has(folder))) return true;
    return [...this.patterns, ...(isPattern(wanted) ? this.names : [])].some(
      (name) =>
        overlap(name, wanted) || name.startsWith(`${wanted}/`) || wanted.startsWith(`${name}/`),
    );
  }

  private emptyPaths(use: Use, expression: Expression): Finding[] {
    return pathsOf(use, expression)
      .filter((path) => isKnown(path) && !/^[!~]/.test(path))
      .filter((path) => !withChoices(path).some((one) => matchesFile(one) || this.mayAppear(one)))
      .map((path) => {
        const siblings = isGlob(path) ? [] : glob(path.replace(/[^/]+\/?$/, '*'));
        return warning(
          `'${path}' matches no file, and no rule makes it`,
          didYouMean(nearest(path, siblings), 'mend the path, or remove it'),
        );
      });
  }

  /** A file that exists and has no prerequisites is never remade, so the check's work is never done. */
  private idleRules(use: Use, expression: Expression): Finding[] {
    const isIdle = (name: string): boolean => {
      const rules =
        this.phony.has(name) || !statOf(name)
          ? []
          : this.model.rules.filter(({ targets }) => targets.includes(name));
      return (
        rules.some(({ statement }) => statement.recipe.length) &&
        rules.every(({ statement }) => !statement.prerequisites && !statement.doubleColon)
      );
    };
    return namesOf(expression.then, use)
      .filter(isIdle)
      .map((name) =>
        warning(
          `'${name}' exists, so its recipe does not run when ${expression.name} chooses it`,
          `Add: .PHONY: ${name}`,
        ),
      );
  }
}
