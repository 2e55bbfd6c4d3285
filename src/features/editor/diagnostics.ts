// The linter's findings as the protocol has them, and the edits that mend them.
import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic as Mark,
  type Range,
} from 'vscode-languageserver/node';
import { moduleFindings } from '../../insight/lint-modules.ts';
import type { ReadModel } from '../../insight/modules.ts';
import { lint } from '../../insight/lint.ts';
import { isDependencyFile } from '../../model/names.ts';
import type { Diagnostic, Location } from '../../syntax/diagnostic.ts';
import { referenceAt } from '../../syntax/references.ts';
import { escapeRegExp, readable } from '../../syntax/text.ts';
import { canonical } from './buffers.ts';
import { isOverdue, type Reading } from './reading.ts';
import type { Workspace } from './workspace.ts';

/** Editors take templates, and the files of BSD make, NMAKE and Plan 9's mk, for GNU makefiles. */
const NOT_RUN_ALONE = /\.(?:am|in|tmpl|j2|jinja)$|\/make\+\.mk$/;
const OTHER_DIALECT =
  /^(?:\.\s*(?:include\s+[<"]|endif\s*$|endfor\s*$)|!\s*(?:include\s|endif\b)|<[$/])/im;

const linted = new WeakMap<Reading, Diagnostic[]>();

function findingsOf(workspace: Workspace, reading: Reading): Diagnostic[] {
  const { model, everyBranch, isFragment, failure } = reading;
  if (!linted.has(reading)) {
    const options = { runsNothing: true, isFragment, isOverdue };
    const found = workspace.within(reading, () => lint(model, everyBranch, options));
    linted.set(reading, failure ? [failure, ...found] : found);
  }
  // A module may have changed when this Makefile has not.
  const readModule: ReadModel = ([root = '']) => workspace.read(canonical(root)).model;
  const ofModules =
    isFragment || model.opaque
      ? []
      : workspace.within(reading, () => moduleFindings(model, readModule));
  return [...(linted.get(reading) ?? []), ...ofModules];
}

function findingsIn(workspace: Workspace, path: string): Diagnostic[] {
  const text = workspace.buffers.open.get(path)?.getText() ?? '';
  const reading = workspace.readingOf(path);
  if (
    reading.root === path &&
    (NOT_RUN_ALONE.test(path) || isDependencyFile(path) || OTHER_DIALECT.test(text))
  )
    return [];
  // The model does not count a byte order mark, and the editor does.
  const shifted = ({ location, ...rest }: Diagnostic): Diagnostic =>
    location.line === 1 && text.startsWith('\ufeff')
      ? { ...rest, location: { ...location, column: location.column + 1 } }
      : { ...rest, location };
  return findingsOf(workspace, reading)
    .filter(({ location }) => reading.paths.get(location.file) === path)
    .map(shifted);
}

function rangeOf({ line, column, length }: Location): Range {
  return {
    start: { line: line - 1, character: column - 1 },
    end: { line: line - 1, character: column - 1 + length },
  };
}

function markOf({ severity, message, mend, location }: Diagnostic): Mark {
  return {
    range: rangeOf(location),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'make+',
    message: readable(`${message}. ${mend}`),
  };
}

export function diagnostics(workspace: Workspace, path: string): Mark[] {
  return findingsIn(workspace, path).map(markOf);
}

interface Fix {
  readonly title: string;
  readonly location: Location;
  readonly text: string;
  readonly isCertain: boolean;
}

/** Two kinds of mend spell out the edit: a whole expression to write, and a name that was probably meant. */
function fixOf({ message, mend, location, replacement }: Diagnostic): Fix | undefined {
  if (replacement !== undefined)
    return { title: mend, location, text: replacement, isCertain: true };
  const { source, column, length } = location;
  const covered = source.slice(column - 1, column - 1 + length);
  const expression = /^Write (\$\{\+.*\})$/.exec(mend)?.[1];
  const { end, closed } = referenceAt(source, column - 1);
  if (expression && !expression.includes('%VAR') && /^\$[({]/.test(covered) && closed)
    return {
      title: mend,
      location: { ...location, length: end - column + 1 },
      text: expression,
      isCertain: true,
    };
  // Of a module's goal, only the last part is marked.
  const meant = /^Did you mean '(?:[^']*:)?(.*?)'\?/.exec(mend)?.[1];
  const wrong = /'(?:[^']*:)?(.+?)'/.exec(message)?.[1];
  if (!meant || !wrong) return undefined;
  const places = [
    ...covered.matchAll(new RegExp(`(?<![\\w.-])${escapeRegExp(wrong)}(?![\\w.-])`, 'g')),
  ];
  if (places.length !== 1) return undefined;
  const place = { ...location, column: column + (places[0]?.index ?? 0), length: wrong.length };
  return { title: `Change to '${meant}'`, location: place, text: meant, isCertain: false };
}

export function quickFixes(
  workspace: Workspace,
  path: string,
  { start, end }: Range,
): CodeAction[] {
  const uri = workspace.buffers.uriOf(path);
  const actionOf = (title: string, found: Diagnostic[], isPreferred: boolean): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: found.map(markOf),
    isPreferred,
    edit: {
      changes: {
        [uri]: found
          .flatMap((one) => fixOf(one) ?? [])
          .map(({ location, text }) => ({ range: rangeOf(location), newText: text })),
      },
    },
  });
  const all = findingsIn(workspace, path);
  const here = all.filter(
    ({ location }) => location.line > start.line && location.line <= end.line + 1,
  );
  const actions = here.flatMap((one) => {
    const fix = fixOf(one);
    return fix ? actionOf(fix.title, [one], fix.isCertain) : [];
  });
  const tabs = all.filter(({ replacement }) => replacement === '\t');
  if (tabs.length > 1 && here.some((one) => tabs.includes(one)))
    actions.push(actionOf(`Start all ${tabs.length} such lines with a tab`, tabs, false));
  return actions;
}
