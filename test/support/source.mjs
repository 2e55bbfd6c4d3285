import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT, scratch } from './sandbox.mjs';

/** The exports of TypeScript modules under src/, for testing the pure parts directly. */
export async function importSource(...modules) {
  const outfile = join(scratch('source'), 'source.mjs');
  const contents = modules.map((name) => `export * from './${name}.ts';`).join('\n');
  await build({
    stdin: { contents, resolveDir: join(ROOT, 'src') },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
  });
  return import(pathToFileURL(outfile));
}

/** Seeded and quick. FUZZ=50 runs 50 times as many, from the seed in SEED. */
export const runs = (count) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.FUZZ ?? 1),
});
