// Declares the targets that features make phony.
import type { Model, ReadRule } from '../model/model.ts';
import { addTo, isKnown } from '../model/names.ts';
import { runtimeFile } from '../runtime/files.ts';
import { functionArgument, literal, state } from '../runtime/quoting.ts';
import { call, fact } from '../runtime/spelling.ts';
import { guarded } from './expressions.ts';
import { askable } from './faults.ts';

/** A rule whose targets are phony: all of them, or those that are plain words and not among the exceptions. */
export interface PhonyRule {
  readonly rule: ReadRule;
  readonly word: string;
  readonly exceptions?: ReadonlySet<string>;
}

/** Make text for a rule's targets, once make has read everything. */
export function targetsText({ statement, fromTemplate, targets }: ReadRule): string {
  const canAsk = !fromTemplate && statement.targets.includes('$') && isKnown(statement.targets);
  return canAsk ? statement.targets : targets.filter(isKnown).map(literal).join(' ');
}

function lateLines({ rule, word, exceptions }: PhonyRule): string[] {
  const left = [...(exceptions ?? [])].filter(isKnown).map(functionArgument).join(' ');
  const names = exceptions
    ? `$(filter-out ${left},${call('plain-words', targetsText(rule))})`
    : targetsText(rule);
  const line = `${fact('also-phony')} += $(if ${call('is-word', word)},${names})`;
  return guarded(askable(rule.guard), line);
}

export function emitPhony(model: Model): string[] {
  const all = model.features.flatMap((feature) => feature.phonyRules?.(model) ?? []);
  if (!all.length) return [];
  const isLate = ({ rule }: PhonyRule): boolean =>
    askable(rule.guard).length > 0 || /[$:]/.test(targetsText(rule));
  const now = new Map<string, string[]>();
  for (const { rule, word } of all.filter((one) => !isLate(one)))
    for (const name of rule.targets.filter((one) => model.alsoPhony.has(one)))
      addTo(now, word, functionArgument(name).replaceAll(' ', '\\ '));
  const late = all.filter(isLate).flatMap(lateLines);
  const withColons = all.flatMap(({ rule }) =>
    rule.targets.filter((name) => /^[\w+-]*:[\w:+-]*$/.test(name)),
  );
  return [
    state('also-phony', []),
    ...[...now].map(([word, names]) => `.PHONY: $(if ${call('is-word', word)},${names.join(' ')})`),
    ...(late.length
      ? [
          `define ${fact('late-phony')}`,
          ...late,
          'endef',
          state('colon-names', [...new Set(withColons)]),
          runtimeFile('runtime/run/phony.mk').trimEnd(),
        ]
      : []),
  ];
}
