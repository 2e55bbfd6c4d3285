// Finds what is left open in a check's text, for a reader that may not start Bash to ask.
const CLOSERS: Readonly<Record<string, string>> = {
  if: 'fi',
  for: 'done',
  while: 'done',
  until: 'done',
  '{': '}',
  '[[': ']]',
};
/** Their own grammars are not followed here. */
const BEYOND =
  /<<|`|\(\(|\$'|=~|\b(?:case|select|function|coproc|time)\b|\$\{[^}]*["'({]|[\w@?*+!=]\(/;
const TOKEN = /\\.|'[^']*'|\$\{[^}]*\}|\$\(|(?<=^|[\s;&|(])#.*|[^\s;&|()"'\\$]+|[^ \t]/gy;

/**
 * What Bash would miss or not expect in `text`, if that is certain. It never faults a text that Bash takes, but
 * passes some that Bash refuses.
 */
export function unbalancedBash(text: string): string | undefined {
  if (BEYOND.test(text)) return undefined;
  const open: string[] = [];
  let startsCommand = true;
  let last = '';
  for (let at = 0; at < text.length;) {
    if (open.at(-1) === '"') {
      const [piece = ''] = /^(?:\\[^]|\$\(|[^])/.exec(text.slice(at, at + 2)) ?? [];
      if (piece === '"') open.pop();
      if (piece === '$(') open.push(')');
      startsCommand = piece === '$(';
      at += piece.length;
      continue;
    }
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0] ?? '';
    const isWord = /^[\s;&|()]?$/.test(text.charAt(at + token.length) || ' ');
    at += token.length || 1;
    if (!token) continue;
    if (token === "'") return "the quote ' is not closed";
    if (token === '"') open.push('"');
    else if (token === '(' || token === '$(') open.push(')');
    else if (token === ']]' && open.at(-1) === token) open.pop();
    else if (token === ')' || (startsCommand && isWord && /^(?:fi|done)$/.test(token))) {
      if (open.pop() !== token) return `'${token}' is not expected`;
    } else if (/^(?:fi|done|\})$/.test(token) && open.at(-1) !== ']]') {
      // After a compound command, it may close one with no semicolon before it.
      const closes = startsCommand || /^(?:fi|done|\}|\)|\]\])$/.test(last);
      if (closes && !(isWord && open.at(-1) === token)) return undefined;
      if (closes) open.pop();
    } else if (startsCommand && isWord && Object.hasOwn(CLOSERS, token) && !open.includes(']]'))
      open.push(CLOSERS[token] ?? '');
    const continues = /^(?:if|then|elif|else|while|until|do|!|\{)$/.test(token) && isWord;
    if (
      !startsCommand &&
      /^(?:then|do|else|elif)$/.test(token) &&
      /^(?:fi|done|\}|\)|\]\])$/.test(last)
    )
      return undefined;
    startsCommand = /^(?:[;&|(\n]|\$\()$/.test(token) || (startsCommand && continues);
    if (/^[&|]$/.test(token) && /[<>]$/.test(last)) startsCommand = false;
    last = token;
  }
  const innermost = open.at(-1);
  if (innermost === '"') return 'the quote " is not closed';
  return innermost && `'${innermost}' is missing`;
}
