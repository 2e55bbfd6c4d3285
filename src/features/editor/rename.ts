// Renames a variable or a target everywhere, or says why that would change what the Makefile does.
import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { addTo, isPattern, isSpecialTarget } from '../../model/names.ts';
import { rulesByTarget } from '../../model/queries.ts';
import { decode } from '../../syntax/text.ts';
import { isMakesOwn } from './manual.ts';
import { contextOf } from './names/index.ts';
import { placesOf, readingsSharing, subjectAt, type Place, type Subject } from './navigation.ts';
import { at, checkComputedUses, checkNewName, checkRules, refuse } from './refusals.ts';
import type { Workspace } from './workspace.ts';

function renamable(workspace: Workspace, path: string, position: Position): [Subject, Place[]] {
  const subject = subjectAt(workspace, path, position);
  if (!subject || !/^(?:variable|local|target)$/.test(subject.mention.kind))
    refuse('Only a variable or a target can be renamed.');
  const { name, mention } = subject;
  if (mention.name.includes('$') || isPattern(name))
    refuse(`'${mention.name}' is computed. Rename what goes into it.`);
  if (mention.kind === 'target' ? isSpecialTarget(name) : isMakesOwn(name))
    refuse(`'${name}' has a meaning to make, which another name would not have.`);
  const places = placesOf(workspace, subject);
  const derived = places.find((place) => place.mention?.isDerived)?.mention;
  if (derived)
    refuse(`'${name}' is named after a flag (${at(derived.line)}). Change both by hand.`);
  if (
    !places.some((place) => place.mention?.defines) &&
    !rulesByTarget(subject.reading.model).has(name)
  )
    refuse(`'${name}' is not defined in these makefiles, so its other uses cannot be reached.`);
  return [subject, places];
}

export function prepareRename(
  workspace: Workspace,
  path: string,
  position: Position,
): { range: Range; placeholder: string } {
  const [{ mention, name }, places] = renamable(workspace, path, position);
  const here = places.find((place) => place.mention === mention);
  return { range: here?.range ?? mention.range, placeholder: name };
}

/** `%name`, `$name` in Bash and `$n` in make cannot hold every name. */
function editAt({ range, mention }: Place, name: string): TextEdit {
  const text = mention?.line.source.physicalLines[range.start.line] ?? '';
  const before = text.slice(0, range.start.character);
  if (mention?.kind === 'target') return { range, newText: name };
  const isPlain = /^\w+$/.test(name);
  if (before.endsWith('%')) return { range, newText: isPlain ? name : `(${name})` };
  const inShell = mention?.inBash || /\$\$\{?$/.test(before);
  if (inShell && !isPlain && /\$\{?$/.test(before))
    refuse(
      `A shell reads this variable (${mention && at(mention.line)}), so its name can have only letters, digits and _.`,
    );
  return {
    range,
    newText: !inShell && before.endsWith('$') && name.length > 1 ? `(${name})` : name,
  };
}

export function rename(
  workspace: Workspace,
  path: string,
  position: Position,
  name: string,
): WorkspaceEdit {
  const [subject, places] = renamable(workspace, path, position);
  const { name: old, mention } = subject;
  if (name === old) return { changes: {} };
  const readings = readingsSharing(workspace, subject);
  checkNewName(workspace, subject, readings, name);
  const isVariable = mention.kind === 'variable';
  const context = workspace.within(subject.reading, () => contextOf(subject.reading.everyBranch));
  if (isVariable && context.isInlineCheck(old) && context.known.has(name))
    refuse(`'${name}' is a check or a word of MakePlus. Choose another name.`);

  const edits = new Map<string, TextEdit[]>();
  for (const place of places) {
    addTo(edits, place.path, editAt(place, name));
  }
  const texts = new Map(
    [...edits].map(([file, list]) => {
      const text = decode(workspace.bytesOf(file) ?? Buffer.alloc(0)).replace(/^\ufeff/, '');
      return [file, TextDocument.applyEdits(TextDocument.create('', '', 0, text), list)];
    }),
  );
  const renamed = (one: string): string =>
    mention.kind === 'target'
      ? one === old
        ? name
        : one
      : one.replace(/^(\+!?)(.*)/, (all, sign, check) => (check === old ? sign + name : all));
  for (const reading of readings) {
    if (isVariable) checkComputedUses(workspace, reading, old, name);
    checkRules(workspace, reading, texts, renamed, old);
  }
  return {
    changes: Object.fromEntries(
      [...edits].map(([file, list]) => [workspace.buffers.uriOf(file), list]),
    ),
  };
}
