// Finds the expressions that cost almost nothing until make needs them.
import { matcherOf } from '../model/queries.ts';
import { wordOf } from '../model/words.ts';
import type { Plan, PlannedExpression } from '../plan/plan.ts';
import { functionArgument } from '../runtime/quoting.ts';
import { call, field, valueOf } from '../runtime/spelling.ts';
import { partsOf } from '../syntax/expression.ts';

const MAX_TARGETS = 8;

export interface Dormancy {
  readonly targets: readonly string[];
  /** Those that may get a built-in link rule, which only make can tell, and the goals that lead to them. */
  readonly linkable: readonly string[];
  readonly goals: readonly string[];
}

/** Each stands once, on known targets that no recipe of the Makefile shows it to, and has no value to keep. */
export function dormantExpressions({
  model,
  expressions,
  sites,
}: Plan): Map<PlannedExpression, Dormancy> {
  const seeing = [false, true].map((implicit) => sites?.seeing(implicit) ?? '').join(' ');
  const maySee = matcherOf(seeing.includes('$') ? ['%'] : seeing.split(' ').filter(Boolean));
  const found = new Map<PlannedExpression, Dormancy>();
  for (const planned of expressions) {
    const { traits, uses, expression } = planned;
    const targets = uses.length === 1 ? (uses[0]?.site?.rule.targets ?? []) : [];
    const isPlain =
      traits.includes('placed') &&
      !wordOf(model, expression) &&
      !traits.some((trait) => trait === 'target' || trait === 'scoped') &&
      partsOf(expression).every((part) => part.kind === 'text' && part.text !== '.WAIT') &&
      targets.length > 0 &&
      targets.length <= MAX_TARGETS;
    const isHidden = (name: string): boolean => {
      const kind = planned.sites.get(name)?.kind ?? 'exact';
      if (!/^[\w./+-]+$/.test(name) || kind === 'exact') return false;
      // Where make looks for sources is known only once it has read everything.
      if (kind === 'if-any' && model.searchesPaths) return false;
      return kind === 'later' || !(maySee(name) || maySee(name.replace(/.*\//, '')));
    };
    if (!isPlain || !targets.every(isHidden)) continue;
    const linkable = targets.filter((name) => planned.sites.get(name)?.kind === 'if-any');
    const goals = linkable.flatMap((name) => planned.sites.get(name)?.goals ?? []);
    found.set(planned, { targets: targets.toSorted(), linkable, goals: [...new Set(goals)] });
  }
  return found;
}

/**
 * What a dormant expression gives: its stand-in, once the rule that stops make at this line is there.
 * It is written out, since a macro's call would cost more than all the rest.
 */
export function leaveUnread(id: string, { linkable, goals }: Dormancy): string {
  const unread = field(id, 'unread');
  const isAimedAt = `$(filter ${functionArgument(goals.join(' '))} +,${valueOf('aims')})`;
  const cannotWait = `$(and ${isAimedAt},${call('must-read-now', linkable.join(' '))})`;
  const stopRule = `.+stop-${id}: ; +$${call('stop-at', id)}`;
  const standIn = `$(eval ${unread} := yes${valueOf('newline')}${stopRule})+check-${id}`;
  return `$(if $(value @)$(value ${unread})${cannotWait},${call('read-fields', id)},${standIn})`;
}
