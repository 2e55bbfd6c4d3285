// Finds where recipes paste an argument, so that its words can be spelled for the quotes that they land in.
import type { Model, ReadRule } from '../../model/model.ts';
import { addTo, overlap, patternOf } from '../../model/names.ts';
import { matcherOf } from '../../model/queries.ts';
import { argumentsOfUse, targetsWith, usesOfWord } from '../../model/words.ts';
import { RecipeVariables } from '../../plan/recipe-variables.ts';
import { looksLikeExpression } from '../../syntax/lookup.ts';
import {
  functionCall,
  referenceAt,
  referencesIn,
  type FunctionCall,
  type Reference,
} from '../../syntax/references.ts';
import type { Assignment } from '../../syntax/statements.ts';
import { trim } from '../../syntax/text.ts';

/** `text` is a here-document or another language. An `echo` only shows what it gets. */
type Place = `${'' | 'echo-'}${'bare' | 'double' | 'single'}` | 'text';

/** The forms that arguments.sh gives a value. `none` has no such form. */
type Spelling = 'bare' | 'double' | 'single' | 'quoted' | 'shown' | 'spaced' | 'none';

function spellingFor(places: ReadonlySet<Place>): Spelling {
  const kinds = new Set([...places].map((place) => place.replace('echo-', '')));
  if (kinds.size === 1 && !kinds.has('text')) return [...kinds][0] as Spelling;
  if (!kinds.has('bare')) return 'quoted';
  if (!places.has('bare')) return 'spaced';
  return [...places].every((place) => /bare|echo-double/.test(place)) ? 'shown' : 'none';
}

class Finder {
  /** For values that are pasted as make reads, into a `:=` variable. */
  readonly early = new Set<Place>();
  private readonly open = new Set<string>();
  private readonly definitions = new Map<string, Assignment[]>();

  constructor(
    model: Model,
    private readonly name: string,
  ) {
    const all = [...[...model.variables.definitions.values()].flat(), ...model.targetAssignments];
    for (const { assignment } of all) addTo(this.definitions, assignment.name, assignment);
    for (const { assignment } of all)
      if (assignment.operator === '!=') this.inShell(assignment.value, this.early);
      else if (assignment.operator.startsWith(':'))
        for (const reference of referencesIn(assignment.value))
          if (functionCall(reference)?.name === 'shell')
            this.inReference(reference, 'bare', this.early);
  }

  /** Follows the quotes of shell text, which starts in the place `start`. */
  inShell(text: string, found: Set<Place>, start: Place = 'bare'): void {
    const quotes = [start.includes('double') ? '"' : start.includes('single') ? "'" : '('];
    let command = start.startsWith('echo-') ? 'echo ' : '';
    for (let at = 0; at < text.length; at++) {
      const character = text.charAt(at);
      const quote = quotes.at(-1);
      if (character === '$' && text[at + 1] !== '$') {
        const reference = referenceAt(text, at);
        const kind = quote === '"' ? 'double' : quote === "'" ? 'single' : 'bare';
        const isShown =
          /^[\s@+-]*echo\s/.test(command) &&
          !/^[^;&\n]*(?:>(?!&2)|\|)/.test(text.slice(reference.end));
        this.inReference(
          reference,
          start === 'text' || quote === '`' ? 'text' : `${isShown ? 'echo-' : ''}${kind}`,
          found,
        );
        at = reference.end - 1;
      } else if (quote === "'") {
        if (character === "'") quotes.pop();
      } else if (character === '\\') at++;
      else if (text.startsWith('$$(', at)) [at, command] = [at + 2, String(quotes.push('('))];
      else if (character === '$') at++;
      else if (
        character === quote
          ? quote !== '('
          : character === ')' && quote === '(' && quotes.length > 1
      )
        quotes.pop();
      else if (character === '`' || (quote !== '"' && /["']/.test(character)))
        quotes.push(character);
      else if (quote !== '"' && character === '#' && /(?:^|\s)$/.test(command))
        at = `${text}\n`.indexOf('\n', at) - 1;
      else if (quote !== '"' && /[;&|\n]/.test(character)) command = '';
      else command += character;
    }
  }

  private inReference(reference: Reference, place: Place, found: Set<Place>): void {
    if (looksLikeExpression(reference)) return;
    const call = functionCall(reference);
    if (!call) return this.inVariable(reference.body.replace(/:.*=.*/s, ''), place, found);
    if (/^(?:info|warning|error|words|origin|wildcard)$/.test(call.name)) return;
    if (call.name === 'call') this.inVariable(trim(call.args[0] ?? ''), place, found);
    for (const text of call.args.slice(call.name === 'if' ? 1 : 0))
      this.inShell(
        text,
        found,
        call.name === 'shell'
          ? 'bare'
          : call.name === 'call'
            ? (this.placeIn(call) ?? place)
            : place,
      );
  }

  /** A macro that has quotes of its own may put an argument inside them. */
  private placeIn({ args }: FunctionCall): Place | undefined {
    const bodies = this.definitions.get(trim(args[0] ?? '')) ?? [];
    return bodies.some(({ value }) => /["']/.test(value)) ? 'text' : undefined;
  }

  private inVariable(name: string, place: Place, found: Set<Place>): void {
    if (name === this.name) return void found.add(place);
    if (this.open.has(name)) return;
    this.open.add(name);
    for (const { operator, value } of this.definitions.get(name) ?? [])
      this.inShell(value, operator.startsWith(':') ? this.early : found, place);
    this.open.delete(name);
  }
}

function placesIn(
  finder: Finder,
  { statement: { recipe } }: ReadRule,
  isScript: boolean,
): Set<Place> {
  const found = new Set<Place>();
  const lines = recipe.map(({ text }) => text);
  if (!isScript) for (const line of lines) finder.inShell(line, found);
  else if (/^#!(?!.*\b(?:ba|da|z|k)?sh\b)/.test(lines[0] ?? ''))
    finder.inShell(lines.join('\n'), found, 'text');
  else {
    const document = /(<<-?\s*["']?(\w+)["']?.*\n)([^]*?\n)\s*\2$/gm;
    const rest = lines.join('\n').replace(document, (_, start: string, __, text: string) => {
      finder.inShell(text, found, 'text');
      return start;
    });
    finder.inShell(rest, found);
  }
  return found;
}

/**
 * Words of the form `spelling:pattern`, for the targets whose recipes paste the variable;
 * and the spelling for the reading.
 * After `spelling!`, a $(shell) keeps make from telling the recipe's text from its environment.
 */
export function pastingOf(model: Model, name: string): { byTarget: string[]; early: string } {
  const isUnquoted = usesOfWord(model, 'unquoted')
    .map(argumentsOfUse)
    .some((names) => !names.length || names.includes(name));
  if (isUnquoted) return { byTarget: [], early: '' };
  const isQuoted = usesOfWord(model, 'quoted').flatMap(argumentsOfUse).includes(name);
  const spell = (places: ReadonlySet<Place>): Spelling => (isQuoted ? 'bare' : spellingFor(places));
  const finder = new Finder(model, name);
  const variables = new RecipeVariables(model);
  const isScript = matcherOf(targetsWith(model, 'script'));
  const found = model.rules.flatMap((rule) => {
    const places = placesIn(finder, rule, rule.targets.some(isScript));
    const text = rule.statement.recipe.map((step) => step.text).join('\n');
    if (!places.size) return [];
    const callsShell = variables.qualitiesOf(text).has('shell');
    if (callsShell && new RegExp(`\\$\\$\\{?${name}\\b`).test(text)) places.add('text');
    return rule.targets.map((target) => ({ pattern: patternOf(target), places, callsShell }));
  });
  const byTarget = found.map(({ pattern }) => {
    const fitting = found.filter((other) => overlap(other.pattern, pattern));
    const spelling = spell(new Set(fitting.flatMap(({ places }) => [...places])));
    return `${spelling}${fitting.some(({ callsShell }) => callsShell) ? '!' : ''}:${pattern}`;
  });
  return {
    byTarget: [...new Set(byTarget)],
    early: finder.early.size ? spell(finder.early) : '',
  };
}
