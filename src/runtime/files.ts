import { buildId, files } from 'embedded';

/** Shell code without comments and indentation: Bash parses it again for every check. */
export function compact(script: string): string {
  return script
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('#'))
    .join('\n');
}

/** A script as a make variable, which `make+.source` hands to Bash. */
export function scriptBlock(name: string, script: string): string {
  return `define make+.script.${name}\n${compact(script)}\nendef`;
}

export function embeddedFile(path: string): string {
  const text = files[path];
  if (text === undefined) throw new Error(`${path} is not in the bundle`);
  return text;
}

/** A file of this folder. `#include path` puts another in its place, and `#embed name` a script beside it as a variable. */
export function runtimeFile(path: string): string {
  const folder = path.replace(/[^/]*$/, '');
  return embeddedFile(`runtime/${path}`)
    .replace(/^#include (.*)\n/gm, (_, included: string) => runtimeFile(included))
    .replace(/^#embed (.*)\.sh$/gm, (_, name: string) =>
      scriptBlock(
        name.replace(/.*\//, ''),
        runtimeFile(`${name.includes('/') ? '' : folder}${name}.sh`),
      ),
    )
    .replace('@BUILD@', buildId);
}
