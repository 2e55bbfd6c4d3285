// Gives the key that a task which is done stands for, to a task in the make that has called this one.
import type { Request } from '../../../process/channel.ts';
import { pack } from '../../../runtime/quoting.ts';
import { readSettings } from '../stores/settings.ts';
import { Keys } from './keys.ts';
import { Place } from './place.ts';
import type { State } from './state.ts';

/** `about` describes the Makefile, and `tasks` are all the manifests that make has sent. */
export function keyForCaller(
  request: Request,
  about: Request,
  tasks: readonly Request[],
  state: State,
): string {
  const [target, token] = [request.one('target'), request.one('token') || undefined];
  try {
    const usesS3 = readSettings().shared?.protocol === 's3:';
    const keys = new Keys(about.one('kinds'), state, new Place(about.one('store')), usesS3);
    for (const task of tasks) keys.note(task);
    const key = keys.neededKey(target, token);
    if (token) state.keepKey(pack(target), token, key);
    return key;
  } catch {
    // The caller then counts this very run, which no other machine has.
    return '';
  }
}
