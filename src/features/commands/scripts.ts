// Writes the text of each ${+script}. Make strips the start of a recipe's lines, so the plan has its own copy.
import { guarded } from '../../emit/expressions.ts';
import { askable } from '../../emit/faults.ts';
import { targetsText } from '../../emit/phony.ts';
import type { Model, ReadRule } from '../../model/model.ts';
import { addTo, isKnown, isPattern, overlap, patternOf } from '../../model/names.ts';
import { namesIn } from '../../model/queries.ts';
import { targetsWith, usesOfWord } from '../../model/words.ts';
import { faultOfUse, type GuardedFault } from '../../plan/faults.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, functionArgument, literal, state } from '../../runtime/quoting.ts';
import { fact, field, scratch, valueOf } from '../../runtime/spelling.ts';
import { collapse } from '../../syntax/lines.ts';
import { functionCall, replaceReferences } from '../../syntax/references.ts';
import type { RecipeLine } from '../../syntax/statements.ts';
import { trimStart } from '../../syntax/text.ts';
import { takerFor } from '../arguments/parameters.ts';

const SPEAKING = /^(?:info|warning|error|eval)$/;

/** The rules with a recipe for a target that has the word, the most exact first. */
function scriptRules(model: Model): ReadRule[] {
  const targets = targetsWith(model, 'script');
  const vagueness = (rule: ReadRule): number => {
    const name = patternOf(rule.targets[0] ?? '');
    return isPattern(name) && rule.targets.every(isKnown) ? 1 / name.length : 0;
  };
  return model.rules
    .filter(
      (rule) =>
        rule.statement.recipe.length &&
        rule.targets.some((one) => targets.some((other) => overlap(patternOf(one), other))),
    )
    .sort((one, other) => vagueness(one) - vagueness(other));
}

/** A line as it was written, less the character that makes it a recipe's. */
function asWritten({ line, text }: RecipeLine, rule: ReadRule): string {
  if (line === rule.statement.line) return trimStart(text);
  return line.raw.slice(1).replaceAll(`\n${line.raw.charAt(0)}`, '\n');
}

/** Make text for a line. Make has expanded the recipe itself by then, and must not speak twice. */
function lineText(written: string): string {
  const withoutSpeech = (text: string): string =>
    replaceReferences(text, (reference) => {
      const { start, end, body, bracket } = reference;
      const name = functionCall(reference)?.name ?? '';
      if (SPEAKING.test(name) || (name === 'file' && /^file\s+>/.test(body))) return '';
      return bracket
        ? `$${bracket}${withoutSpeech(collapse(body))}${text.charAt(end - 1)}`
        : text.slice(start, end);
    });
  const empty = valueOf('empty');
  const text = withoutSpeech(written)
    .replaceAll('#', valueOf('hash'))
    .replaceAll('\n', valueOf('newline'));
  return `${empty}${text}${valueOf('newline')}`;
}

/** The lines of a recipe, with one that is empty for each that make passes over. */
function scriptLines(rule: ReadRule, id: string): { text: string; conditional: string[] } {
  const conditional: string[] = [];
  const pieces = rule.statement.recipe.map((step, index, all) => {
    const before = all[index - 1]?.line;
    const between = before
      ? step.line.source.physicalLines.slice(before.last, step.line.first - 1)
      : [];
    const blanks = rule.fromTemplate ? 0 : between.filter((one) => !one).length;
    const written = asWritten(step, rule);
    const text =
      valueOf('newline').repeat(blanks) +
      lineText(index ? written : written.replace(/^[@+-]+/, ''));
    if (!step.branches?.length) return text;
    const name = scratch(`${id}-${index}`);
    const guard = step.branches.map((branch) => ({ ...branch, time: rule.time }));
    conditional.push(`${name} =`, ...guarded(guard, `${name} = ${text}`));
    return `$(${name})`;
  });
  return { text: pieces.join(''), conditional };
}

/** Flags are variables alone. */
function wordsText(model: Model, { targets }: ReadRule): string {
  const byNames = new Map<string, string[]>();
  for (const target of targets.map(patternOf)) {
    const names = (takerFor(model, target)?.parameters ?? [])
      .filter(({ flag }) => !flag)
      .map(({ name, isRest }) => name + (isRest ? '...' : ''));
    addTo(byNames, names.join(' '), functionArgument(target));
  }
  return [...byNames]
    .map(([names, some]) =>
      byNames.size > 1 ? `$(if $(filter ${some.join(' ')},$@),${names})` : names,
    )
    .join(' ');
}

export function scriptFaults(model: Model): GuardedFault[] {
  return usesOfWord(model, 'script').flatMap((use) => {
    const { statement } = use.site?.rule ?? {};
    if (statement?.doubleColon)
      return faultOfUse(
        use,
        'A double-colon rule cannot be a script',
        'Give the script a target of its own, and have this rule need it',
      );
    return statement?.recipe.some(({ text }) => !isKnown(text))
      ? faultOfUse(
          use,
          'This template builds a script from text that is known only when make runs',
          'Write $$(NAME) in the recipe, for a variable that holds the text',
        )
      : [];
  });
}

export function emitScripts(model: Model): string[] {
  const rules = scriptRules(model);
  if (!usesOfWord(model, 'script').length) return [];
  const late: string[] = [];
  const lines = rules.flatMap((rule, index) => {
    const id = `s${index + 1}`;
    const { text, conditional } = scriptLines(rule, id);
    const isImplicit = !rule.targetPattern && rule.targets.some(isPattern);
    const sources = isImplicit
      ? namesIn(rule.prerequisites).filter((name) => isKnown(name) && isPattern(name))
      : [];
    const recurses = rule.statement.recipe.some(
      (step) => !step.conditions.length && /^(?![\s@+]*-).*\$[({]MAKE[)}]/.test(step.text),
    );
    late.push(...guarded(askable(rule.guard), `${fact('scripts')} += ${id}`), ...conditional);
    return [
      assign(field(id, 'script'), text, '='),
      assign(field(id, 'script-of'), targetsText(rule), '='),
      assign(
        field(id, 'sources'),
        literal(sources.map((name) => name.replace(/.*%/, '%')).join(' ')),
      ),
      assign(field(id, 'script-words'), wordsText(model, rule), '='),
      assign(field(id, 'recurses'), recurses ? 'yes' : ''),
    ];
  });
  return [
    ...lines,
    state('scripts', []),
    `define ${fact('find-scripts')}`,
    ...late,
    'endef',
    runtimeFile('features/commands/run/script.mk').trimEnd(),
  ];
}
