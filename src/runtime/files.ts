// Gives the runtime's files as the build has folded them.
import { buildId, files } from 'embedded';
import { entry } from './spelling.ts';

export function withoutComments(script: string): string {
  return script.replace(/^#.*\n/gm, '').trimEnd();
}

/** A script as a make variable, which `make+.source` hands to Bash. */
export function scriptBlock(name: string, script: string): string {
  return `define ${entry('script', name)}\n${withoutComments(script)}\nendef`;
}

export function embeddedFile(path: string): string {
  const text = files[path];
  if (text === undefined) throw new Error(`${path} is not in the bundle`);
  return text;
}

/** A file of the library, with each `#include path` filled in. */
export function libraryFile(path: string): string {
  return embeddedFile(path).replace(/^#include (.*)\n/gm, (_, included: string) =>
    embeddedFile(included),
  );
}

/** A file of this folder. `#include path` puts another in its place, and `#embed path` a script as a variable. */
export function runtimeFile(path: string): string {
  return embeddedFile(`runtime/${path}`)
    .replace(/^#include (.*)\n/gm, (_, included: string) => runtimeFile(included))
    .replace(/^#embed (.*?([\w-]+)\.\w+)$/gm, (_, script: string, name: string) =>
      scriptBlock(name, runtimeFile(script)),
    )
    .replace('@BUILD@', buildId);
}
