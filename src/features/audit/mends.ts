// What to write, for each kind of finding.
import { relative } from 'node:path';
import type { Use } from '../../model/model.ts';
import { collapse } from '../../syntax/lines.ts';
import { findOutside } from '../../syntax/references.ts';
import type { Rule } from '../../syntax/statements.ts';
import { trim, trimEnd, words } from '../../syntax/text.ts';
import type { Finding } from './judge/findings.ts';
import { titleOf } from './judge/gaps.ts';
import { rivalsFor } from './judge/graph.ts';
import { packagesAround } from './judge/quiet.ts';
import type { Target } from './judge/target.ts';
import { placeOf, type Place } from './place.ts';
import { projectFolder } from './trace/places.ts';

const HEADER = /\.(?:h|hh|hpp|hxx|h\+\+|inc|inl|def|tcc|c|cc|cpp)$/;
const OBJECT = /\.(?:o|lo|obj|xo)$/;

const FEW = 12;

const shown = ({ file, line }: Place): string => `${file}:${line}`;
const asPrerequisite = (name: string): string =>
  name.replace(/[ :#]/g, '\\$&').replaceAll('$', '$$$$');
const asArgument = (path: string): string => (/^[\w./+@*-]+$/.test(path) ? path : `'${path}'`);

/** Less its recipe and its comment. */
function lineOf({ line }: Rule): string {
  const text = collapse(line.raw);
  const end = findOutside(text, ';#');
  return trim(end < 0 ? text : text.slice(0, end));
}

/** A rule that is for other targets too is left alone, and the target gets a line of its own. */
function withPrerequisite(target: Target, word: string, isOrderOnly = false): string {
  const { rule } = placeOf(target);
  const [only = '', ...others] = words(rule?.targets ?? '');
  const isOwn =
    rule && !others.length && !rule.targetPattern && only.replaceAll('\\:', ':') === target.name;
  const line = isOwn
    ? lineOf(rule)
    : `${asPrerequisite(target.name)}:${target.entry?.isDoubleColon ? ':' : ''}`;
  const bar = findOutside(line, '|');
  const mended = isOrderOnly
    ? `${line} ${bar < 0 ? '| ' : ''}${word}`
    : bar < 0
      ? `${line} ${word}`
      : `${trimEnd(line.slice(0, bar))} ${word} ${line.slice(bar)}`;
  return `${isOwn ? 'Write' : 'Add the line'}: ${mended}`;
}

/** The rule's line, with one more path in that check; or with a new check, if the line does not spell one. */
function withPath(
  target: Target,
  check: string,
  uses: readonly Use[],
  paths: readonly string[],
): string {
  const added = paths.map(asArgument).join(',');
  for (const { lookup, site } of uses) {
    const line = site ? lineOf(site.rule.statement) : '';
    const [, start, end] = new RegExp(`^(..\\+${check}\\(.*)(\\).)$`).exec(lookup.written) ?? [];
    if (start && line.includes(lookup.written))
      return `Write: ${line.replace(lookup.written, () => `${start},${added}${end}`)}`;
  }
  return withPrerequisite(target, `\${+${check}(${added})}`);
}

/** Few files of a folded folder are named one by one, and many by their endings, if they have some. */
function narrowly(folder: string, names: readonly string[]): readonly string[] {
  if (names.length <= FEW) return names;
  const endings = new Set(names.map((name) => /(?<=[^/])\.[^/]*$/.exec(name)?.[0] ?? ''));
  if (endings.has('') || endings.size > FEW) return [`${folder}/**/*`];
  return [...endings].map((ending) => `${folder}/**/*${ending}`);
}

function asPrerequisites(names: readonly string[]): string {
  return names
    .map((name) => {
      const [folder = '', glob] = name.split('/**/');
      return glob
        ? `$(shell find ${asArgument(folder)} -type f -name '${glob}')`
        : asPrerequisite(name);
    })
    .join(' ');
}

function forInput(
  { target, path, isHiddenByGit }: Finding,
  name: string,
  names: readonly string[],
  isHeader: boolean,
): string {
  const { declared, isFile } = target;
  const isPackages = packagesAround(`${path}/any`, projectFolder()) === path;
  if (declared.inputs.length || !isFile) {
    const mend = withPath(
      target,
      'changed',
      declared.inputs.map(({ use }) => use),
      isHiddenByGit && !isPackages ? narrowly(name, names) : [name],
    );
    return isHiddenByGit ? `Git ignores it, so it counts only by its own name. ${mend}` : mend;
  }
  const mend = withPrerequisite(
    target,
    isPackages ? asPrerequisite(name) : asPrerequisites(narrowly(name, names)),
  );
  if (!isHeader) return mend;
  const list = OBJECT.test(target.name) ? target.name.replace(OBJECT, '.d') : `${target.name}.d`;
  return `Compile with -MMD -MP, and add "-include ${list}". Or ${mend.replace(/^./, (first) => first.toLowerCase())}`;
}

/** In the make where the two meet. A file that needed a phony target would always be remade. */
function forOrder(target: Target, by: Target): string {
  const [reader, writer] = rivalsFor(target, by) ?? [target, by];
  const user = (one: Target): string => one.subRuns[0]?.goals[0]?.name ?? one.name;
  const needy = reader.isOurs ? (reader.subRuns[0]?.goals[0] ?? reader) : reader;
  const name = writer.isOurs ? user(writer) : writer.name;
  const isOrderOnly =
    !writer.isFile && (needy.isFile || (needy.declared.remembers && !writer.declared.remembers));
  const mend = withPrerequisite(needy, asPrerequisite(name), isOrderOnly && !writer.isOurs);
  return needy === target ? mend : mend.replace(':', ` at ${shown(placeOf(needy))}:`);
}

/** `paths` are all those that were folded into the finding. */
export function mendFor(finding: Finding, paths: readonly string[]): string {
  const { kind, target, path, by } = finding;
  const [name = '', ...names] = [path, ...paths].map((one) =>
    relative(target.run.make.folder, one),
  );
  if (kind === 'undeclared-output') {
    // An output is no input, so the whole of a folder that the target reads from must not become one.
    const holdsInputs = [...(target.job?.reads ?? [])].some(
      (one) => one.startsWith(`${path}/`) && !paths.includes(one),
    );
    const uses = target.declared.outputs.map(({ use }) => use);
    return withPath(target, 'outputs', uses, holdsInputs ? narrowly(name, names) : [name]);
  }
  if (kind === 'undeclared-input' || !by) {
    const compiles = OBJECT.test(target.name) || Boolean(target.job?.compiles);
    return forInput(finding, name, names, compiles && paths.every((one) => HEADER.test(one)));
  }
  if (kind === 'missing-need') return forOrder(target, by);
  const places = [target, by]
    .map((one) => `${titleOf(one)} at ${shown(placeOf(one))}`)
    .join(' and ');
  const isOneRule =
    shown(placeOf(target)) === shown(placeOf(by)) && [target.path, by.path].includes(path);
  return isOneRule
    ? `The rule runs once for each of ${places}. Write &: for its colon, or have one file need the other`
    : `Give ${places} a file each, or have one need the other`;
}
