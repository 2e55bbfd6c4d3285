// Settings that are yes or no.

/** Undefined if it is neither. Nothing means no. */
export function yesOrNo(value: string): boolean | undefined {
  if (/^(?:yes|true|1)$/.test(value)) return true;
  return /^(?:no|false|0|)$/.test(value) ? false : undefined;
}
