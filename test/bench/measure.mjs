import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { ROOT, sandbox } from '../support/sandbox.mjs';

const PEERS = ['wireit@0.15.0', 'turbo@2.11.14'];

/** The folder that holds wireit and turbo. They are not devDependencies, as only the benchmark needs them. */
export function peers() {
  const folder = join(ROOT, 'node_modules/.cache/bench');
  if (!fs.existsSync(join(folder, 'node_modules/turbo'))) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(join(folder, 'package.json'), '{}');
    execFileSync(
      'npm',
      ['install', '--no-audit', '--no-fund', '--ignore-scripts', '--loglevel=error', ...PEERS],
      { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] },
    );
  }
  return join(folder, 'node_modules');
}

export function bench(files) {
  // Building 10,000 objects takes minutes.
  const box = sandbox({ files, node: true, seconds: 3600 });
  const run = async (script) => {
    const { status, stdout, stderr } = await box.run(script);
    if (status !== 0) throw new Error(`${script} failed:\n${stderr}`);
    return stdout;
  };
  return {
    ...box,
    run,
    /** The median milliseconds of each command. They take turns, so that a busy moment hits them all. */
    async time(rounds, commands, before = ':') {
      const timed = commands
        .map(
          (command) =>
            `${before}; t=$EPOCHREALTIME; { ${command}; } >/dev/null || exit; printf '%s %s ' $t $EPOCHREALTIME`,
        )
        .join('\n');
      const output = await run(
        `unset MAKEPLUS_ENGINE; for ((i = 0; i <= ${rounds}; i++)); do\n${timed}\necho; done`,
      );
      const rows = output
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.trim().split(' ').map(Number));
      return commands.map(
        (_, index) =>
          rows
            .map((row) => (row[index * 2 + 1] - row[index * 2]) * 1000)
            .sort((one, other) => one - other)[rounds >> 1],
      );
    },
    /** The peak resident megabytes of the largest process. */
    megabytes: async (command) =>
      Number(
        await run(
          `env time -f %M -o "$TMPDIR/memory" ${command} >/dev/null && cat "$TMPDIR/memory"`,
        ),
      ) / 1024,
    /** How often the script starts the engine. */
    starts: async (script) =>
      -Number(await run('starts')) + Number(await run(`{ ${script}; } >/dev/null && starts`)),
  };
}
