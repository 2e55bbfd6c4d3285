// --licenses: the licences of MakePlus, and of all that this build of it holds.
import { notices } from 'notices';

/** The build gives the binary Node's notice. The bundle runs on a Node that it does not ship. */
async function nodeNotice(): Promise<string> {
  const sea = await import('node:sea').catch(() => undefined);
  return sea?.isSea() ? sea.getAsset('node-notice', 'utf8') : '';
}

export async function licenses(): Promise<string> {
  return (notices + (await nodeNotice())).trimEnd();
}
