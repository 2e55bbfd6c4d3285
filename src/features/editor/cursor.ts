// Works out what may be written at the cursor, from the text before it alone.
import { findOutside, functionCall, referencesIn } from '../../syntax/references.ts';
import { piecesOf, type Described } from './names/pieces.ts';

export type Wanted =
  | 'check'
  | 'variable'
  | 'reference'
  | 'automatic'
  | 'rule'
  | 'branch'
  | 'prerequisite'
  | 'path'
  | 'tool'
  | 'os'
  | 'arch'
  | 'start';

export interface Cursor {
  readonly wanted: Wanted;
  /** What has been typed of it. */
  readonly typed: string;
}

const BY_PARAMETER: Readonly<Record<string, Wanted>> = {
  NAME: 'variable',
  rule: 'rule',
  goal: 'rule',
  path: 'path',
  file: 'path',
};
const MAX_NESTING = 100;

const ending = (text: string, wanted: Wanted, word = /[^\s,]/): Cursor => {
  let start = text.length;
  while (start > 0 && word.test(text.charAt(start - 1))) start--;
  return { wanted, typed: text.slice(start) };
};

function inExpression(text: string, known: ReadonlyMap<string, Described>): Cursor | undefined {
  const piece = piecesOf(text, { start: 0, end: text.length, closed: false }, known).at(-1);
  if (!piece || piece.role === 'sign' || piece.end < text.length) return undefined;
  const typed = text.slice(piece.start);
  if (piece.role === 'check') return { wanted: typed.includes('/') ? 'path' : 'check', typed };
  const variable = /(?<!%)%\(?([\w.-]*)$/.exec(typed)?.[1];
  if (variable !== undefined) return { wanted: 'variable', typed: variable };
  if (piece.role === 'rule') return { wanted: 'branch', typed };
  const { check = '', parameter = '' } = piece;
  if (parameter === 'name' && /^(?:tool|os|arch)$/.test(check))
    return { wanted: check as Wanted, typed };
  if (parameter === 'name' && check === 'module') return { wanted: 'path', typed };
  const wanted = BY_PARAMETER[parameter];
  return wanted && { wanted, typed: typed.replace(/^!/, '') };
}

/** In the innermost reference that is still open, or `outside` if none is. */
function inReference(
  text: string,
  known: ReadonlyMap<string, Described>,
  depth = 0,
): Cursor | 'outside' | undefined {
  const last = referencesIn(text).at(-1);
  if (last && !last.bracket && !last.body) return { wanted: 'automatic', typed: '' };
  if (!last || last.closed || depth > MAX_NESTING) return 'outside';
  const { body } = last;
  if (body.startsWith('+')) return inExpression(text.slice(last.start), known);
  const inner = inReference(body, known, depth + 1);
  if (inner !== 'outside') return inner;
  const call = functionCall(last);
  if (!call) return /[\s:$]/.test(body) ? undefined : { wanted: 'reference', typed: body };
  if (/^(?:call|value|origin|flavor)$/.test(call.name) && call.args.length === 1)
    return ending(body, 'variable');
  return call.name === 'wildcard' ? ending(body, 'path') : undefined;
}

/** `text` is the logical line up to the cursor. */
export function cursorAfter(
  text: string,
  isRecipe: boolean,
  known: ReadonlyMap<string, Described>,
): Cursor | undefined {
  const semicolon = isRecipe ? 0 : findOutside(text, ';');
  const comment = isRecipe ? -1 : findOutside(text, '#');
  if (comment >= 0 && (semicolon < 0 || comment < semicolon)) return undefined;
  const inner = inReference(text, known);
  if (inner !== 'outside') return inner;
  if (semicolon >= 0)
    return /\$[({](?:MAKE[)}](?:\s+[^\s;&|]+)*|\+run[)}])\s+[^\s;&|]*$/.test(text.slice(-500))
      ? ending(text, 'rule')
      : undefined;
  if (/^\s*[-s]?include\s/.test(text)) return ending(text, 'path');
  if (/^\s*\.DEFAULT_GOAL\s*[:?]*=/.test(text)) return ending(text, 'rule', /[^\s=]/);
  if (findOutside(text, '=') >= 0) return undefined;
  if (/^\s*(?:(?:else\s+)?ifn?def|(?:un)?export|undefine|override)\s/.test(text))
    return ending(text, 'variable');
  const colon = findOutside(text, ':');
  if (colon < 0) return /^\s*\S*$/.test(text) ? ending(text, 'start') : undefined;
  return ending(
    text.slice(colon + 1).replace(/^:/, ''),
    /^\s*\.PHONY\s*:/.test(text) ? 'rule' : 'prerequisite',
    /[^\s|]/,
  );
}
