// Finds references in .env files that stay text. The check's own code does the reading.
import { spawnSync } from 'node:child_process';
import { libraryScript, scriptsOf } from '../../checks/library.ts';
import { CheckFinder } from '../../insight/lint-checks.ts';
import { statOf } from '../../model/disk.ts';
import type { Model } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { expressionOf, pathsOf } from '../../model/queries.ts';
import { shellWord } from '../../runtime/quoting.ts';
import { warning, type Diagnostic } from '../../syntax/diagnostic.ts';

/** The files that the Makefile's dotenv checks name, in their order. */
export function dotenvFiles({ uses }: Model): string[] {
  const paths = uses.flatMap((use) => {
    const expression = expressionOf(use);
    if (expression?.name !== 'dotenv') return [];
    return expression.args.length ? pathsOf(use, expression) : '.env';
  });
  return [...new Set(paths.filter(isKnown).map((path) => path.replace(/\?$/, '')))];
}

export function unfilledReferences(model: Model, finder: CheckFinder): Diagnostic[] {
  // Reading a pipe would use it up.
  const files = dotenvFiles(model).filter((path) => statOf(path)?.isFile());
  if (!files.length || !finder.inLibrary('dotenv')) return [];
  const script = [
    ...scriptsOf('dotenv').map(libraryScript),
    'mp_fail() { exit; }',
    `trap 'printf %s "$mp_unfilled"' EXIT`,
    `mp_test ${files.map(shellWord).join(' ')}`,
  ];
  const { stdout } = spawnSync('bash', ['-c', script.join('\n')], { encoding: 'utf8' });
  return [...(stdout ?? '').matchAll(/^(.*):(\d+)(?: (\w+))?$/gm)].flatMap(
    ([, file = '', line, name]) => {
      if (name && model.exported.has(name)) return [];
      // The line itself may hold a secret.
      const source = name ? `\${${name}}` : '$';
      const finding = name
        ? warning(
            `${source} stays text, as neither the environment nor an earlier line sets ${name}`,
            `Set it above, write \${${name}:-default}, or put the value in single quotes`,
          )
        : warning(
            'A reference on this line stays text',
            'Write ${NAME} or ${NAME:-default}, or put the value in single quotes',
          );
      const location = { file, line: Number(line), column: 1, length: source.length, source };
      return { ...finding, location };
    },
  );
}
