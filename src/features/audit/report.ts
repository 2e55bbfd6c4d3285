// Folds the findings, and words them.
import { dirname, relative } from 'node:path';
import { addTo } from '../../model/names.ts';
import { readable } from '../../syntax/text.ts';
import { isWithin } from '../tasks/path-set.ts';
import type { Finding } from './judge/findings.ts';
import { titleOf } from './judge/gaps.ts';
import { packagesAround } from './judge/quiet.ts';
import { mendFor } from './mends.ts';
import { placeOf } from './place.ts';
import { projectFolder } from './trace/places.ts';

/** So many files under one folder are one finding. */
const MANY = 5;

export interface Entry {
  /** As --json prints it. */
  readonly data: {
    readonly kind: Finding['kind'];
    readonly target: string;
    readonly path: string;
    readonly by: string | null;
    readonly file: string;
    readonly line: number;
    readonly mend: string;
  };
  readonly sentence: string;
}

function grouped(findings: readonly Finding[], keyOf: (finding: Finding) => string): Finding[][] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) addTo(groups, keyOf(finding), finding);
  return [...groups.values()];
}

/** The folder that holds the path, and lies right in one that holds the target's makefile. Or else the path. */
function topFolderOf({ path, target }: Finding): string {
  let top = path;
  while (!isWithin(target.run.make.folder, dirname(top))) top = dirname(top);
  return top;
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0] ?? '/');
  while (!paths.every((path) => isWithin(path, folder))) folder = dirname(folder);
  return folder;
}

function entryOf(finding: Finding, paths: readonly string[]): Entry {
  const { kind, target, by } = finding;
  const { file, line } = placeOf(target);
  const path = relative('.', finding.path);
  const what =
    paths[0] === finding.path
      ? path
      : `${paths.length} file${paths.length > 1 ? 's' : ''} in ${path}`;
  const other = by ? titleOf(by) : '';
  const sentence = {
    'undeclared-input': `reads ${what}, which would not make it run again`,
    'missing-need': `reads ${what}, which ${other} writes, and does not need that target`,
    'undeclared-output': `leaves ${what}, which its outputs do not name`,
    'shared-output': `writes ${what}, as ${other} does, and neither needs the other`,
  }[kind];
  return {
    data: {
      kind,
      target: target.name,
      path,
      by: by?.name ?? null,
      file,
      line,
      mend: mendFor(finding, paths),
    },
    sentence: `${target.name} ${sentence}`,
  };
}

/** The findings come with the gravest kind first, and a folder of packages gets that of its first file. */
export function entriesOf(findings: readonly Finding[]): Entry[] {
  const root = projectFolder();
  const packagesOf = ({ path }: Finding): string | undefined => packagesAround(path, root);
  const groups = grouped(findings, (finding) => {
    const { target, kind, by } = finding;
    const other = kind === 'undeclared-input' ? '' : by?.identity;
    return JSON.stringify([
      target.identity,
      packagesOf(finding) ?? [kind, other, topFolderOf(finding)],
    ]);
  });
  return groups
    .flatMap((group) => {
      const [first] = group as [Finding];
      const paths = group.map(({ path }) => path);
      const folder = packagesOf(first) ?? (group.length >= MANY ? commonFolder(paths) : undefined);
      return folder
        ? entryOf({ ...first, path: folder }, paths)
        : group.map((one) => entryOf(one, [one.path]));
    })
    .sort(
      ({ data: one }, { data: other }) =>
        compare(one.file, other.file) ||
        one.line - other.line ||
        compare(one.target, other.target) ||
        compare(one.path, other.path),
    );
}

const compare = (one: string, other: string): number => Number(one > other) - Number(one < other);

export function asText(entries: readonly Entry[]): string {
  const oneLine = (text: string): string => readable(text).replaceAll('\n', '\\n');
  return entries
    .map(
      ({ data: { file, line, kind, mend }, sentence }) =>
        `${oneLine(`${file}:${line}: ${sentence} [${kind}]`)}\n  ${oneLine(mend)}`,
    )
    .join('\n');
}
