// Why a shared cache has not done what it was asked.

/**
 * "gone" ends its use for this run, or only writing if it was a write. After "busy" it is still asked, but not twice.
 * "entry" says nothing of other entries.
 */
export type Extent = 'gone' | 'busy' | 'entry';

/** The message follows the server's name, and holds no credential. */
export class Unavailable extends Error {
  constructor(
    message: string,
    readonly extent: Extent = 'gone',
  ) {
    super(message);
  }
}
