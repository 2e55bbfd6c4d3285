// Colours for the pieces of expressions. The editor's own grammar has the rest of make.
import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver/node';
import { LIBRARY } from '../../checks/library.ts';
import type { Expressed } from './names/in-text.ts';
import { contextOf, foundIn } from './names/index.ts';
import { positionIn, type Context } from './names/mention.ts';
import { percentVariables } from './names/pieces.ts';
import type { Workspace } from './workspace.ts';

const TYPES = ['operator', 'function', 'keyword', 'string', 'variable', 'class'] as const;
export const LEGEND = { tokenTypes: [...TYPES], tokenModifiers: ['defaultLibrary'] };

interface Token {
  readonly line: number;
  readonly character: number;
  readonly length: number;
  readonly type: (typeof TYPES)[number];
  readonly isLibrary: boolean;
}

function tokensOf({ line, text, pieces }: Expressed, context: Context): Token[] {
  const tokens: Token[] = [];
  const add = (type: Token['type'], start: number, end: number, isLibrary = false): void => {
    // A token may not go on to the next line.
    for (const { 0: part, index } of line.raw.slice(start, end).matchAll(/.+/g))
      tokens.push({ ...positionIn(line, start + index), length: part.length, type, isLibrary });
  };
  for (const { role, start, end } of pieces) {
    const word = text.slice(start, end);
    const isOurs = context.known.has(word) && !context.isInlineCheck(word);
    if (role === 'sign') add('operator', start, end);
    else if (role === 'check')
      add(isOurs && !LIBRARY.has(word) ? 'keyword' : 'function', start, end, isOurs);
    else {
      const type = role === 'rule' ? 'class' : 'string';
      let at = start;
      for (const { index, length } of percentVariables(word)) {
        add(type, at, start + index);
        add('variable', start + index, (at = start + index + length));
      }
      add(type, at, end);
    }
  }
  return tokens;
}

export function semanticTokens(workspace: Workspace, path: string): SemanticTokens {
  const reading = workspace.readingOf(path);
  const tokens = workspace.within(reading, () =>
    foundIn(reading, path).expressions.flatMap((one) =>
      tokensOf(one, contextOf(reading.everyBranch)),
    ),
  );
  tokens.sort((one, other) => one.line - other.line || one.character - other.character);
  const builder = new SemanticTokensBuilder();
  let last: Token | undefined;
  for (const token of tokens) {
    const { line, character, length, type, isLibrary } = token;
    if (last && last.line === line && last.character + last.length > character) continue;
    builder.push(line, character, length, TYPES.indexOf(type), Number(isLibrary));
    last = token;
  }
  return { data: builder.build().data };
}
