// Says whether make may read text that the model has not.
import { isGlob } from '../model/disk.ts';
import type { Model } from '../model/model.ts';
import { isDependencyFile, isKnown, MARKS, patternOf, stemOf } from '../model/names.ts';
import { allTargets, hasComputedIncludes } from '../model/queries.ts';
import { collapse } from '../syntax/lines.ts';
import { functionCall, replaceReferences, type Reference } from '../syntax/references.ts';
import { splitComment } from '../syntax/statements.ts';
import { trim } from '../syntax/text.ts';

/** A makefile that is not there, though make needs it or has a rule for it. */
function awaitsMakefile(model: Model): boolean {
  return [...model.includes].some(([place, names]) => {
    const absent = names.filter(
      (name) => !model.files.has(name) && !isGlob(name) && !isDependencyFile(name),
    );
    if (!absent.length) return false;
    const [, file = '', number] = /^(.*):(\d+)$/s.exec(place) ?? [];
    const line =
      model.readings.get(file)?.statements[0]?.line.source.physicalLines[Number(number) - 1];
    const isMade = (name: string): boolean =>
      allTargets(model).some((target) => stemOf(patternOf(target), name) !== undefined);
    return !/^\s*[-s]include/.test(line ?? '') || absent.some(isMade);
  });
}

const QUIET_COMMAND = /^(?:mkdir|touch|rm|cp|ln|chmod|test|\[)\s|(?<!2)>/;

/** `$(shell mkdir -p out)` and `$(if $(CC),,$(error ...))` are there for what they do, and give no rule. */
function givesNothing(text: string, depth = 0): boolean {
  const isSilent = (reference: Reference): boolean => {
    const { name = '', args = [] } = functionCall(reference) ?? {};
    const branches = name === 'if' ? args.slice(1) : name === 'foreach' ? args.slice(2) : undefined;
    if (branches) return depth < 20 && branches.every((branch) => givesNothing(branch, depth + 1));
    if (name === 'shell' || name === 'file') return QUIET_COMMAND.test(args[0] ?? '');
    return /^(?:error|warning|info)$/.test(name);
  };
  return !trim(replaceReferences(text, (reference) => (isSilent(reference) ? '' : '?')));
}

export function mayHideRules(model: Model): boolean {
  return (
    model.opaque ||
    model.unread.length > 0 ||
    hasComputedIncludes(model) ||
    awaitsMakefile(model) ||
    model.loose.some(
      ({ value, line }) =>
        !isKnown(value.replace(MARKS, '')) && !givesNothing(splitComment(collapse(line.raw)).code),
    )
  );
}
