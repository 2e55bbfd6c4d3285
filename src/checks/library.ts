// The standard library, as the headers of its .sh files describe it.
import { files } from 'embedded';
import type { Trait } from '../runtime/contract.ts';
import { embeddedFile, runtimeFile } from '../runtime/files.ts';

/** A check of the standard library: one .sh file in a folder named checks, described by the comments at its top. */
export interface LibraryCheck {
  readonly name: string;
  readonly usage: string;
  readonly means: string;
  readonly traits: readonly Trait[];
  /** For one that remembers, what its stamp is of. */
  readonly measure: string;
  /** The names of its parameters, from the usage. The last may repeat. */
  readonly parameters: readonly string[];
  readonly least: number;
  readonly most: number;
}

const UNLIMITED = 999_999;

/** What a parameter of each name accepts. Both Bash and JavaScript read these patterns. */
const ACCEPTS: Readonly<Record<string, string>> = {
  NAME: '^([^ =:#$]+|-.+)$',
  version: '^(>=|<=|>|<|=)?v?[0-9]{1,18}([.][0-9]{1,18})*[+]?$',
  age: '^[0-9]{1,9}[smhdw]$',
  port: '^(.+:)?([1-9][0-9]{0,3}|[1-5][0-9]{4}|6[0-4][0-9]{3}|65[0-4][0-9]{2}|655[0-2][0-9]|6553[0-5])$',
  url: '^https?://[^ /]+[^ ]*$',
  value: '^',
  allowed: '^',
  arg: '^',
};

export function acceptedBy(parameter: string): string {
  return ACCEPTS[parameter] ?? '.';
}

function header(text: string, field: string): string {
  return new RegExp(`^# ${field}: (.*)`, 'm').exec(text)?.[1] ?? '';
}

function describe(name: string, text: string): LibraryCheck {
  const usage = header(text, 'usage');
  const signature = usage.slice(name.length).replace(/\[\w+:\]/, '');
  const required = signature.replace(/\[.*\]/, '').match(/\w+/g) ?? [];
  const parameters = signature.match(/\w+/g) ?? [];
  // The build has checked them against the contract.
  const traits = header(text, 'traits').split(' ').filter(Boolean) as Trait[];
  return {
    name,
    usage,
    means: header(text, 'means'),
    traits,
    measure: header(text, 'measure'),
    parameters,
    least: required.length,
    most: usage.includes('...') ? UNLIMITED : parameters.length,
  };
}

/** The core's scripts and each feature's, by their paths below a folder named checks. */
const SCRIPTS: ReadonlyMap<string, string> = new Map(
  Object.keys(files).flatMap((path) => {
    const name = /(?:^|\/)checks\/(.+)\.sh$/.exec(path)?.[1];
    return name ? [[name, path] as const] : [];
  }),
);

export const LIBRARY: ReadonlyMap<string, LibraryCheck> = new Map(
  [...SCRIPTS]
    .filter(([name]) => !name.includes('/'))
    .sort(([one], [other]) => (`${one}.` < `${other}.` ? -1 : 1))
    .map(([name, path]) => [name, describe(name, embeddedFile(path))]),
);

/** The text of a check's script, or of one such as `shared/hash`. */
export function libraryScript(name: string): string {
  return runtimeFile(SCRIPTS.get(name) ?? name);
}

export function hasTrait(name: string | undefined, trait: Trait): boolean {
  return LIBRARY.get(name ?? '')?.traits.includes(trait) ?? false;
}

/** The scripts that a check runs from: the shared ones that it needs, then its own. */
export function scriptsOf(name: string): string[] {
  const withNeeds = (script: string): string[] => [
    ...header(files[SCRIPTS.get(script) ?? ''] ?? '', 'needs')
      .split(' ')
      .filter(Boolean)
      .flatMap((need) => withNeeds(`shared/${need}`)),
    script,
  ];
  return [...new Set(['shared/library', ...withNeeds(name)])];
}

export function parameterAt(check: LibraryCheck, index: number): string {
  return check.parameters[Math.min(index, check.parameters.length - 1)] ?? '';
}
