// Holds the runtime and the compiler to their contract: no name without both a definition and a use.
import { addTo } from '../model/names.ts';
import { referenceAt } from '../syntax/references.ts';
import type { Contract } from './contracts.ts';
import { BuildFault, type Statement } from './statements.ts';

/** A bundled copy has its own in the loader's place, and the second expansion has a better stem. */
const OVERRIDDEN = /^make\+\.(?:at-end|has-engine|stem)$/;

type Place = Pick<Statement, 'file' | 'line'>;

export interface Mention {
  /** With a `*` for each part that make works out. */
  readonly name: string;
  readonly defines: boolean;
  readonly where: Place;
}

function nameAt(text: string, start: number): { name: string; end: number } {
  let name = '';
  let end = start;
  while (/[\w.+@$-]/.test(text.charAt(end))) {
    const isReference = text[end] === '$';
    name += isReference ? '*' : text[end];
    end = isReference ? referenceAt(text, text[end + 1] === '$' ? end + 1 : end).end : end + 1;
  }
  return { name: name.replace(/\*+/g, '*'), end };
}

function mentionsIn(where: Statement): Mention[] {
  const { text, macro } = where;
  const script = /^#embed (?:.*\/)?(.*)\.\w+$/.exec(text)?.[1];
  if (script) return [{ name: `make+.script.${script}`, defines: true, where }];
  const found = [...text.matchAll(/(?<!addprefix )make\+\.(?=[a-z$])/g)].map(({ index }) => {
    const { name, end } = nameAt(text, index);
    const isAssigned = /^ [:+?]?=/.test(text.slice(end));
    return {
      name,
      where,
      defines: isAssigned || /(?:^define|\$\((?:set|foreach)) $/.test(text.slice(0, index)),
    };
  });
  return macro ? [{ name: macro.name, defines: true, where }, ...found] : found;
}

function contractMentions({ facts, tables, fields, services }: Contract): Mention[] {
  const mentions = (
    names: ReadonlyMap<string, string>,
    form: string,
    defines: boolean,
  ): Mention[] =>
    [...names].map(([name, file]) => ({
      name: `make+.${form.replace('%', name)}`,
      defines,
      where: { file, line: 1 },
    }));
  return [
    ...mentions(facts, '%', true),
    ...mentions(tables, '%.*', true),
    ...mentions(fields, '*.%', true),
    ...mentions(services, '%', false),
  ];
}

const isFamily = (name: string): boolean => /^make\+\.[\w-]+\.\*$/.test(name);

/** Finds the mentions of a name. A last part that make works out may be any of those that are written. */
export function finderIn(mentions: readonly Mention[]): (name: string) => readonly Mention[] {
  const byName = new Map<string, Mention[]>();
  for (const mention of mentions) {
    const family = /^make\+\.[\w-]+\./.exec(mention.name)?.[0];
    for (const key of family ? [mention.name, `all ${family}*`] : [mention.name])
      addTo(byName, key, mention);
  }
  return (name) => {
    if (isFamily(name)) return byName.get(`all ${name}`) ?? [];
    const family = /^make\+\.[\w-]+\./.exec(name)?.[0];
    return [...(byName.get(name) ?? []), ...(byName.get(`${family}*`) ?? [])];
  };
}

function checkMakeNames(mentions: readonly Mention[]): void {
  const find = finderIn(mentions);
  for (const { name, defines, where } of mentions) {
    if (find(name).some((other) => other.defines !== defines)) continue;
    throw new BuildFault(where, `${name} is ${defines ? 'never used' : 'never defined'}`);
  }
}

/** A macro may have a body for each version of make, but only in one file. */
function checkMacros(statements: readonly Statement[]): void {
  const homes = new Map<string, string>();
  for (const statement of statements) {
    const name = statement.macro?.name ?? '';
    const home = homes.get(name) ?? statement.file;
    if (name && home !== statement.file && !OVERRIDDEN.test(name))
      throw new BuildFault(statement, `${name} is a macro of ${home} already`);
    homes.set(name, statement.file);
  }
}

/** Make has one space of names, so two features that chose the same would overwrite each other's value. */
function checkOwners(mentions: readonly Mention[], { hooks, shared }: Contract): void {
  const featureOf = ({ file }: Place): string | undefined => /^features\/([^/]+)\//.exec(file)?.[1];
  const definitions = mentions.filter(({ defines }) => defines);
  const ofCore = new Set(
    definitions.filter(({ where }) => !featureOf(where)).map(({ name }) => name),
  );
  const [owners, met] = [new Map<string, Place>(), new Set<string>()];
  for (const { name, where } of definitions) {
    const [key, owner] = [name.slice('make+.'.length), owners.get(name) ?? where];
    owners.set(name, owner);
    // Each file that uses a script embeds it.
    if (featureOf(owner) === featureOf(where) || ofCore.has(name) || key.startsWith('script.'))
      continue;
    if (!hooks.has(key) && !shared.has(key))
      throw new BuildFault(
        where,
        `${owner.file} assigns ${name} too. Rename it, or list it in features/contract.ts`,
      );
    met.add(key);
  }
  for (const [key, file] of shared)
    if (!met.has(key)) throw new BuildFault({ file, line: 1 }, `no two features assign '${key}'`);
}

/** Where the runtime's files name an event, a trait or an answer. */
const WORDS: readonly [string, RegExp, 'traits' | 'answers' | 'events'][] = [
  ['event', /make\+\.(?:listen,|tell,|listeners\.)([a-z-]+)/g, 'events'],
  [
    'trait',
    /(?:make\+\.has-trait,(?:\$\([\w.+$()-]*\)),|mp_has |^# traits: )([a-z -]*[a-z])/gm,
    'traits',
  ],
  [
    'answer',
    /(?:make\+\.answer-is,(?:\$\([\w.+$()-]*\)),|mp_answer=)([a-z -]*?[a-z])(?=\)|$| \w+=)/gm,
    'answers',
  ],
];

function checkWords(file: string, source: string, contract: Contract): void {
  for (const [kind, pattern, part] of WORDS) {
    for (const { 1: list = '', index } of source.matchAll(pattern)) {
      const unknown = list.split(' ').find((word) => !contract[part].has(word));
      const line = source.slice(0, index).split('\n').length;
      if (unknown) throw new BuildFault({ file, line }, `the contract has no ${kind} '${unknown}'`);
    }
  }
}

/** The compiler spells no name itself, and uses all that the contract gives it. */
function checkCompiler(sources: ReadonlyMap<string, string>, contract: Contract): void {
  const compiler = [...sources].filter(([file]) =>
    /^(?!build\/|runtime\/|.*\/contract\.ts).*\.ts$/.test(file),
  );
  for (const [file, source] of compiler) {
    const index = source
      .replace(/`make\+\.[\w-]+`/g, (name) => ' '.repeat(name.length))
      .search(/make\+\.(?!mk\b|1\b)[a-z$]/);
    const line = source.slice(0, index).split('\n').length;
    if (index >= 0)
      throw new BuildFault({ file, line }, 'spell this name with runtime/spelling.ts');
  }
  const all = [
    ...compiler.map(([, source]) => source),
    sources.get('runtime/files.ts'),
    sources.get('runtime/quoting.ts'),
  ].join('\n');
  const { facts, tables, fields, services } = contract;
  for (const [name, file] of [...facts, ...tables, ...fields, ...services]) {
    const key = name.replace(/\.\*$/, '');
    if (!all.includes(`'${key}'`))
      throw new BuildFault({ file, line: 1 }, `the compiler never uses '${key}'`);
  }
}

/** Gives each mention of a name in make code or a contract. */
export function checkNames(
  statements: readonly Statement[],
  sources: ReadonlyMap<string, string>,
  contract: Contract,
): Mention[] {
  const mentions = [...statements.flatMap(mentionsIn), ...contractMentions(contract)];
  checkMakeNames(mentions);
  checkMacros(statements);
  checkOwners(mentions, contract);
  for (const [file, source] of sources)
    if (/\.(mk|sh)$/.test(file)) checkWords(file, source, contract);
  checkCompiler(sources, contract);
  return mentions;
}
