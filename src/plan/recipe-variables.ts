// Works out which variables a recipe uses, and which of its text can be expanded without doing anything.
import type { Model } from '../model/model.ts';
import { addTo, isKnown, MARKS, overlap, patternOf, UNKNOWN } from '../model/names.ts';
import { looksLikeExpression } from '../syntax/lookup.ts';
import {
  allReferences,
  functionCall,
  referencesIn,
  replaceReferences,
  type Reference,
} from '../syntax/references.ts';
import { trim } from '../syntax/text.ts';

/**
 * What expanding a text may involve:
 * `effect`, more than giving text; `shell`, a command; `eval`, a change to variables;
 * `names`, the prerequisites; `context`, a caller's arguments;
 * `unforeseen`, variables or files that the text does not name.
 */
type Quality = 'effect' | 'acts' | 'shell' | 'eval' | 'names' | 'context' | 'unforeseen';

const OF_FUNCTION: Readonly<Record<string, Quality[]>> = {
  shell: ['effect', 'shell'],
  eval: ['effect', 'eval'],
  guile: ['effect', 'acts'],
  file: ['effect', 'acts'],
  info: ['effect', 'acts'],
  warning: ['effect', 'acts'],
  error: ['effect', 'acts'],
  wildcard: ['unforeseen'],
  realpath: ['unforeseen'],
};

/** They differ between runs that do the same work. */
const INCIDENTAL =
  /^(?:MAKE(?:FLAGS|LEVEL|_\w+)|MFLAGS|\.?SHELL(?:FLAGS)?|PATH|(?:OLD)?PWD|SHLVL|_)$/;
const ANY_TEXT = '<+any>';

export interface Uses {
  /** Variables whose values count, and those of which only the text can. */
  readonly reads: Set<string>;
  readonly mentions: Set<string>;
  /** References whose values depend on more than the variables that they name. */
  readonly computes: Set<string>;
}

function nameIn(reference: Reference): string | undefined {
  const call = functionCall(reference);
  if (call && !/^(?:call|value|origin)$/.test(call.name)) return undefined;
  const text = call ? trim(call.args[0] ?? '') : reference.body;
  return reference.bracket ? replaceReferences(text, () => UNKNOWN).replace(/:.*=.*/s, '') : text;
}

/** The variables that the shell reads in a recipe's text. In arithmetic, a name needs no dollar sign. */
export function shellNamesIn(text: string): string[] {
  const sums = text.match(/(?<=\$\$\(\().*?(?=\)\))/g) ?? [];
  return [
    ...(text.match(/(?<=\$\$\{?)[A-Za-z_]\w*/g) ?? []),
    ...sums.flatMap((sum) => sum.match(/(?<![\w#]|\$[({]?)[A-Za-z_]\w*/g) ?? []),
  ];
}

export class RecipeVariables {
  private readonly texts = new Map<string, string[]>();
  private readonly known = new Map<string, Set<Quality>>();
  private readonly computedNames: string[];

  constructor(model: Model) {
    for (const name of model.variables.definitions.keys())
      for (const { text, expanded } of model.variables.piecesOf(name))
        addTo(this.texts, name, expanded ? '' : text);
    for (const { assignment } of model.targetAssignments) {
      const name = replaceReferences(assignment.name, () => UNKNOWN);
      addTo(this.texts, name, assignment.operator.startsWith(':') ? '' : assignment.value);
    }
    // A piece that may or may not have been assigned has no text.
    for (const [name, definitions] of model.variables.definitions)
      for (const { assignment } of definitions)
        if (assignment.operator === '?=') addTo(this.texts, name, assignment.value);
    this.computedNames = [...this.texts.keys()].filter((name) => !isKnown(name));
  }

  qualitiesOf(text: string): Set<Quality> {
    return new Set(allReferences(text).flatMap((reference) => this.ofReference(reference)));
  }

  /** The text with a mark in place of each part that cannot be expanded for nothing. */
  harmless(text: string): string {
    const withoutVoids = (rest: string): string =>
      replaceReferences(rest, (reference) => {
        const { start, end, body } = reference;
        const name = functionCall(reference)?.name ?? '';
        if (/^(?:info|warning|error|eval)$/.test(name)) return '';
        return name === 'if'
          ? rest.slice(start, start + 2) + withoutVoids(body) + rest.charAt(end - 1)
          : rest.slice(start, end);
      });
    const bare = withoutVoids(text);
    const marked = replaceReferences(bare, ({ start, end, closed }) => {
      const piece = bare.slice(start, end);
      return closed && isKnown(piece) && !this.qualitiesOf(piece).has('effect') ? piece : ANY_TEXT;
    });
    return marked.replace(MARKS, ANY_TEXT).replaceAll(UNKNOWN, ANY_TEXT);
  }

  /** Less the variables in `ignored`, and all that only those lead to. */
  usesIn(text: string, ignored: readonly string[] = []): Uses {
    const uses: Uses = { reads: new Set(), mentions: new Set(), computes: new Set() };
    const inShell = shellNamesIn(text).map((name) => `$(${name})`);
    this.visit(text + inShell.join(''), uses, ignored);
    return uses;
  }

  private visit(text: string, uses: Uses, ignored: readonly string[]): void {
    for (const reference of referencesIn(text)) {
      const piece = text.slice(reference.start, reference.end);
      const qualities = this.qualitiesOf(piece);
      const isVariable = !functionCall(reference) && !reference.body.includes('$');
      if (!isVariable && isKnown(piece) && qualities.has('unforeseen') && qualities.size === 1)
        uses.computes.add(piece);
    }
    const names = allReferences(text)
      .filter((reference) => reference.body === '+run' || !looksLikeExpression(reference))
      .flatMap((reference) => this.candidates(nameIn(reference)))
      .map((name) => (name === 'MAKE' || name === '+run' ? 'MAKEOVERRIDES' : name))
      .filter((name) => /^[A-Za-z_.][\w.+/-]*$/.test(name) && !INCIDENTAL.test(name));
    for (const name of names) {
      if (uses.mentions.has(name) || ignored.includes(name)) continue;
      const isSteady = [...this.ofVariable(name)].every((quality) => quality === 'unforeseen');
      (isSteady ? uses.reads : uses.mentions).add(name);
      if (!isSteady) this.visit(this.textsOf(name).join('\n'), uses, ignored);
    }
  }

  private candidates(name: string | undefined): string[] {
    if (name === undefined || isKnown(name)) return name === undefined ? [] : [name];
    return [...this.texts.keys()].filter((other) => overlap(patternOf(name), patternOf(other)));
  }

  private textsOf(name: string): string[] {
    const alike = this.computedNames.filter((other) => overlap(patternOf(other), name));
    return [name, ...alike].flatMap((one) => this.texts.get(one) ?? []);
  }

  private ofReference(reference: Reference): Quality[] {
    if (looksLikeExpression(reference)) return ['effect'];
    const call = functionCall(reference);
    const name = nameIn(reference);
    if (call && /^(?:word|wordlist|intcmp)$/.test(call.name) && call.args[0]?.includes('$'))
      return ['context'];
    if (call?.name === 'file' && /^\s*</.test(call.args[0] ?? '')) return ['unforeseen'];
    if (name === undefined) return OF_FUNCTION[call?.name ?? ''] ?? [];
    if (call && call.name !== 'call') return [];
    if (/^\d+$/.test(name)) return ['context'];
    if (/^[\^<?+|][DF]?$/.test(name)) return ['names'];
    if (/^\.?SHELL(?:FLAGS)?$/.test(name)) return ['effect'];
    const qualities = this.candidates(name).flatMap((one) => [...this.ofVariable(one)]);
    if (!isKnown(name)) qualities.push('unforeseen');
    if (!call) return qualities;
    return [...(OF_FUNCTION[name] ?? []), ...qualities.filter((one) => one !== 'context')];
  }

  private ofVariable(name: string): Set<Quality> {
    let qualities = this.known.get(name);
    if (qualities) return qualities;
    // A variable that leads back to itself is only for $(call), and what else it does is not known yet.
    this.known.set(name, new Set(['context', 'effect', 'shell']));
    qualities = this.qualitiesOf(this.textsOf(name).join('\n'));
    this.known.set(name, qualities);
    return qualities;
  }
}
