// Runs make on a terminal.
import assert from 'node:assert/strict';
import { find, sandbox } from './sandbox.mjs';

/** The status line of a report, and any other escape sequence. */
// eslint-disable-next-line no-control-regex
const UNSEEN = /\x1bD.*?\x1b8|\x1b\[[\d;?]*[a-zJ]/g;

export const skip = !(process.platform === 'linux' && find('script')) && 'needs util-linux script';

/** Runs `commands` on a terminal, while what `typing` prints is typed. `shows TEXT` waits for the screen. */
export async function onTerminal(rules, commands, typing = ':', options = {}) {
  const Makefile = `include $(shell make+)\n\${+commands}\n${rules}`;
  const session = `#!/usr/bin/env bash\n. "$HELPERS"; trap : INT\n${commands}\ntouch ../over\n`;
  const box = sandbox({ files: { Makefile, session }, seconds: 60, ...options });
  const { stdout, stderr } = await box.run(
    `. "$HELPERS"; shows() { soon "grep -sq '$1' ../screen" >&2; }
    { ${typing}; soon '[ -e ../over ]' >&2; } | '${find('script')}' -qec 'exec ./session' /dev/null > ../screen
    cat ../screen`,
    { TERM: 'xterm', SHELL: '/bin/sh' },
  );
  assert.equal(stderr, '', stdout);
  const raw = stdout.replaceAll('\r', '');
  return { raw, screen: raw.replace(UNSEEN, ''), read: box.read };
}
