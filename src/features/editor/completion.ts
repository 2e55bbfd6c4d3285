// Offers what may be written at the cursor.
import {
  CompletionItemKind as Kind,
  type CompletionItem,
  type CompletionList,
  type Position,
} from 'vscode-languageserver/node';
import { entriesOf, statOf } from '../../model/disk.ts';
import type { Model } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { SKIP } from '../../syntax/expression.ts';
import { readable } from '../../syntax/text.ts';
import { KNOWN_TOOLS } from '../tools/known.ts';
import { MEANINGS } from '../tools/names.ts';
import { cursorAfter, type Cursor } from './cursor.ts';
import { sentenceOf } from './hover.ts';
import { DIRECTIVES, FUNCTIONS, SPECIAL_TARGETS, VARIABLES, type Entry } from './manual.ts';
import { goalsOf } from './modules.ts';
import { contextOf } from './names/index.ts';
import { flatten } from './names/mention.ts';
import type { Reading } from './reading.ts';
import type { Workspace } from './workspace.ts';

const MAX_DETAIL = 100;
const MAX_PATHS = 2000;

const ofManual = (entries: ReadonlyMap<string, Entry>, kind: Kind): CompletionItem[] =>
  [...entries].map(([label, { usage, means }]) => ({
    label,
    kind,
    detail: usage,
    documentation: means,
  }));
const plain = (labels: readonly string[], kind: Kind): CompletionItem[] =>
  labels.map((label) => ({ label, kind }));

function variables({ model, everyBranch }: Reading): CompletionItem[] {
  const assignments = [
    ...[everyBranch, model].flatMap(({ variables }) =>
      [...variables.definitions].map(([name, [first]]) => ({
        name,
        value: first?.assignment.value,
      })),
    ),
    ...everyBranch.targetAssignments.map(({ assignment }) => assignment),
  ];
  return [
    ...assignments
      .filter(({ name }) => isKnown(name) && !name.includes('$'))
      .map(({ name, value = '' }) => ({
        label: name,
        kind: Kind.Variable,
        detail: readable(value.slice(0, MAX_DETAIL)),
      })),
    ...plain(
      model.features.flatMap((feature) => feature.variables?.(everyBranch) ?? []),
      Kind.Variable,
    ),
  ];
}

function checks(reading: Reading): CompletionItem[] {
  const { known, isInlineCheck } = contextOf(reading.everyBranch);
  const own = variables(reading);
  const folders = reading.model.expand('$(MAKEPLUS_PATH)').split(':').filter(Boolean);
  return [
    ...own.filter(({ label }) => isInlineCheck(label)),
    ...[...known.values()].map((one) => ({
      label: one.name,
      kind: Kind.Function,
      detail: one.usage,
      documentation: sentenceOf(one),
    })),
    ...plain(folders.flatMap(entriesOf), Kind.File),
    ...own.filter(({ label }) => !label.startsWith('.')),
  ];
}

function targets(workspace: Workspace, reading: Reading, colon: string): CompletionItem[] {
  return goalsOf(workspace, reading).map(({ name, description }) => ({
    label: name.replaceAll(':', colon).replaceAll(' ', '\\ '),
    kind: Kind.Method,
    detail: description,
  }));
}

/** The entries of the folder that has been typed so far. */
function paths(typed: string): CompletionItem[] {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const showsHidden = typed.startsWith('.', folder.length);
  return entriesOf(folder)
    .filter((name) => showsHidden || !name.startsWith('.'))
    .filter((name, _, all) => all.length <= MAX_PATHS || (folder + name).startsWith(typed))
    .slice(0, MAX_PATHS)
    .map((name) => ({
      label: folder + name,
      kind: statOf(folder + name)?.isDirectory() ? Kind.Folder : Kind.File,
    }));
}

function tools({ variables }: Model): CompletionItem[] {
  const described = [...variables.definitions.keys()].flatMap(
    (name) => /^(.+)\.url$/.exec(name)?.[1] ?? [],
  );
  return plain(
    [...described, ...[...KNOWN_TOOLS.keys(), 'pnpm', 'python'].sort(), ...MEANINGS.keys()],
    Kind.Module,
  );
}

function offers(
  workspace: Workspace,
  reading: Reading,
  { wanted, typed }: Cursor,
  inExpression: boolean,
): CompletionItem[] {
  const rules = (): CompletionItem[] => targets(workspace, reading, inExpression ? ':' : '\\:');
  const makesOwn = ofManual(VARIABLES, Kind.Constant);
  switch (wanted) {
    case 'check':
      return checks(reading);
    case 'variable':
      return [...variables(reading), ...makesOwn.filter(({ label }) => /^[\w.]/.test(label))];
    case 'reference':
      return [...variables(reading), ...ofManual(FUNCTIONS, Kind.Function), ...makesOwn];
    case 'automatic':
      return makesOwn.filter(({ label }) => label.length === 1);
    case 'rule':
      return rules();
    case 'branch':
      return [...rules(), { label: SKIP, kind: Kind.Keyword, detail: "Skips the target's recipe" }];
    case 'prerequisite':
      return [...rules(), ...paths(typed)];
    case 'path':
      return paths(typed);
    case 'tool':
      return tools(reading.everyBranch);
    case 'os':
      return plain(['linux', 'macos'], Kind.EnumMember);
    case 'arch':
      return plain(['x64', 'arm64'], Kind.EnumMember);
    case 'start':
      return [
        ...ofManual(DIRECTIVES, Kind.Keyword),
        ...ofManual(SPECIAL_TARGETS, Kind.Keyword),
        ...variables(reading),
        ...rules(),
      ];
  }
}

export function completion(workspace: Workspace, path: string, position: Position): CompletionList {
  const document = workspace.buffers.open.get(path);
  const text = document?.getText() ?? String(workspace.bytesOf(path) ?? '');
  const lines = text.split(/\r?\n/, position.line + 1);
  const current = (lines[position.line] ?? '').slice(0, position.character);
  let first = Math.min(position.line, lines.length);
  while (lines[first - 1]?.endsWith('\\')) first--;
  const before = flatten([...lines.slice(first, position.line), current].join('\n'));

  const reading = workspace.readingOf(path);
  return workspace.within(reading, () => {
    const prefix = reading.everyBranch.variables.piecesOf('.RECIPEPREFIX').at(-1)?.text[0] ?? '\t';
    const cursor = cursorAfter(
      before,
      before.startsWith(prefix),
      contextOf(reading.everyBranch).known,
    );
    if (!cursor) return { isIncomplete: false, items: [] };
    const start = {
      line: position.line,
      character: Math.max(0, current.length - cursor.typed.length),
    };
    const range = { start, end: { line: position.line, character: current.length } };
    const isBare =
      cursor.wanted !== 'prerequisite' && cursor.wanted !== 'start' && !before.startsWith('.PHONY');
    const all = offers(workspace, reading, cursor, isBare);
    const once = [...new Map(all.toReversed().map((item) => [item.label, item])).values()];
    const order = new Map(all.map(({ label }, index) => [label, index] as const).reverse());
    return {
      // Each slash opens another folder.
      isIncomplete: cursor.wanted === 'path' || cursor.wanted === 'prerequisite',
      items: once.reverse().map((item) => ({
        ...item,
        sortText: String(order.get(item.label)).padStart(6, '0'),
        textEdit: { range, newText: item.label },
      })),
    };
  });
}
