// Writes what the runtime has to know to skip a recipe, and to echo and run it as make would.
import { guarded } from '../../emit/expressions.ts';
import { isCertain } from '../../model/guards.ts';
import type { Model, ReadRule } from '../../model/model.ts';
import { isKnown, isPattern, overlap, patternOf } from '../../model/names.ts';
import { namesIn, phonyTargets } from '../../model/queries.ts';
import { rulesWith, type Plan } from '../../plan/plan.ts';
import { assign, literal, pack, state } from '../../runtime/quoting.ts';
import { fact, service } from '../../runtime/spelling.ts';
import { bareRule } from '../../syntax/expression.ts';

const rulesFor = (model: Model, special: string): ReadRule[] =>
  model.rules.filter(({ targets }) => targets.includes(special));

/** Make knows computed names better, if it can still work them out. */
function phony(model: Model): string[] {
  const computed = rulesFor(model, '.PHONY').filter(
    (rule) => !namesIn(rule.prerequisites).every(isKnown),
  );
  const canAsk = ({ statement, fromTemplate, time }: ReadRule): boolean =>
    !fromTemplate && model.variables.isStable(statement.prerequisites, time);
  const names = [...phonyTargets(model)].filter(isKnown).map((name) => literal(pack(name)));
  const texts = computed.filter(canAsk).map(({ statement }) => statement.prerequisites);
  return [
    assign(fact('phony'), [...names, ...texts].join(' '), '='),
    state('unsure-phony', model.opaque || !computed.every(canAsk)),
  ];
}

/** A `.SILENT` for all. One that cannot be judged before the makefile is read is taken to hold. */
function silent(model: Model): string[] {
  const start = model.includeLine?.time ?? 0;
  const isSettled = (text: string): boolean =>
    isKnown(text) && model.variables.isStable(text, start);
  const lines = model.rules
    .filter(
      ({ targets, prerequisites }) =>
        !prerequisites.length && targets.some((name) => name.endsWith('.SILENT')),
    )
    .flatMap(({ guard, statement }) => {
      const tests = guard.flatMap((condition) => condition.tests);
      const texts = tests.map(({ keyword, text }) =>
        keyword.endsWith('def') ? `$(${text})` : text,
      );
      return isCertain(guard) && [statement.targets, ...texts].every(isSettled)
        ? guarded(
            guard,
            assign(
              fact('silent'),
              `$(or $(${fact('silent')}),$(filter .SILENT,${statement.targets}))`,
            ),
          )
        : state('silent', true);
    });
  return [
    assign(fact('silent'), `$(value ${service('edits-silence')})`),
    ...lines,
    state(
      'silent-targets',
      rulesFor(model, '.SILENT').flatMap((rule) => namesIn(rule.prerequisites).map(patternOf)),
    ),
  ];
}

/**
 * The targets that have a +skip or that a feature silences, with the names in the makefiles that fit a pattern among
 * them.
 */
function skippable(plan: Plan): string[] {
  const targets = [
    ...rulesWith(plan, 'skips').flatMap((rule) => rule.targets.map(patternOf)),
    ...plan.model.features.flatMap((feature) => feature.silences?.(plan.model) ?? []),
  ];
  const patterns = targets.filter(isPattern);
  const fitting = plan.model.rules
    .flatMap((rule) => (patterns.length ? namesIn(rule.prerequisites) : []))
    .filter(
      (name) => isKnown(name) && !isPattern(name) && patterns.some((one) => overlap(one, name)),
    );
  return [...new Set([...targets, ...fitting])].filter((name) => !/[\s$;]/.test(name));
}

export function emitTaskFacts(plan: Plan): string[] {
  const { model } = plan;
  const targetsOf = (rules: ReadRule[]): Set<string> =>
    new Set(rules.flatMap((rule) => rule.targets.map(patternOf)));
  const doubleColon = rulesWith(plan, 'remembers', 'skips').filter(
    ({ statement }) => statement.doubleColon,
  );
  const tasks = [...targetsOf(rulesWith(plan, 'task'))].flatMap((name) =>
    // A pattern with no slash matches in any folder.
    isPattern(name)
      ? name.includes('/')
        ? name
        : name.replace(/.*%/, '%')
      : name.replaceAll(' ', '\\%20'),
  );
  return [
    ...phony(model),
    ...silent(model),
    state('task-patterns', tasks),
    state(
      'task-rules',
      new Set(
        plan.expressions.flatMap(({ traits, expression }) =>
          traits.includes('task') ? (bareRule(expression) ?? []) : [],
        ),
      ),
    ),
    state('skippable', skippable(plan)),
    state('double-colon', targetsOf(doubleColon)),
  ];
}
