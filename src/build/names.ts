// Holds the runtime and the compiler to their contract: no name without both a definition and a use.
import { ANSWERS, FACTS, FIELDS, SERVICES, TABLES, TRAITS } from '../runtime/contract.ts';
import { referenceAt } from '../syntax/references.ts';
import { BuildFault, type Statement } from './statements.ts';

type Place = Pick<Statement, 'file' | 'line'>;

interface Mention {
  /** With a `*` for each part that make works out. */
  readonly name: string;
  readonly defines: boolean;
  readonly where: Place;
}

const CONTRACT: Place = { file: 'runtime/contract.ts', line: 1 };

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
  const found = [...text.matchAll(/make\+\.(?=[a-z$])/g)].map(({ index }) => {
    const { name, end } = nameAt(text, index);
    const isAssigned = /^ [:+?]?=/.test(text.slice(end));
    return {
      name,
      where,
      defines: isAssigned || /(?:^define|\$\(set) $/.test(text.slice(0, index)),
    };
  });
  return macro ? [{ name: macro.name, defines: true, where }, ...found] : found;
}

function contractMentions(): Mention[] {
  const emitted = [
    ...Object.keys(FACTS),
    ...Object.keys(TABLES).map((table) => `${table}.*`),
    ...Object.keys(FIELDS).map((field) => `*.${field}`),
  ];
  const mention = (name: string, defines: boolean): Mention => {
    return { name: `make+.${name}`, defines, where: CONTRACT };
  };
  return [
    ...emitted.map((name) => mention(name, true)),
    ...Object.keys(SERVICES).map((name) => mention(name, false)),
  ];
}

/** A last part that make works out may be any of those that are written. */
function isSame(one: string, other: string): boolean {
  const covers = (pattern: string, name: string): boolean =>
    /^make\+\.[\w-]+\.\*$/.test(pattern) && name.startsWith(pattern.slice(0, -1));
  return one === other || covers(one, other) || covers(other, one);
}

function checkMakeNames(statements: readonly Statement[]): void {
  const mentions = [...statements.flatMap(mentionsIn), ...contractMentions()];
  for (const { name, defines, where } of mentions) {
    if (mentions.some((other) => other.defines !== defines && isSame(name, other.name))) continue;
    throw new BuildFault(where, `${name} is ${defines ? 'never used' : 'never defined'}`);
  }
}

/** Where the runtime's files name a trait or an answer. */
const WORDS: readonly [string, RegExp, object][] = [
  [
    'trait',
    /(?:make\+\.has-trait,(?:\$\([\w.+$()-]*\)),|mp_has |^# traits: )([a-z -]*[a-z])/gm,
    TRAITS,
  ],
  [
    'answer',
    /(?:make\+\.answer-is,(?:\$\([\w.+$()-]*\)),|mp_answer=)([a-z -]*?[a-z])(?=\)|$| \w+=)/gm,
    ANSWERS,
  ],
];

function checkWords(file: string, source: string): void {
  for (const [kind, pattern, known] of WORDS) {
    for (const { 1: list = '', index } of source.matchAll(pattern)) {
      const unknown = list.split(' ').find((word) => !Object.hasOwn(known, word));
      const line = source.slice(0, index).split('\n').length;
      if (unknown) throw new BuildFault({ file, line }, `the contract has no ${kind} '${unknown}'`);
    }
  }
}

/** The compiler spells no name itself, and uses all that the contract gives it. */
function checkCompiler(sources: ReadonlyMap<string, string>): void {
  const compiler = [...sources].filter(([file]) => /^(?!build\/|runtime\/).*\.ts$/.test(file));
  for (const [file, source] of compiler) {
    const index = source
      .replace(/`make\+\.[\w-]+`/g, (name) => ' '.repeat(name.length))
      .search(/make\+\.(?!mk\b|1\b)[a-z$]/);
    const line = source.slice(0, index).split('\n').length;
    if (index >= 0)
      throw new BuildFault({ file, line }, 'spell this name with runtime/spelling.ts');
  }
  const all = [...compiler.map(([, source]) => source), sources.get('runtime/files.ts')].join('\n');
  for (const name of [FACTS, TABLES, FIELDS, SERVICES].flatMap(Object.keys)) {
    const key = name.replace(/\.\*$/, '');
    if (!all.includes(`'${key}'`))
      throw new BuildFault(CONTRACT, `the compiler never uses '${key}'`);
  }
}

export function checkNames(
  statements: readonly Statement[],
  sources: ReadonlyMap<string, string>,
): void {
  checkMakeNames(statements);
  for (const [file, source] of sources) if (/\.(mk|sh)$/.test(file)) checkWords(file, source);
  checkCompiler(sources);
}
