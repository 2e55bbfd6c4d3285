// Finds the targets that only group others. A task that needs one depends on its members.
import { guarded } from '../../emit/expressions.ts';
import { isCertain } from '../../model/guards.ts';
import type { Model, ReadRule, Use } from '../../model/model.ts';
import { isKnown, patternOf } from '../../model/names.ts';
import { expressionOf, matcherOf, namesIn, rulesByTarget, usesIn } from '../../model/queries.ts';
import { wordOf } from '../../model/words.ts';
import { isSettled, rulesWith, type Plan } from '../../plan/plan.ts';
import { libraryTraits } from '../../plan/traits.ts';
import { assign, literal } from '../../runtime/quoting.ts';
import { call, entry, fact, valueOf } from '../../runtime/spelling.ts';
import { looksLikeExpression } from '../../syntax/lookup.ts';
import { replaceReferences } from '../../syntax/references.ts';

/** A member that is never there, and so forces the task. */
const UNSURE = '+unknown';

/** Make text for what a rule adds to its group; nothing if a check may choose more. */
function membersText(model: Model, rule: ReadRule, name: string): string | undefined {
  const text = namedText(model, rule);
  const calls = usesIn(rule.prerequisites).some((use) => expressionOf(use)?.name === 'run');
  const marked = `$(or ${call('marked-rules', name)},${UNSURE})`;
  return calls && text !== undefined ? `${text} ${marked}` : text;
}

function namedText(model: Model, rule: ReadRule): string | undefined {
  const { statement, prerequisites, orderOnlyFrom, fromTemplate, time } = rule;
  const normal = prerequisites.slice(0, orderOnlyFrom);
  const choosesNothing = (use: Use): boolean => {
    const expression = expressionOf(use);
    if (!expression || expression.then || expression.else) return false;
    return (
      expression.must ||
      wordOf(model, expression) !== undefined ||
      libraryTraits(model, expression.name).includes('command')
    );
  };
  if (!usesIn(normal).every(choosesNothing) || rule.targetPattern || statement.doubleColon)
    return undefined;
  const built = usesIn(normal).flatMap((use) =>
    expressionOf(use)?.name === 'parallel'
      ? model.features.flatMap((feature) => feature.rulesOf?.(model, use) ?? [])
      : [],
  );
  const [written = ''] = replaceReferences(statement.prerequisites, (reference) =>
    looksLikeExpression(reference)
      ? ''
      : statement.prerequisites.slice(reference.start, reference.end),
  ).split('|');
  const canAsk =
    !fromTemplate &&
    !built.length &&
    !statement.targets.includes('$') &&
    written.includes('$') &&
    !written.includes('$$') &&
    model.variables.isStable(written, time);
  if (canAsk) return `$(filter-out .WAIT,${written})`;
  const names = [...namesIn(normal), ...built]
    .filter((name) => name !== '.WAIT')
    .map((name) => (isKnown(name) ? literal(name) : UNSURE));
  const isComputed =
    fromTemplate || /\$(?![({]\+)|%/.test(statement.targets + statement.prerequisites);
  return [...names, ...(isComputed ? [`$(if $(${fact('unsure')}),${UNSURE})`] : [])].join(' ');
}

export function emitGroups(plan: Plan): string[] {
  const { model } = plan;
  const rulesOf = rulesByTarget(model);
  const mayGetMore = matcherOf(
    model.rules
      .filter(({ statement, prerequisites }) => !statement.recipe.length && prerequisites.length)
      .flatMap(({ targets }) => targets.filter((name) => !isKnown(name)).map(patternOf)),
  );
  const rulesNeeded = ({ prerequisites }: ReadRule): string[] =>
    prerequisites.flatMap((word) =>
      typeof word === 'string'
        ? word
        : model.features.flatMap((feature) => feature.rulesOf?.(model, word) ?? []),
    );
  const tasks = rulesWith(plan, 'task', 'marks').flatMap(({ targets }) => targets);
  const needed = new Set(tasks.flatMap((name) => (rulesOf.get(name) ?? []).flatMap(rulesNeeded)));
  const linesFor = (name: string): string[] | undefined => {
    const rules = rulesOf.get(name) ?? [];
    const isPlain = ({ statement, guard }: ReadRule): boolean =>
      !statement.recipe.length && isCertain(guard) && isSettled(model, guard);
    if (model.opaque || !/^[\w./+:@-]+$/.test(name) || !rules.every(isPlain) || mayGetMore(name))
      return undefined;
    const texts = rules.map((rule) => membersText(model, rule, name));
    if (texts.includes(undefined)) return undefined;
    return rules.flatMap((rule, index) =>
      texts[index] ? guarded(rule.guard, assign(entry('members', name), texts[index], '+=')) : [],
    );
  };
  const lines: string[] = [];
  for (const name of needed) {
    const own = linesFor(name);
    for (const next of own ? (rulesOf.get(name) ?? []).flatMap(rulesNeeded) : []) needed.add(next);
    lines.push(...(own ?? []));
  }
  // A task in another make may need any command.
  const others = [...rulesOf.keys()]
    .filter((name) => !needed.has(name) && /^\w[\w:-]*$/.test(name))
    .flatMap((name) => linesFor(name) ?? []);
  if (others.length) lines.push(`ifneq (${valueOf('is-asked')},)`, ...others, 'endif');
  return lines.length ? [`define ${fact('groupings')}`, ...lines, 'endef'] : [];
}
