// Finds the checks that can be decided as make tries a pattern rule.
import { hasTrait, LIBRARY } from '../../checks/library.ts';
import { hasOwnShells } from '../../emit/shell.ts';
import type { Model, ReadRule, Use } from '../../model/model.ts';
import { isKnown, isPattern, overlap, patternOf } from '../../model/names.ts';
import { allTargets, asPatternRule, expressionOf, hasRuleFor } from '../../model/queries.ts';
import { wordOf } from '../../model/words.ts';
import { loadsForTargets } from '../../plan/inline.ts';
import { bareRule, literalOf, mentionsTarget, type Expression } from '../../syntax/expression.ts';

const SETTINGS = ['MAKEPLUS_PATH', 'MAKEPLUS_WHY', 'MAKEPLUS_DEBUG'];

/** In a rule, a pattern with no slash fits names in any folder. */
export const anywhere = (pattern: string): string => pattern.replace(/^[^/]*%(?=[^/]*$)/, '%');

function isBareAndRemembers(use: Use): boolean {
  const expression = expressionOf(use);
  if (!expression || !bareRule(expression)) return false;
  return hasTrait(expression.name, 'remembers');
}

const isPatternRule = (rule: ReadRule): boolean =>
  !rule.targetPattern && rule.targets.every(isPattern);

/** Whether no recipe of the Makefile can run between make's look at a pattern rule and its coming to the word. */
function comesFirst(model: Model, rule: ReadRule, index: number, chain: ReadRule[] = []): boolean {
  const made = allTargets(model).map((target) => patternOf(asPatternRule(target)));
  const fitsAny = (patterns: readonly string[], name: string): boolean =>
    patterns.some((pattern) => overlap(patternOf(pattern), patternOf(name)));
  const isInert = (word: string | Use): boolean =>
    typeof word === 'string' ? isKnown(word) && !fitsAny(made, word) : isBareAndRemembers(word);
  // Make tries a whole chain of rules before it runs any.
  const followsInChain = (parent: ReadRule): boolean =>
    parent.prerequisites.every(
      (word, at) =>
        typeof word !== 'string' ||
        !fitsAny(rule.targets, word) ||
        comesFirst(model, parent, at, [...chain, rule]),
    );
  return (
    rule.prerequisites.slice(0, index).every(isInert) &&
    model.rules
      .filter((parent) => isPatternRule(parent) && parent !== rule && !chain.includes(parent))
      .every(followsInChain)
  );
}

/** Patterns for the targets of a task check, if it can be decided as make tries their rules. */
export function eagerPatterns(
  model: Model,
  expression: Expression,
  uses: readonly Use[],
): string[] {
  const measure = LIBRARY.get(expression.name)?.measure ?? '';
  const isSimple =
    measure === 'files' || (/^(?:variables|command)$/.test(measure) && !mentionsTarget(expression));
  const isFirst = (use: Use): boolean =>
    use.site !== undefined &&
    isPatternRule(use.site.rule) &&
    comesFirst(model, use.site.rule, use.site.rule.prerequisites.indexOf(use));
  const isSet = (name: string): boolean =>
    model.variables.definitions.has(name) ||
    model.targetAssignments.some(({ assignment }) => assignment.name === name);
  if (!isSimple || hasOwnShells(model) || !uses.every(isFirst)) return [];
  if (hasRuleFor(model, '.DEFAULT') || [...SETTINGS, expression.name].some(isSet)) return [];
  const targets = uses.flatMap((use) => use.site?.rule.targets ?? []);
  return [...new Set(targets.map((target) => anywhere(patternOf(target))))];
}

/** Whether the stamp cannot differ by target. Exported variables are left for the runtime to rule out. */
export function isUniform(model: Model, expression: Expression): boolean {
  const measure = LIBRARY.get(expression.name)?.measure;
  const pins = model.uses.some((use) => use.site && hasTrait(expressionOf(use)?.name, 'pins'));
  if (pins || loadsForTargets(model) || mentionsTarget(expression)) return false;
  if (measure !== 'variables') return measure === 'command';
  const names = expression.args.map(({ parts }) => literalOf(parts) ?? '%');
  const reached = new Set<string>();
  return (
    !names.some((name) => name.includes('*')) &&
    model.variables.isStable(names.map((name) => `$(${name})`).join(''), Infinity, reached) &&
    model.targetAssignments.every(
      ({ assignment }) => !assignment.name.includes('$') && !reached.has(assignment.name),
    )
  );
}

export function followsExpression(model: Model, use: Use): boolean {
  const { prerequisites = [], orderOnlyFrom } = use.site?.rule ?? {};
  const index = prerequisites.indexOf(use);
  const before = prerequisites[index - 1];
  return (
    index !== orderOnlyFrom && typeof before === 'object' && !wordOf(model, expressionOf(before))
  );
}
