// The reasons to refuse a rename.
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import type { Model } from '../../model/model.ts';
import { isKnown, isSpecialTarget, overlap, patternOf, UNKNOWN } from '../../model/names.ts';
import { namesIn, rulesByTarget } from '../../model/queries.ts';
import type { Line } from '../../syntax/lines.ts';
import { replaceReferences } from '../../syntax/references.ts';
import { isMakesOwn } from './manual.ts';
import { mentionsIn, type Subject } from './navigation.ts';
import { inFolder, read, type Reading } from './reading.ts';
import type { Workspace } from './workspace.ts';

export function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

export const at = ({ source, first }: Line): string => `${source.name}:${first}`;

export function checkNewName(
  workspace: Workspace,
  subject: Subject,
  readings: Reading[],
  name: string,
): void {
  const isTarget = subject.mention.kind === 'target';
  if (
    !(isTarget ? /^[\p{L}\p{N}_.][\p{L}\p{N}_./@+-]*$/u : /^[\p{L}_][\p{L}\p{N}_.-]*$/u).test(name)
  )
    refuse(
      `'${name}' cannot be the name of a ${isTarget ? 'target' : 'variable'}. Use letters, digits, _, - and dots.`,
    );
  if (isTarget ? isSpecialTarget(name) : isMakesOwn(name))
    refuse(`'${name}' has a meaning to make.`);
  for (const reading of readings) {
    const [taken] = mentionsIn(
      workspace,
      reading,
      (one) =>
        one.name === name &&
        (isTarget
          ? one.kind === 'target'
          : subject.mention.kind === 'local'
            ? one.line === subject.mention.line
            : one.kind === 'variable' || one.kind === 'local'),
    );
    const line =
      taken?.mention?.line ??
      (isTarget ? rulesByTarget(reading.model).get(name)?.[0]?.line : undefined);
    if (line) refuse(`'${name}' is in use already (${at(line)}). Choose another name.`);
  }
}

/** A reference such as `$(FLAGS_$(ARCH))` may reach the variable, and no edit can follow it. */
export function checkComputedUses(
  workspace: Workspace,
  reading: Reading,
  old: string,
  name: string,
): void {
  const [computed] = mentionsIn(workspace, reading, (one) => {
    if (one.kind !== 'variable' || !one.name.includes('$')) return false;
    const pattern = patternOf(replaceReferences(one.name, () => UNKNOWN));
    if (pattern !== '%') return overlap(pattern, old);
    return !one.name.includes('eval') && reading.model.expand(one.name) === old;
  });
  if (computed?.mention)
    refuse(
      `'${old}' may be reached as ${computed.mention.name} (${at(computed.mention.line)}), ` +
        `which would not follow it to '${name}'.`,
    );
}

/** Reads the edited texts again: the rules must be the same, but for the one name. */
export function checkRules(
  workspace: Workspace,
  before: Reading,
  texts: Map<string, string>,
  renamed: (name: string) => string,
  old: string,
): void {
  const after = inFolder(before.folder, workspace.buffers.files(texts), () =>
    read(before.root, workspace.features),
  );
  const shapeOf = ({ rules }: Model, change: (name: string) => string): string[] =>
    rules.map(({ targets, prerequisites }) =>
      [...targets, ':', ...namesIn(prerequisites)].filter(isKnown).map(change).sort().join(' '),
    );
  const [was, is] = [shapeOf(before.model, renamed), shapeOf(after.model, (name) => name)];
  const rule = before.model.rules.find((_, index) => was[index] !== is[index]);
  if (rule)
    refuse(
      `The rule at ${at(rule.line)} computes a name from or to '${old}', and would change. Rename it by hand.`,
    );
}
