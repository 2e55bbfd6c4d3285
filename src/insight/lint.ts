// Finds mistakes in a Makefile without running it.
import type { Linter } from './feature.ts';
import { glob } from '../model/disk.ts';
import type { Moment } from '../model/guards.ts';
import type { Model, Use, Written } from '../model/model.ts';
import { BUILT_IN_SOURCE, isKnown, isPattern, stemOf } from '../model/names.ts';
import {
  allTargets,
  expressionOf,
  makeablePatterns,
  matcherOf,
  namesOf,
  writtenExpressions,
} from '../model/queries.ts';
import { withAwaited, wordOf } from '../model/words.ts';
import { aboveIncludeLine, faultOf, missingRuleMend, wordFaults } from '../plan/faults.ts';
import { isDeferred } from '../plan/plan.ts';
import { error, locate, type Diagnostic, type Finding } from '../syntax/diagnostic.ts';
import { branchesOf, mentionsTarget, type Expression } from '../syntax/expression.ts';
import { bodyFaults, CheckFinder } from './lint-checks.ts';
import { unbalancedBlocks } from './lint-blocks.ts';
import { ignoring } from './lint-ignored.ts';
import { unreadableLines } from './lint-lines.ts';
import { missingPrerequisites } from './lint-prerequisites.ts';
import { forgottenPluses } from './lint-plus.ts';
import { SlipLinter } from './lint-slips.ts';
import { UnsetVariables } from './lint-variables.ts';

export interface LintOptions {
  /** The variables of the command line. */
  readonly given?: readonly string[];
  /** No process may be started. */
  readonly runsNothing?: boolean;
  /** It is a fragment whose Makefile was not found, so a name that it lacks may well be there. */
  readonly isFragment?: boolean;
  /** Once this holds, the findings so far will do. */
  readonly isOverdue?: () => boolean;
}

/**
 * `model` is of the run at hand, so a tool or a rule for another system raises no alarm. `everyBranch` has the rest.
 */
class MakefileLinter {
  private readonly finder: CheckFinder;
  private readonly canBeMade: (name: string) => boolean;
  private readonly targets: string[];
  private readonly others: Linter[];
  private readonly slips: SlipLinter;
  private readonly unset?: UnsetVariables;

  constructor(
    private readonly model: Model,
    private readonly everyBranch: Model,
    private readonly options: LintOptions,
  ) {
    const { given = [], runsNothing = false } = options;
    this.finder = new CheckFinder(model, everyBranch, given);
    this.canBeMade = matcherOf(makeablePatterns(model));
    this.targets = allTargets(model);
    const context = { model, everyBranch, finder: this.finder, runsNothing };
    this.others = model.features.flatMap((feature) => feature.lint?.(context) ?? []);
    this.slips = new SlipLinter(model, this.finder);
    if (!model.opaque && !options.isFragment)
      this.unset = new UnsetVariables(everyBranch, this.finder);
  }

  diagnostics(): Diagnostic[] {
    const { model, everyBranch } = this;
    return [
      ...writtenExpressions(everyBranch)
        .filter(({ escaped, lookup }) => !escaped && lookup.kind !== 'expression')
        .flatMap((one) => faultOf(one) ?? []),
      ...unbalancedBlocks(model, everyBranch),
      ...unreadableLines(model, everyBranch),
      ...missingPrerequisites(model, everyBranch, this.options.isFragment ?? false),
      ...aboveIncludeLine(everyBranch),
      ...wordFaults(everyBranch).map(({ fault }) => fault),
      ...forgottenPluses(everyBranch, this.finder),
      ...this.others.flatMap((linter) => linter.ofAll?.() ?? []).filter((one) => this.holds(one)),
      ...this.ofExpressions(),
    ];
  }

  /** An editor waits for this at each key, so it keeps to plain loops. */
  private ofExpressions(): Diagnostic[] {
    const { model, everyBranch } = this;
    const found: Diagnostic[] = [];
    const add = ({ line, lookup }: Use | Written, finding: Finding | undefined): void => {
      if (finding) found.push({ ...finding, location: locate(line, lookup.written) });
    };
    const used = new Set(model.uses.map(({ lookup }) => lookup.written));
    const firstWritten = new Map<string, Written>();
    const checks = new Set<string>();
    for (const one of writtenExpressions(model)) {
      if (found.length && this.options.isOverdue?.()) return found;
      const { escaped, lookup } = one;
      const expression = expressionOf(one);
      if (!expression || (escaped && !used.has(lookup.written))) continue;
      const first = firstWritten.get(lookup.written) ?? one;
      firstWritten.set(lookup.written, first);
      const place = first.escaped ? first : one;
      add(place, this.ifSure(one, this.finder.faultOf(expression)));
      for (const finding of this.unset?.findings(expression) ?? []) add(place, finding);
      if (first !== one) continue;
      for (const check of withAwaited(model, expression))
        if (!wordOf(model, check)) checks.add(check.name);
    }
    for (const use of model.uses) {
      if (found.length && this.options.isOverdue?.()) return found;
      const expression = expressionOf(use);
      const first = firstWritten.get(use.lookup.written);
      if (!expression || !first) continue;
      const place = use.throughVariable || use.site?.rule.fromTemplate ? first : use;
      for (const finding of this.missingRules(use, expression))
        add(place, this.ifSure(use, finding));
      add(place, this.misplaced(use, expression));
      for (const finding of this.slips.findings(use, expression)) add(place, finding);
      for (const linter of this.others)
        for (const finding of linter.ofUse?.(use, expression) ?? [])
          if (finding && this.holds(finding)) add(place, finding);
    }
    for (const name of checks)
      found.push(...bodyFaults(everyBranch, name, this.options.runsNothing ?? false));
    return found;
  }

  /** A feature's warnings, and its errors about a name, rest on having seen every rule and variable. */
  private holds({ severity, message, mend }: Finding): boolean {
    const { runsNothing, isFragment } = this.options;
    const isPartial = runsNothing && (isFragment || this.model.opaque);
    return (
      !isPartial ||
      (severity === 'error' && !/^(?:Unknown|Nothing)/.test(message) && !mend.includes('Did you'))
    );
  }

  /** Make may not take this branch, and then the tool or the rule need not be there. A likely slip is still named. */
  private ifSure({ guard }: Moment, finding: Finding | undefined): Finding | undefined {
    const isDoubtful = this.options.isFragment || guard.some(({ tests }) => tests.length);
    return isDoubtful && !/^(?:Did you mean|Usage)/.test(finding?.mend ?? '') ? undefined : finding;
  }

  private missingRules(use: Use, expression: Expression): Finding[] {
    if (!expression.then && !expression.else) return [];
    const { targets = [], targetPattern = '' } = use.site?.rule ?? {};
    const names = targets.flatMap((target) =>
      namesOf(
        branchesOf(expression),
        isPattern(target)
          ? use
          : {
              values: use.values,
              target,
              stem: targetPattern ? stemOf(targetPattern, target) : undefined,
            },
      ),
    );
    const isOnDisk = (name: string): boolean =>
      glob(name).length > 0 ||
      glob(`${name.replace(BUILT_IN_SOURCE, '')}.*`).some((file) => BUILT_IN_SOURCE.test(file));
    return [...new Set(names)]
      .filter(
        (name) => isKnown(name) && !/^['+]/.test(name) && !this.canBeMade(name) && !isOnDisk(name),
      )
      .map((name) => error(`Nothing can make '${name}'`, missingRuleMend(this.targets, name)));
  }

  private misplaced(use: Use, expression: Expression): Finding | undefined {
    const traits = this.finder.inLibrary(expression.name)?.traits ?? [];
    const needsTarget = traits.includes('target') || mentionsTarget(expression);
    if (needsTarget && !isDeferred(use))
      return error('This expression needs a target', 'Write it among the prerequisites of a rule');
    return undefined;
  }
}

/** Everything that is wrong, once each, in the order of the files. */
export function lint(model: Model, everyBranch: Model, options: LintOptions = {}): Diagnostic[] {
  const isIgnored = ignoring(everyBranch);
  const found = new MakefileLinter(model, everyBranch, options)
    .diagnostics()
    .filter((one) => !isIgnored(one));
  const files = [
    ...everyBranch.files.keys(),
    ...new Set(found.map(({ location }) => location.file)),
  ];
  return [
    ...new Map(
      found.map((one) => [
        JSON.stringify([one.location.file, one.location.line, one.location.column, one.message]),
        one,
      ]),
    ).values(),
  ].sort(
    ({ location: one }, { location: other }) =>
      files.indexOf(one.file) - files.indexOf(other.file) ||
      one.line - other.line ||
      one.column - other.column,
  );
}
