// Bytes, white space and words, as make sees them.
import { isUtf8 } from 'node:buffer';

// Make reads bytes. Those that are not UTF-8 travel as lone surrogates, so they are written back unchanged.
const RAW_BYTE_BASE = 0xdc00;
const RAW_BYTES = /([\udc80-\udcff]+)/u;

export function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const piece = Buffer.from(run, 'latin1');
    return isUtf8(piece)
      ? piece.toString('utf8')
      : Array.from(piece, (byte) => String.fromCharCode(RAW_BYTE_BASE + byte)).join('');
  });
}

export function encode(text: string): Buffer {
  if (!RAW_BYTES.test(text)) return Buffer.from(text);
  return Buffer.concat(
    text.split(RAW_BYTES).map((piece, index) => Buffer.from(piece, index % 2 ? 'latin1' : 'utf8')),
  );
}

/** A path as the file system's calls take it. They are quicker with text. */
export const onDisk = (path: string): string | Buffer =>
  RAW_BYTES.test(path) ? encode(path) : path;

/** For people: a byte that is not UTF-8 is most likely Latin-1. */
export function readable(text: string): string {
  return text.replace(/[\udc80-\udcff]/gu, (byte) =>
    String.fromCharCode(byte.charCodeAt(0) - RAW_BYTE_BASE),
  );
}

// JavaScript's own idea of white space includes characters that make takes as part of a name.
export function isSpace(character: string | undefined): boolean {
  return character !== undefined && character !== '' && ' \t\n\r\f\v'.includes(character);
}

export function trimStart(text: string): string {
  let start = 0;
  while (isSpace(text[start])) start++;
  return text.slice(start);
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

export function trim(text: string): string {
  return trimEnd(trimStart(text));
}

export function words(text: string): string[] {
  return text.match(/[^ \t\n\r\f\v]+/g) ?? [];
}

/** The file names in a rule or include line, where a backslash keeps a space or colon in the name. */
export function fileNames(text: string): string[] {
  if (!text.includes('\\') && !text.includes('./')) return words(text);
  const names = text.match(/(?:\\[ :]|[^ \t\n\r\f\v])+/g) ?? [];
  return names.map((name) => name.replace(/\\([ :])/g, '$1').replace(/^(?:\.\/+)+(?=.)/, ''));
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
