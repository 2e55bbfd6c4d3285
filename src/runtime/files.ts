// Gives the runtime's files as the build has folded them.
import { buildId, files } from 'embedded';
import { entry } from './spelling.ts';

export function withoutComments(script: string): string {
  return script.replace(/^#.*\n/gm, '').trimEnd();
}

/** A script as a make variable that holds one Bash word, for `make+.source`. Make reads one line faster than many. */
export function scriptBlock(name: string, script: string): string {
  const escaped = withoutComments(script)
    .replace(/ *\\\n/g, ' ')
    .replace(/[\\']/g, '\\$&')
    .replaceAll('\n', '\\n');
  return `define ${entry('script', name)}\n$'${escaped}'\nendef`;
}

export function embeddedFile(path: string): string {
  const text = files[path];
  if (text === undefined) throw new Error(`${path} is not in the bundle`);
  return text;
}

/**
 * A file by its path under src. `#include path` puts another in its place, and `#embed path` a script as a variable.
 * There, a bare name is of a file in the same folder.
 */
export function runtimeFile(path: string): string {
  const near = (name: string): string => (name.includes('/') ? name : path.replace(/[^/]*$/, name));
  return embeddedFile(path)
    .replace(/^#include (.*)\n/gm, (_, included: string) => runtimeFile(near(included)))
    .replace(/^#embed (.*?([\w-]+)\.\w+)$/gm, (_, script: string, name: string) =>
      scriptBlock(name, runtimeFile(near(script))),
    )
    .replace('@BUILD@', buildId);
}
