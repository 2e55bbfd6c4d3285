// Lists the targets with their descriptions.
import { hasTrait } from '../checks/library.ts';
import type { Model, Parameter, Use } from '../model/model.ts';
import { addTo, isKnown, isPattern, isSpecialTarget } from '../model/names.ts';
import {
  expressionOf,
  hasRuleFor,
  namesIn,
  pathsOf,
  phonyTargets,
  remembered,
  usesIn,
} from '../model/queries.ts';
import { libraryTraits } from '../plan/traits.ts';
import { bareRule, printCheck, printParts } from '../syntax/expression.ts';
import type { Line } from '../syntax/lines.ts';
import { readable, trim } from '../syntax/text.ts';
import { splitGoal } from './modules.ts';

export interface ListedTarget {
  readonly name: string;
  readonly description: string | null;
  /** The description as it is written, a line each. */
  readonly lines: readonly string[];
  readonly group: string | null;
  readonly file: string;
  readonly line: number;
  readonly uses: readonly Use[];
}

interface Mention {
  readonly names: readonly string[];
  readonly description?: string;
  readonly group?: string;
  readonly line: Line;
  readonly time: number;
}

const MAX_SHARING_A_DESCRIPTION = 8;

/** Rules, then the lines that may also carry a description: `target: VAR = x ## text` and `.PHONY: target ## text`. */
function mentions(model: Model): Mention[] {
  const rules = model.rules.map(({ targets, statement, group, line, time }) => {
    // Some projects write ordinary comments with ##. Above a catch-all or a long list of files, that is what it is.
    const isProse =
      !line.raw.includes('##') &&
      (targets.length > MAX_SHARING_A_DESCRIPTION || targets.includes('%'));
    return {
      names: targets,
      description: isProse ? undefined : statement.description,
      group,
      line,
      time,
    };
  });
  const assignments = model.targetAssignments.map(({ targets, assignment, ...rest }) => ({
    names: targets,
    description: assignment.description,
    ...rest,
  }));
  const phony = model.rules
    .filter(({ targets }) => targets.includes('.PHONY'))
    .map(({ prerequisites, statement, group, line, time }) => {
      const names = namesIn(prerequisites);
      return {
        names,
        description:
          names.length === 1 || line.raw.includes('##') ? statement.description : undefined,
        group,
        line,
        time,
      };
    });
  return [...rules, ...assignments.filter(({ description }) => description), ...phony];
}

/** The text after the rule, and then that of the ## lines above it and its .PHONY. */
function linesOf({ description = '', line }: Mention): string[] {
  const { physicalLines } = line.source;
  const above: string[] = [];
  for (let index = line.first - 2; index >= 0; index--) {
    const raw = trim(physicalLines[index] ?? '');
    const text = raw === '##' ? '' : /^##[ \t]+(.*[\p{L}\p{N}].*)(?<!##)$/u.exec(raw)?.[1];
    if (text !== undefined) above.unshift(text);
    else if (above.length || !raw.startsWith('.PHONY')) break;
  }
  const isAbove = above.filter(Boolean).join(' ') === description;
  return trim([...(isAbove ? [] : [description]), ...above].join('\n')).split('\n');
}

/** Every target that has a known name: those with descriptions, and then the others, as they are read. */
export const everyTarget = remembered((model): ListedTarget[] => {
  const uses = new Map<string, Use[]>();
  for (const rule of model.rules)
    for (const target of rule.targets)
      for (const use of usesIn(rule.prerequisites)) addTo(uses, target, use);
  const best = new Map<string, Mention>();
  for (const mention of mentions(model)) {
    for (const name of mention.names.filter((one) => isKnown(one) && !isSpecialTarget(one))) {
      if (best.has(name) && (best.get(name)?.description || !mention.description)) continue;
      best.set(name, mention);
    }
  }
  const described = [...best]
    .filter(([, { description }]) => description)
    .sort(([, one], [, other]) => one.time - other.time);
  const others = [...best].filter(([, { description }]) => !description);
  return [...described, ...others].map(([name, mention]) => {
    const { description, group, line } = mention;
    // "## build: Compile it" repeats the name.
    const shown = (text: string): string =>
      readable(text.startsWith(`${name}:`) ? text.slice(name.length + 1).trim() : text);
    return {
      name: readable(name),
      description: description ? shown(description) : null,
      lines: description ? linesOf(mention).map(shown) : [],
      group: group ? readable(group) : null,
      file: line.source.name,
      line: line.first,
      uses: uses.get(name) ?? [],
    };
  });
});

/** The targets that have a description, or are phony. */
export function allCommands(model: Model): ListedTarget[] {
  const phony = new Set([...phonyTargets(model)].map(readable));
  const isOfModule = (name: string): boolean => splitGoal(model, name) !== undefined;
  return everyTarget(model).filter(
    ({ name, description }) =>
      description !== null ||
      (phony.has(name) && !isPattern(name) && name !== 'FORCE' && !isOfModule(name)),
  );
}

/** The targets with descriptions, in the order they are read; if there are none, the phony ones. */
export function listTargets(model: Model): ListedTarget[] {
  const all = allCommands(model);
  const described = all.filter(({ description }) => description !== null);
  return described.length ? described : all;
}

/** The variables that require-var asks for, each with the values that it allows. */
export function allowedValues(uses: readonly Use[]): Map<string, string[]> {
  const required = new Map<string, string[]>();
  for (const use of uses) {
    const expression = expressionOf(use);
    if (expression?.name !== 'require-var' || expression.negated) continue;
    const [name = '', ...values] = pathsOf(use, expression);
    required.set(name, [...(required.get(name) ?? []), ...values]);
  }
  return required;
}

/** What has to hold for the target to run, in a few words; nothing for a check that only chooses. */
export function requirementOf(use: Use): string | undefined {
  const expression = expressionOf(use);
  if (!expression) return undefined;
  const [subject = '', ...rest] = expression.args.map(({ parts }) => printParts(parts));
  if (!expression.negated && expression.name === 'require-var')
    return rest.length ? `${subject}=${rest.join('|')}` : subject;
  if (!expression.negated && /^(?:require-command|tool)$/.test(expression.name))
    return [subject, ...rest].join(' ');
  const isCommand =
    hasTrait(expression.name, 'command') &&
    !hasTrait(expression.name, 'loads') &&
    !hasTrait(expression.name, 'takes');
  return expression.must || isCommand ? printCheck(expression) : undefined;
}

/** Whether it is a bare check that remembers, which lets its target be skipped. */
export function isTaskCheck(model: Model, use: Use): boolean {
  const expression = expressionOf(use);
  const bare = expression && !expression.negated && bareRule(expression);
  if (!bare || use.site?.orderOnly || hasRuleFor(model, bare)) return false;
  return libraryTraits(model, expression.name).includes('remembers');
}

export function argumentsOf(model: Model, name: string): Parameter[] {
  return model.features.flatMap((feature) => feature.parameters?.(model, name) ?? []);
}

export function printParameter({ name, isRest, hasDefault, preset, flag }: Parameter): string {
  const value = preset && /\s/.test(preset) && !preset.startsWith('$') ? `'${preset}'` : preset;
  if (flag) {
    const short = flag.short ? `-${flag.short}|` : '';
    return `[${short}--${flag.long}${flag.takesValue ? `=${value ?? name}` : ''}]`;
  }
  const text = `${name}${isRest ? '...' : ''}${value ? `=${value}` : ''}`;
  return isRest || hasDefault ? `[${text}]` : text;
}
