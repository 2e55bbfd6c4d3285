// The targets and variables of one file, and of the whole project.
import { basename } from 'node:path';
import {
  SymbolKind,
  type DocumentSymbol,
  type Range,
  type SymbolInformation,
} from 'vscode-languageserver/node';
import { isSpecialTarget } from '../../model/names.ts';
import { logicalLines, sourceOf, type Line } from '../../syntax/lines.ts';
import { scan } from '../../syntax/scan.ts';
import type { Statement } from '../../syntax/statements.ts';
import { decode, readable, trim } from '../../syntax/text.ts';
import { namesInFile } from './names/in-file.ts';
import { statementsOf } from './names/index.ts';
import type { Context } from './names/mention.ts';
import type { Workspace } from './workspace.ts';

const MAX_SYMBOLS = 2000;
const MAX_DETAIL = 60;

/** What a line defines does not depend on the rest of the Makefile. */
const ALONE: Context = {
  known: new Map(),
  isInlineCheck: () => false,
  isTemplate: () => false,
  isList: () => false,
  isExported: () => false,
  isDefined: () => false,
};

function span({ source, first }: Line, last: number): Range {
  const line = Math.min(last, source.physicalLines.length) - 1;
  return {
    start: { line: first - 1, character: 0 },
    end: { line, character: source.physicalLines[line]?.length ?? 0 },
  };
}

function symbolsOf(statement: Statement): DocumentSymbol[] {
  const { line } = statement;
  if (
    statement.kind !== 'rule' &&
    (statement.kind !== 'assignment' || statement.targets !== undefined)
  )
    return [];
  const isRule = statement.kind === 'rule';
  const head = isRule ? { ...statement, recipe: [] } : { ...statement, body: undefined };
  const last = isRule
    ? (statement.recipe.at(-1)?.line ?? line).last
    : (statement.body?.at(-1) ?? line).last + Number(Boolean(statement.body));
  const detail = isRule
    ? statement.description
    : trim(statement.value.slice(0, MAX_DETAIL).split('\n')[0] ?? '');
  return namesInFile([head], ALONE)
    .mentions.filter(
      ({ kind, defines, name }) =>
        defines && kind === (isRule ? 'target' : 'variable') && trim(name),
    )
    .filter(({ name }) => !isRule || !isSpecialTarget(name))
    .map(({ name, range }) => ({
      name: readable(name),
      detail: detail && readable(detail),
      kind: isRule ? SymbolKind.Function : SymbolKind.Variable,
      range: span(line, last),
      selectionRange: range,
    }));
}

export function outline(workspace: Workspace, path: string): DocumentSymbol[] {
  return statementsOf(workspace.readingOf(path), path).flatMap(symbolsOf);
}

function flatSymbols(uri: string, symbols: DocumentSymbol[]): SymbolInformation[] {
  return symbols.map(({ name, kind, selectionRange }) => ({
    name,
    kind,
    location: { uri, range: selectionRange },
    containerName: decodeURIComponent(basename(uri)),
  }));
}

/** The names that have the query's letters in that order. Those that hold it whole come first. */
export function workspaceSymbols(workspace: Workspace, query: string): SymbolInformation[] {
  const wanted = query.toLowerCase();
  const fits = (name: string): boolean => {
    let at = 0;
    return [...wanted].every((letter) => (at = name.toLowerCase().indexOf(letter, at) + 1) > 0);
  };
  const included = [...workspace.buffers.open.keys()].flatMap((path) => [
    ...workspace.readingOf(path).names.keys(),
  ]);
  const found = [...new Set([...included, ...workspace.makefiles()])].flatMap((path) => {
    const statements = scan(
      logicalLines(sourceOf(path, decode(workspace.bytesOf(path) ?? Buffer.alloc(0)))),
    );
    const symbols = statements
      .filter(({ line }) => fits(line.raw.slice(0, 2000)))
      .flatMap(symbolsOf);
    return flatSymbols(
      workspace.buffers.uriOf(path),
      symbols.filter(({ name }) => fits(name)),
    );
  });
  const isLoose = ({ name }: SymbolInformation): number =>
    Number(!name.toLowerCase().includes(wanted));
  return found.sort((one, other) => isLoose(one) - isLoose(other)).slice(0, MAX_SYMBOLS);
}
