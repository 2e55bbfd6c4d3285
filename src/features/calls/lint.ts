// Finds calls that will fail, and sub-makes that should be calls.
import type { Linter } from '../../insight/feature.ts';
import { argumentsOf } from '../../insight/targets.ts';
import { statOf } from '../../model/disk.ts';
import type { Model, ReadRule, Use } from '../../model/model.ts';
import { isKnown, patternOf } from '../../model/names.ts';
import {
  allTargets,
  expressionOf,
  makeablePatterns,
  matcherOf,
  rulesByTarget,
} from '../../model/queries.ts';
import { argumentsOfUse, targetsWith } from '../../model/words.ts';
import { missingRuleMend } from '../../plan/faults.ts';
import { error, locate, warning, type Diagnostic, type Finding } from '../../syntax/diagnostic.ts';
import type { RecipeLine } from '../../syntax/statements.ts';
import { didYouMean, nearest } from '../../syntax/suggest.ts';
import { goalOf, isRun } from './uses.ts';

const SUB_MAKE = /(\$[({]MAKE[)}])([^;&|\n]*)/g;

const labelOf = (use: Use): string => argumentsOfUse(use).join(' ');

export class CallLinter implements Linter {
  private canBeMade?: (name: string) => boolean;

  constructor(private readonly model: Model) {}

  ofUse(use: Use): (Finding | undefined)[] {
    if (!isRun(this.model, expressionOf(use)) || !isKnown(goalOf(use)) || !goalOf(use)) return [];
    return [this.missingGoal(use) ?? this.wrongFlag(use), this.circle(use)];
  }

  ofAll(): Diagnostic[] {
    const elsewhere = matcherOf(targetsWith(this.model, 'dir'));
    return this.model.rules.flatMap((rule) =>
      rule.statement.recipe.flatMap((step) =>
        this.subMakes(rule, step, rule.targets.map(patternOf).some(elsewhere)),
      ),
    );
  }

  private missingGoal(use: Use): Finding | undefined {
    const goal = goalOf(use);
    this.canBeMade ??= matcherOf(makeablePatterns(this.model));
    return /^[+-]|=/.test(goal) || this.canBeMade(goal) || statOf(goal)
      ? undefined
      : error(`Nothing can make '${goal}'`, missingRuleMend(allTargets(this.model), goal));
  }

  private wrongFlag(use: Use): Finding | undefined {
    const parameters = argumentsOf(this.model, goalOf(use));
    const flags = parameters.flatMap(({ flag }) => (flag ? `--${flag.long}` : []));
    if (!flags.length || parameters.some(({ isRest }) => isRest)) return undefined;
    const words = argumentsOfUse(use).slice(1);
    for (let word = words.shift(); word !== undefined && word !== '--'; word = words.shift()) {
      const name = word.replace(/=.*/s, '');
      const flag = parameters.find(
        (one) => one.flag && [`--${one.flag.long}`, `-${one.flag.short}`].includes(name),
      )?.flag;
      if (flag?.takesValue && name === word) words.shift();
      if (flag || !/^--(?!no-)/.test(name) || !isKnown(name)) continue;
      return error(
        `'${goalOf(use)}' has no flag '${name}'`,
        didYouMean(nearest(name, flags), `write one of: ${flags.join(', ')}`),
      );
    }
    return undefined;
  }

  /** A way from the goal back to this very call, through rules that hold in any case. */
  private circle(use: Use): Finding | undefined {
    const ways = new Map([[goalOf(use), [labelOf(use)]]]);
    for (const [name, way] of ways)
      for (const rule of (rulesByTarget(this.model).get(name) ?? []).filter(
        (one) => !one.guard.length,
      ))
        for (const word of rule.prerequisites) {
          if (word === use)
            return error(
              `These calls go in a circle: ${[...way, labelOf(use)].join(' -> ')}`,
              'Take one of them out',
            );
          if (typeof word !== 'string' && !isRun(this.model, expressionOf(word))) continue;
          const [next, label] =
            typeof word === 'string' ? [word, word] : [goalOf(word), labelOf(word)];
          if (!ways.has(next)) ways.set(next, [...way, label]);
        }
    return undefined;
  }

  private subMakes(rule: ReadRule, { line, text }: RecipeLine, hasDir: boolean): Diagnostic[] {
    return [...text.matchAll(SUB_MAKE)].flatMap(({ 1: make = '', 2: rest = '', index }) => {
      const isPlaced =
        /\s(?:-[a-zB]*[Cf]|--directory|--(?:make)?file)/.test(rest) ||
        /\b(?:cd|pushd)\s/.test(text.slice(0, index));
      const handed = rule.targets
        .flatMap((name) => argumentsOf(this.model, name))
        .find(
          ({ name, isRest }) =>
            (isRest || /^\s+[^\s$-]\S*\s/.test(rest)) &&
            new RegExp(`\\s["']?\\$(?:[({]${name}[)}]|\\$\\{?${name}\\b)`).test(rest),
        );
      const at = (finding: Finding): Diagnostic => ({ ...finding, location: locate(line, make) });
      const asCall = isPlaced
        ? '$(+run) name:goal, with ${+module(name)}'
        : `$(+run)${rest.trimEnd()}`;
      if (handed)
        return at(
          warning(
            `Make would take the words of ${handed.name} for its own goals, options and variables`,
            `To pass them on as words, write ${asCall}`,
          ),
        );
      return hasDir && !isPlaced && !this.hasMakefileInDir(rule)
        ? at(warning(`Under dir, ${make} looks for a Makefile in that folder`, `Write ${asCall}`))
        : [];
    });
  }

  private hasMakefileInDir({ targets }: ReadRule): boolean {
    return this.model.uses
      .filter((use) => expressionOf(use)?.name === 'dir')
      .filter(({ site }) => site?.rule.targets.some((name) => targets.includes(name)))
      .map((use) => argumentsOfUse(use).join(' '))
      .some(
        (folder) =>
          !isKnown(folder) ||
          ['GNUmakefile', 'makefile', 'Makefile'].some((name) => statOf(`${folder}/${name}`)),
      );
  }
}
