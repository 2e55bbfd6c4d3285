// Finds each %VAR that is set nowhere.
import { hasTrait } from '../checks/library.ts';
import type { Model } from '../model/model.ts';
import { isSetByMake } from '../model/names.ts';
import { expressionOf, textOf } from '../model/queries.ts';
import { warning, type Finding } from '../syntax/diagnostic.ts';
import { variablesOf, type Expression } from '../syntax/expression.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import { decode } from '../syntax/text.ts';
import type { CheckFinder } from './lint-checks.ts';

export class UnsetVariables {
  private isSetElsewhere?: (name: string) => boolean;

  constructor(
    private readonly everyBranch: Model,
    private readonly finder: CheckFinder,
  ) {}

  findings(expression: Expression): Finding[] {
    const isSet = (name: string): boolean =>
      this.finder.isDefined(name) ||
      name in process.env ||
      isSetByMake(name) ||
      (this.isSetElsewhere ??= this.findSetElsewhere())(name);
    return variablesOf(expression)
      .filter((name) => !isSet(name))
      .map((name) =>
        warning(
          `The variable '${name}' is set nowhere`,
          didYouMean(
            nearest(name, this.everyBranch.variables.definitions.keys()),
            `set it (${name} ?= ...), or write %% for a percent sign`,
          ),
        ),
      );
  }

  /** Loop variables, and those that the Makefile tests for, demands or loads, are set by someone. */
  private findSetElsewhere(): (name: string) => boolean {
    const { everyBranch } = this;
    const expressions = everyBranch.written.flatMap((written) => expressionOf(written) ?? []);
    if (expressions.some(({ name }) => hasTrait(name, 'loads'))) return () => true;
    const texts = [...everyBranch.files.values()]
      .map((bytes) => (bytes ? decode(bytes) : ''))
      .join('\n');
    const names = new Set([
      ...[...texts.matchAll(/(?:[({](?:foreach|let|origin)|ifn?def)\s+([\w.-]+)/g)].map(
        ([, name = '']) => name,
      ),
      ...expressions
        .filter(({ name }) => name === 'require-var' || name === 'env')
        .map(({ args }) => textOf(args[0]?.parts ?? [])),
      ...everyBranch.features.flatMap((feature) => feature.variables?.(everyBranch) ?? []),
    ]);
    return (name) => names.has(name);
  }
}
