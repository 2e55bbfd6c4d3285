// Finds mistakes in a Makefile without running it.
import { hasTrait } from '../checks/library.ts';
import type { Linter } from '../feature.ts';
import { glob } from '../model/disk.ts';
import type { Moment } from '../model/guards.ts';
import type { Model, Use, Written } from '../model/model.ts';
import { BUILT_IN_SOURCE, isKnown, isPattern, isSetByMake, stemOf } from '../model/names.ts';
import {
  allTargets,
  expressionOf,
  makeablePatterns,
  matcherOf,
  namesOf,
  textOf,
  writtenExpressions,
} from '../model/queries.ts';
import { withAwaited, wordOf } from '../model/words.ts';
import { aboveIncludeLine, faultOf, missingRuleMend, wordFaults } from '../plan/faults.ts';
import { isDeferred } from '../plan/plan.ts';
import { error, locate, warning, type Diagnostic, type Finding } from '../syntax/diagnostic.ts';
import {
  branchesOf,
  dependsOnTarget,
  mentionsTarget,
  partsOf,
  type Expression,
} from '../syntax/expression.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import { decode } from '../syntax/text.ts';
import { bodyFaults, CheckFinder } from './lint-checks.ts';
import { forgottenPluses } from './lint-plus.ts';
import { SlipLinter } from './lint-slips.ts';

/**
 * `model` is of the run at hand, so a tool or a rule for another system raises no alarm. `everyBranch` has the rest.
 */
class MakefileLinter {
  private readonly finder: CheckFinder;
  private readonly canBeMade: (name: string) => boolean;
  private readonly targets: string[];
  private readonly others: Linter[];
  private readonly slips: SlipLinter;
  private readonly setElsewhere: Set<string>;
  private readonly loadsVariables: boolean;

  constructor(
    private readonly model: Model,
    private readonly everyBranch: Model,
    given: readonly string[],
  ) {
    this.finder = new CheckFinder(model, everyBranch, given);
    this.canBeMade = matcherOf(makeablePatterns(model));
    this.targets = allTargets(model);
    const context = { model, everyBranch, finder: this.finder };
    this.others = model.features.flatMap((feature) => feature.lint?.(context) ?? []);
    this.slips = new SlipLinter(model, this.finder);
    const expressions = everyBranch.written.flatMap((written) => expressionOf(written) ?? []);
    this.loadsVariables = expressions.some(({ name }) => hasTrait(name, 'loads'));
    // Loop variables, and those that the Makefile tests for or demands, are set by someone.
    const texts = [...everyBranch.files.values()]
      .map((bytes) => (bytes ? decode(bytes) : ''))
      .join('\n');
    this.setElsewhere = new Set([
      ...[...texts.matchAll(/(?:[({](?:foreach|let|origin)|ifn?def)\s+([\w.-]+)/g)].map(
        ([, name = '']) => name,
      ),
      ...expressions
        .filter(({ name }) => name === 'require-var' || name === 'env')
        .map(({ args }) => textOf(args[0]?.parts ?? [])),
      ...model.features.flatMap((feature) => feature.variables?.(everyBranch) ?? []),
    ]);
  }

  diagnostics(): Diagnostic[] {
    const { model, everyBranch } = this;
    const used = new Set(model.uses.map(({ lookup }) => lookup.written));
    const written = writtenExpressions(model).filter(
      ({ escaped, lookup }) => !escaped || used.has(lookup.written),
    );
    // Make may not take this branch, and then the tool or the rule need not be there.
    // A likely slip is still worth a word.
    const ifSure = ({ guard }: Moment, finding: Finding | undefined): Finding | undefined =>
      guard.some(({ tests }) => tests.length) &&
      !/^(?:Did you mean|Usage)/.test(finding?.mend ?? '')
        ? undefined
        : finding;
    const at = (
      where: Pick<Use, 'line' | 'lookup'>,
      findings: (Finding | undefined)[],
    ): Diagnostic[] =>
      findings.flatMap((finding) =>
        finding ? { ...finding, location: locate(where.line, where.lookup.written) } : [],
      );
    const firstWritten = new Map(written.toReversed().map((one) => [one.lookup.written, one]));
    const inTemplate = (one: Written): Written => {
      const first = firstWritten.get(one.lookup.written);
      return first?.escaped ? first : one;
    };
    const placeOf = (use: Use): Pick<Use, 'line' | 'lookup'> =>
      use.throughVariable || use.site?.rule.fromTemplate
        ? (firstWritten.get(use.lookup.written) ?? use)
        : use;
    return [
      ...writtenExpressions(everyBranch)
        .filter(({ escaped }) => !escaped)
        .flatMap((one) => faultOf(one) ?? []),
      ...aboveIncludeLine(everyBranch),
      ...wordFaults(everyBranch).map(({ fault }) => fault),
      ...forgottenPluses(everyBranch, this.finder),
      ...this.others.flatMap((linter) => linter.ofAll?.() ?? []),
      ...written.flatMap((one) => {
        const expression = expressionOf(one);
        return expression
          ? at(inTemplate(one), [
              ifSure(one, this.finder.faultOf(expression)),
              ...this.unsetVariables(expression),
            ])
          : [];
      }),
      ...model.uses.flatMap((use) => {
        const expression = expressionOf(use);
        return expression && firstWritten.has(use.lookup.written)
          ? at(placeOf(use), [
              ...this.missingRules(use, expression).map((finding) => ifSure(use, finding)),
              this.misplaced(use, expression),
              ...this.slips.findings(use, expression),
              ...this.others.flatMap((linter) => linter.ofUse?.(use, expression) ?? []),
            ])
          : [];
      }),
      ...[
        ...new Set(
          written
            .flatMap((one) => withAwaited(model, expressionOf(one)))
            .filter((one) => !wordOf(model, one))
            .map(({ name }) => name),
        ),
      ].flatMap((name) => bodyFaults(everyBranch, name)),
    ];
  }

  private unsetVariables(expression: Expression): Finding[] {
    const isSet = (name: string): boolean =>
      this.loadsVariables ||
      this.finder.isDefined(name) ||
      this.setElsewhere.has(name) ||
      name in process.env ||
      isSetByMake(name);
    return partsOf(expression).flatMap((part) =>
      part.kind !== 'variable' || dependsOnTarget(part) || isSet(part.name)
        ? []
        : warning(
            `The variable '${part.name}' is set nowhere`,
            didYouMean(
              nearest(part.name, this.everyBranch.variables.definitions.keys()),
              `set it (${part.name} ?= ...), or write %% for a percent sign`,
            ),
          ),
    );
  }

  private missingRules(use: Use, expression: Expression): Finding[] {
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
export function lint(model: Model, everyBranch: Model, given: readonly string[]): Diagnostic[] {
  const found = new MakefileLinter(model, everyBranch, given).diagnostics();
  const files = [...everyBranch.files.keys(), ...found.map(({ location }) => location.file)];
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
