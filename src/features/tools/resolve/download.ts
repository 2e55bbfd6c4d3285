// Fetches lists and descriptions with the code that fetches tools, so that mirrors, proxies, .netrc and retries all
// hold.
import { spawnSync } from 'node:child_process';
import { runtimeFile } from '../../../runtime/files.ts';
import { Unavailable } from './failures.ts';

function get(url: string, how: string): Buffer {
  const script = [
    runtimeFile('features/tools/run/describe.sh'),
    runtimeFile('features/tools/run/get.sh'),
    'mp_work=$(mktemp -d) || exit; trap \'rm -rf "$mp_work"\' EXIT; mp_mirrored',
    `if mp_get "$mp_address" "$mp_work/file" '${how}'; then cat "$mp_work/file"; else echo "$mp_code"; exit 1; fi`,
  ];
  const { status, stdout } = spawnSync('bash', ['-c', script.join('\n')], {
    env: { ...process.env, mp_address: url },
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Unavailable(url, String(stdout ?? '').trim());
  return stdout;
}

export const download = (url: string): Buffer => get(url, '');

/** In doubt it is, and the download says what is wrong. */
export function isPublished(url: string): boolean {
  try {
    get(url, 'head');
    return true;
  } catch (error) {
    return !(error instanceof Unavailable && /^(?:404|410)$/.test(error.code));
  }
}

/** By git's own protocol, which has no rate limit. */
export function tagsOf(repository: string): string[] {
  const refs = download(`https://github.com/${repository}.git/info/refs?service=git-upload-pack`);
  return [
    ...new Set([...String(refs).matchAll(/ refs\/tags\/([^\s^\0]+)/g)].map(([, tag = '']) => tag)),
  ];
}
