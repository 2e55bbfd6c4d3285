// Writes what the runtime needs to keep the meaning of a rule line that a second expansion would change.
import type { Model, ReadRule, Use } from '../model/model.ts';
import { isKnown, isPattern, patternOf } from '../model/names.ts';
import { matcherOf, namesIn } from '../model/queries.ts';
import { wordOf } from '../model/words.ts';
import { canBeCounted, ownGuards, type Plan, type PlannedExpression } from '../plan/plan.ts';
import { RecipeVariables } from '../plan/recipe-variables.ts';
import { assign, literal } from '../runtime/quoting.ts';
import { call, fact, field, keyedField } from '../runtime/spelling.ts';
import { looksLikeExpression } from '../syntax/lookup.ts';
import { findOutside, replaceReferences } from '../syntax/references.ts';
import { trim } from '../syntax/text.ts';
import { usesOf } from './expressions.ts';

/** Each use under conditions has make judge those of all the others. */
const MAX_GUARDED_USES = 32;
const MAX_SETTLED_TARGETS = 8;

export function serialTargets({ rules }: Model): string[] {
  return rules
    .filter(({ targets }) => targets.includes('.NOTPARALLEL'))
    .flatMap(({ prerequisites }) => namesIn(prerequisites).map(patternOf));
}

const isImplicit = (rule: ReadRule): boolean => !rule.targetPattern && rule.targets.some(isPattern);
const isPlain = (name: string): boolean => /^[\w%./+@-]+$/.test(name);

export class RuleLines {
  private readonly isSerial: (name: string) => boolean;
  /** Whether the targets that see their prerequisites are known before make has read them. */
  private readonly isSeeingKnown: boolean;
  private variables?: RecipeVariables;

  constructor(private readonly plan: Plan) {
    this.isSerial = matcherOf(serialTargets(plan.model));
    this.isSeeingKnown = [false, true].every(
      (implicit) => !plan.sites?.seeing(implicit).includes('$'),
    );
  }

  emit(planned: PlannedExpression, id: string): string[] {
    const { mode, uses } = planned;
    const word = wordOf(this.plan.model, planned.expression);
    if (mode === 'now' || (word && !word.marks)) return [];
    const ordered = new Set(uses.flatMap((use) => this.orderedTargets(use)));
    const orders = ordered.size
      ? [assign(field(id, 'ordered'), literal([...ordered].join(' ')))]
      : [];
    const isGuarded = ownGuards(uses).some((guard) => guard.length);
    const canCount =
      canBeCounted(this.plan.model, uses) && (!isGuarded || uses.length <= MAX_GUARDED_USES);
    if (!canCount) return [...orders, ...this.mentionsOf(uses)];

    // Values from outside may change how often a template runs, and with that which use is which.
    const ifSure = (text: string): string =>
      planned.traits.includes('placed') ? text : `$(if $(${fact('unsure')}),,${text})`;
    const lines = uses.flatMap((use, index) =>
      (['targets', 'names'] as const).flatMap((name) => {
        const text = name === 'names' ? this.namesOf(use) : this.targetsOf(planned, use);
        return text ? assign(keyedField(id, name, String(index + 1)), ifSure(text), '=') : [];
      }),
    );
    if (!lines.length) return orders;
    const list = isGuarded && mode === 'rule' ? usesOf(planned, id) : [];
    return [...orders, assign(field(id, 'counted'), 'yes'), ...list, ...lines];
  }

  private orderedTargets({ site }: Use): string[] {
    const { rule } = site ?? {};
    if (!rule) return [];
    const targets = rule.targets.map(patternOf);
    if (!isImplicit(rule)) return targets.filter(this.isSerial);
    return rule.prerequisites.includes('.WAIT') ? targets : [];
  }

  /** Part of a rule line as make can expand it again, or else the names that the model has for it. */
  private again(text: string, names: readonly string[]): string {
    const rest = trim(
      replaceReferences(text, (reference) =>
        looksLikeExpression(reference) ? '' : text.slice(reference.start, reference.end),
      ),
    );
    const isSafe =
      isKnown(rest) &&
      !/\$\$|[#\\]/.test(rest) &&
      !/[,()]/.test(replaceReferences(rest, () => '')) &&
      (!rest.includes('$') ||
        !(this.variables ??= new RecipeVariables(this.plan.model)).qualitiesOf(rest).has('effect'));
    if (isSafe) return rest;
    const known = names.filter(isPlain).join(' ');
    return known && `$(if $(${fact('unsure')}),,${known})`;
  }

  /** A check that is the same for all its targets can have its stand-in at once. So can one for a single target. */
  private targetsOf({ traits, sites }: PlannedExpression, use: Use): string {
    const { rule } = use.site ?? {};
    if (!rule?.targets.every((name) => isPlain(name) || !isKnown(name))) return '';
    const isOrdered = this.orderedTargets(use).length > 0;
    const kinds = rule.targets.map((name) => sites.get(patternOf(name))?.kind ?? 'exact');
    if (traits.includes('pins'))
      return isOrdered && !isImplicit(rule) ? this.again(rule.statement.targets, rule.targets) : '';
    if (kinds.includes('if-any') && this.plan.model.searchesPaths && !isOrdered) return '';
    if (kinds.some((kind) => kind === 'exact' || (kind !== 'later' && !this.isSeeingKnown)))
      return '';
    if (traits.some((trait) => /^(?:target|scoped|guards)$/.test(trait))) {
      const isSingle = rule.targets.length === 1 && !rule.targetPattern && !isImplicit(rule);
      return isOrdered && isSingle ? this.again(rule.statement.targets, rule.targets) : '';
    }
    const isFew = rule.targets.length <= MAX_SETTLED_TARGETS && rule.targets.every(isKnown);
    return isOrdered || isFew ? this.again(rule.statement.targets, rule.targets) : '';
  }

  private namesOf({ site }: Use): string {
    const { rule } = site ?? {};
    if (!rule || rule.targetPattern || isImplicit(rule)) return '';
    const { statement, targets, prerequisites, orderOnlyFrom } = rule;
    const all = this.again(statement.prerequisites, namesIn(prerequisites));
    if (!/[^\s|]/.test(all)) return '';
    const bar = findOutside(statement.prerequisites, '|');
    const normal = this.again(
      statement.prerequisites.slice(0, bar < 0 ? undefined : bar),
      namesIn(prerequisites.slice(0, orderOnlyFrom)),
    );
    const searches = targets.some((name) => this.plan.sites?.mayGetImplicitRule(name));
    return (
      call('mention', all) +
      (searches ? call('offer-sources', this.again(statement.targets, targets), normal) : '')
    );
  }

  /** Where uses cannot be told apart, make at least learns the names. */
  private mentionsOf(uses: readonly Use[]): string[] {
    const names = uses
      .flatMap(({ site }) => namesIn(site?.rule.prerequisites ?? []))
      .filter((name) => isPlain(name) && !isPattern(name));
    return names.length ? [call('mention', [...new Set(names)].join(' '))] : [];
  }
}
