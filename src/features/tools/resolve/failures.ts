// The ways in which resolving fails that have a wording or a mend of their own.
import { UserError } from '../../../syntax/diagnostic.ts';

export const shown = (url: string): string => url.replace(/\/\/[^/]*@/, '//').replace(/\?.*/, '');

/** The host gave no such file. */
export class Unavailable extends UserError {
  constructor(
    url: string,
    readonly code: string,
  ) {
    super(`${shown(url)} could not be fetched (${code || 'no answer'})`);
  }

  get isAbsent(): boolean {
    return /^(?:40[34]|410)$|error 37$/.test(this.code);
  }
}

/** Its message says all there is to say. */
export class Unclear extends UserError {}
