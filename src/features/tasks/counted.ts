// Works out which variables count for a recipe: through ignore-var, $(shell), and the command line.
import { implies } from '../../model/guards.ts';
import type { Model, ReadRule, Use } from '../../model/model.ts';
import {
  addTo,
  isKnown,
  isPattern,
  overlap,
  patternOf,
  stemOf,
  UNKNOWN,
} from '../../model/names.ts';
import { expressionOf, usesIn } from '../../model/queries.ts';
import { argumentsOfUse, usesOfWord, wordOf } from '../../model/words.ts';
import { variablesSeenBy } from '../../plan/inline.ts';
import { shellNamesIn } from '../../plan/recipe-variables.ts';
import { shellWord } from '../../runtime/quoting.ts';
import { looksLikeExpression } from '../../syntax/lookup.ts';
import {
  allReferences,
  functionCall,
  replaceReferences,
  type Reference,
} from '../../syntax/references.ts';
import type { Assignment } from '../../syntax/statements.ts';
import { trim } from '../../syntax/text.ts';

function nameIn(reference: Reference): string | undefined {
  const call = functionCall(reference);
  if (looksLikeExpression(reference) || (call && !/^(?:call|value|origin)$/.test(call.name)))
    return undefined;
  return call ? trim(call.args[0] ?? '') : reference.body.replace(/:.*=.*/s, '');
}

/** A Bash pattern for a command, whatever make puts in it. */
function commandPattern(text: string): string {
  const plain = replaceReferences(text, ({ body, bracket }) =>
    body === '$' && !bracket ? '$' : UNKNOWN,
  );
  return `*${trim(plain)
    .replace(/[^\w\ue000]+|\ue000/g, '*')
    .replace(/\*+/g, '*')}*`;
}

export class Counting {
  private readonly definitions = new Map<string, Assignment[]>();
  private readonly ignoring: Use[];

  constructor(private readonly model: Model) {
    const all = [...[...model.variables.definitions.values()].flat(), ...model.targetAssignments];
    for (const { assignment } of all) addTo(this.definitions, assignment.name, assignment);
    this.ignoring = usesOfWord(model, 'ignore-var');
  }

  /** In doubt, as under a condition that the recipe does not share, a variable counts. */
  ignoredBy(target: string, rules: readonly ReadRule[]): string[] {
    const holds = ({ site, guard }: Use): boolean =>
      (!site ||
        site.rule.targets.some(
          (name) =>
            name === target ||
            (isKnown(name) && !isPattern(target) && stemOf(name, target)) ||
            (patternOf(name) === target && rules.every((rule) => rule === site.rule)),
        )) &&
      (!guard.length || (rules.length > 0 && rules.every((rule) => implies(rule.guard, guard))));
    const names = this.ignoring.filter(holds).flatMap(argumentsOfUse);
    const patterns = names.filter((name) => /^\w*\*\w*$/.test(name));
    const fitting = patterns.length
      ? [
          ...this.reachedFrom(
            rules.flatMap(({ statement }) => statement.recipe.map(({ text }) => text)).join('\n'),
          ),
          ...this.definitions.keys(),
        ].filter((name) => patterns.some((pattern) => overlap(pattern.replace('*', '%'), name)))
      : [];
    return [
      ...new Set([...names.filter((name) => /^[\w.-]+$/.test(name)), ...patterns, ...fitting]),
    ].sort();
  }

  /** The variables that a text leads to, by any kind of assignment, short of those in `stops`. */
  reachedFrom(text: string, stops: readonly string[] = []): Set<string> {
    const namesInText = (one: string): string[] => [
      ...allReferences(one).flatMap((reference) => nameIn(reference) ?? []),
      ...shellNamesIn(one),
    ];
    const found = new Set(namesInText(text));
    for (const name of found)
      for (const { value } of stops.includes(name) ? [] : (this.definitions.get(name) ?? []))
        for (const next of namesInText(value)) found.add(next);
    return found;
  }

  /** The variables that a rule uses, in its recipe, its names or its checks. */
  usedBy({ statement, prerequisites }: ReadRule): Set<string> {
    const inChecks = usesIn(prerequisites).flatMap((use) => {
      const expression = expressionOf(use);
      if (!expression || wordOf(this.model, expression)?.name === 'ignore-var') return [];
      const named = [...variablesSeenBy(this.model, expression)].map((name) =>
        name.replace('...', ''),
      );
      return [...use.values.keys(), ...named];
    });
    const texts = [
      statement.targets,
      statement.prerequisites,
      ...statement.recipe.map(({ text }) => text),
    ];
    return this.reachedFrom([...texts, ...inChecks.map((name) => `$(${name})`)].join('\n'));
  }

  /** For shell-calls.sh: each $(shell) that the text may run, with the variable that holds it. */
  owners(text: string, ignored: readonly string[]): string {
    const counted = this.reachedFrom(text, ignored);
    const callsIn = (owner: string, value: string): [string, string][] =>
      allReferences(value).flatMap((reference) => {
        const call = functionCall(reference);
        return call?.name === 'shell'
          ? [[owner, commandPattern(call.args[0] ?? '')] as [string, string]]
          : [];
      });
    const calls = [
      ...callsIn('+shell', text),
      ...[...this.reachedFrom(text)].flatMap((name) =>
        (this.definitions.get(name) ?? [])
          .filter(({ operator }) => !/^[:!]/.test(operator))
          .flatMap(({ value }) =>
            callsIn(
              counted.has(name) && !ignored.includes(name) && /^[\w.-]+$/.test(name)
                ? name
                : counted.has(name) && !ignored.includes(name)
                  ? '+shell'
                  : '-',
              value,
            ),
          ),
      ),
    ];
    // The first that fits is taken: the most exact, and of two that are alike, the one that counts.
    calls.sort(([owner, one], [, other]) => other.length - one.length || (owner === '-' ? 1 : -1));
    return calls.flat().map(shellWord).join(' ');
  }

  /** Make text for a variable's value, less the parts that ignored ones give it; nothing if they give none. */
  masked(name: string, ignored: readonly string[], isSteady: (name: string) => boolean): string {
    if (name === 'MAKEOVERRIDES' && ignored.length)
      return `$(filter-out ${ignored.map(asOverride).join(' ')},$(MAKEOVERRIDES))`;
    const reached = this.reachedFrom(`$(${name})`);
    return ignored
      .filter((one) => reached.has(one))
      .reduce((inner, one) => {
        const bound = `$(foreach ${one},-,${inner || `$(${name})`})`;
        const isPastedEarly = [...reached].some((other) =>
          this.model.variables.sources.get(other)?.has(one),
        );
        return isPastedEarly && isSteady(one)
          ? `$(subst $(${one}),$(if $(${one}),-),${bound})`
          : bound;
      }, '');
  }

  /** The variables that some rule uses. One from the command line counts only for those rules. */
  spokenFor(): string[] {
    const names = this.model.rules.flatMap((rule) => [...this.usedBy(rule)]);
    return [...new Set(names)].filter((name) => /^\w+$/.test(name));
  }
}

/** The pattern that fits a name, or a name with `*`, in MAKEOVERRIDES. */
function asOverride(name: string): string {
  return name.includes('*') ? name.replace(/\*.*/, '%') : `${name}=%`;
}
