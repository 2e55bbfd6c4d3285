// Finds expressions that are well formed, but do not do what their writer meant.
import { statOf } from '../model/disk.ts';
import type { Model, ReadRule, Site, Use } from '../model/model.ts';
import { isKnown, isPattern, isSetByMake, patternOf } from '../model/names.ts';
import {
  allTargets,
  matcherOf,
  namesIn,
  namesOf,
  phonyTargets,
  rulesByTarget,
  textOf,
} from '../model/queries.ts';
import { wordOf } from '../model/words.ts';
import { missingRuleMend } from '../plan/faults.ts';
import { bodiesOf } from '../plan/inline.ts';
import { needsOwnDefault } from '../plan/late-values.ts';
import { Visibility } from '../plan/visibility.ts';
import { warning, type Finding } from '../syntax/diagnostic.ts';
import {
  bareRule,
  branchesOf,
  variablesOf,
  printExpression,
  SKIP,
  type Expression,
} from '../syntax/expression.ts';
import { nearest } from '../syntax/suggest.ts';
import { CheckFinder, once } from './lint-checks.ts';

/** Commands that print what they find, when they succeed. */
const PRINTING =
  /^(?:command -[vV]|which|type|whereis|pgrep|pidof|lsof|ls|stat|id|[ef]?grep|git rev-parse|docker inspect)(?: |$)/;
const QUIETED = /(?<![2-9])>|\s(?:-[A-Za-z]*q[A-Za-z]*|--quiet|--silent)(?:\s|$)/;
const PRINTS_ON_PURPOSE = /\b(?:echo|printf|cat)\b(?![^;\n]*>)/;

const recipeOf = (rule: ReadRule): string =>
  rule.statement.recipe.map(({ text }) => text).join('\n');

/** The command of a check's text whose output would be taken for rules. */
function printingCommand(text: string): string | undefined {
  const pipelines = text.replace(/\$\([^()]*\)|`[^`]*`/g, 'x').split(/&&|\|\||[;\n]/);
  return pipelines
    .map((pipeline) => pipeline.split('|').at(-1)?.trim() ?? '')
    .filter((command) => !QUIETED.test(command))
    .map((command) => PRINTING.exec(command)?.[0].trim())
    .find(Boolean);
}

export class SlipLinter {
  private readonly phony: Set<string>;
  private readonly targets: string[];
  private readonly hasOwnRule: (name: string) => boolean;
  private readonly catchAll?: ReadRule;
  /** Whether `$^` or one of its kin stands anywhere. */
  private readonly namesPrerequisites: boolean;
  private visibility?: Visibility;
  private readonly printingIn = once(printingCommand);

  constructor(
    private readonly model: Model,
    private readonly finder: CheckFinder,
  ) {
    this.phony = phonyTargets(model);
    this.namesPrerequisites = [...model.files.values()].some((bytes) =>
      /\$[\^+?<]|[({\s][\^+?<][DF]?[)}:]/.test(String(bytes)),
    );
    this.targets = allTargets(model);
    this.hasOwnRule = matcherOf(this.targets.map(patternOf).filter((name) => name !== '%'));
    this.catchAll = model.rules.find(({ targets }) => /^(?:%|\.DEFAULT)$/.test(targets[0] ?? ''));
  }

  findings(use: Use, expression: Expression): Finding[] {
    const { site } = use;
    const bare = bareRule(expression);
    const isLeftAlone =
      bare !== undefined &&
      !wordOf(this.model, expression) &&
      !this.hasOwnRule(bare) &&
      !this.finder.inLibrary(expression.name)?.traits.includes('command') &&
      !bodiesOf(this.model, expression.name).some((text) => PRINTS_ON_PURPOSE.test(text));
    return [
      ...(site && isLeftAlone
        ? [this.withoutEffect(site, expression) ?? this.strayWord(site, bare)]
        : []),
      ...this.lateVariables(use, expression),
      this.printing(expression),
      ...(site ? this.swallowedBranches(use, expression) : []),
    ].filter((finding) => finding !== undefined);
  }

  private withoutEffect({ rule, orderOnly }: Site, expression: Expression): Finding | undefined {
    const check = this.finder.inLibrary(expression.name);
    if (check?.traits.includes('remembers')) return undefined;
    const isNeverMade = (name: string): boolean =>
      /^[\w-]+$/.test(name) &&
      !statOf(name) &&
      rule.statement.recipe.length > 0 &&
      !new RegExp(
        `\\$[({]?@|(?:[>/]|-o|touch|mkdir(?: -p)?) *${name}\\b|\\$[({](?:call|MAKE|CC)`,
      ).test(recipeOf(rule));
    const alwaysRuns = (name: string): boolean =>
      this.phony.has(name) ||
      (check !== undefined && !check.traits.includes('target') && isNeverMade(name));
    if (!orderOnly && !rule.targets.every(alwaysRuns)) return undefined;
    return warning(
      check?.traits.includes('guards')
        ? 'This check has no final !, and stops make only while its target is no file'
        : `This check has no effect: ${orderOnly ? 'it is order-only' : `'${rule.targets[0]}' runs whatever it gives`}`,
      `To stop when it is false, write \${${printExpression({ ...expression, must: true })}}`,
    );
  }

  private strayWord({ rule, orderOnly, mayBeFirst }: Site, word: string): Finding | undefined {
    if (orderOnly) return undefined;
    const hasRecipe = (name: string): boolean =>
      (rulesByTarget(this.model).get(name) ?? []).some(({ statement }) => statement.recipe.length);
    const isLinked =
      rule.targets.some((name) => rule.prerequisites.includes(`${name}.o`)) &&
      !rule.targets.some(hasRecipe);
    if (isLinked)
      return warning(
        `Make's built-in rule passes the word '${word}' to the linker`,
        'Give the rule a recipe that uses $(filter-out +%,$^)',
      );
    if (!this.namesPrerequisites) return undefined;
    const recipe = recipeOf(rule);
    const sights = (this.visibility ??= new Visibility(this.model)).passedOnBy(recipe);
    if (sights.has('all'))
      return warning(
        `When this check is true, the recipe gets the word '${word}' among its prerequisites`,
        'Write $(filter-out +%,$^) in the recipe',
      );
    return sights.has('first') && mayBeFirst && namesIn(rule.prerequisites).length
      ? warning(`When this check is true, $< is '${word}'`, 'Move the check after the file')
      : undefined;
  }

  /** A %VAR is read with the rule, and in no target's context. */
  private lateVariables(use: Use, expression: Expression): Finding[] {
    const { time, site } = use;
    const { variables, targetAssignments } = this.model;
    if (!site) return [];
    return variablesOf(expression).flatMap((name) => {
      const isTarget = matcherOf(site.rule.targets);
      if (!expression.then && !expression.else && needsOwnDefault(this.model, use, name)) return [];
      const definitions = variables.definitions.get(name) ?? [];
      const own = targetAssignments.filter(({ assignment }) => assignment.name === name);
      const isOwn = own.some(({ targets }) =>
        targets.some((target) => isTarget(target) || site.rule.targets.some(matcherOf([target]))),
      );
      const isArgument = site.rule.targets.some((target) =>
        this.model.features.some((feature) =>
          feature.parameters?.(this.model, target).some((one) => one.name === name),
        ),
      );
      if (isOwn || (own.length && !definitions.length && !isArgument))
        return warning(
          `%${name} is read with the rule, so it never has the value that a target sets`,
          `Name $${name} in an inline check instead, or set it for all`,
        );
      const [first] = definitions;
      return first && first.time > time && !isSetByMake(name)
        ? warning(
            `%${name} is read with the rule, and ${name} is set only later`,
            `Move ${first.line.source.name}:${first.line.first} above this line`,
          )
        : [];
    });
  }

  private printing(expression: Expression): Finding | undefined {
    const { name, args, then, negated } = expression;
    if (!then || negated || this.finder.inLibrary(name) || namesOf(then).join() === SKIP)
      return undefined;
    const bodies = bodiesOf(this.model, name);
    const asCommand = [name, ...args.map(({ parts }) => textOf(parts))].join(' ');
    const command = (bodies.length ? bodies : [asCommand]).map(this.printingIn).find(Boolean);
    return command === undefined
      ? undefined
      : warning(
          `The check '${name}' runs ${command}, and what that prints takes the place of '${namesOf(then).join('&')}'`,
          bodies.length ? 'Add >/dev/null to it' : 'Use an inline check, with >/dev/null',
        );
  }

  private swallowedBranches(use: Use, expression: Expression): Finding[] {
    if (!this.catchAll || this.model.opaque) return [];
    const doesNothing = /^[\s@+-]*(?::|true)?\s*(?:#.*)?$/.test(recipeOf(this.catchAll));
    return namesOf(branchesOf(expression), use)
      .filter((name) => isKnown(name) && !isPattern(name) && !/^['+]/.test(name))
      .filter((name) => !this.hasOwnRule(name) && !statOf(name))
      .filter((name) => doesNothing || nearest(name, this.targets))
      .map((name) =>
        warning(`Only the catch-all rule makes '${name}'`, missingRuleMend(this.targets, name)),
      );
  }
}
