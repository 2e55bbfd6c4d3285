// The parameters of a recipe.
import { matches } from '../description/patterns.ts';
import type { Command, Parameter, Value, Variable } from '../description/types.ts';
import { apply, choose, join, joinAll, knownOf, NO, use } from '../description/values.ts';
import { usesPositions } from '../shell/words.ts';
import { cannot } from '../source.ts';
import { isOn, isPositional } from './modules.ts';
import type { Attribute, Recipe } from './parse.ts';
import type { Scope } from './scope.ts';

const optionsOf = ({ attributes }: Recipe, name: string): Attribute['keywords'] =>
  attributes.find((one) => one.name === 'arg' && one.args[0]?.text === name)?.keywords ?? new Map();

export const isOption = (recipe: Recipe, name: string): boolean =>
  ['long', 'short'].some((key) => optionsOf(recipe, name).has(key));
export const isSwitch = (recipe: Recipe, name: string): boolean =>
  optionsOf(recipe, name).has('value');

/** Gives the command its parameters. Returns their values, and what hands them to the shell as `$1` and so on. */
export function readParameters(
  command: Command,
  recipe: Recipe,
  scope: Scope,
): { locals: Map<string, Value>; positional?: Value } {
  const locals = new Map<string, Value>();
  const { module } = scope;
  const text = recipe.body
    .flatMap(({ pieces }) => pieces.filter((piece) => typeof piece === 'string'))
    .join('\n');
  const setsWords = isPositional(recipe, module) && usesPositions(text);
  const words: Value[] = [];
  for (const { name, sign, isExported, default: written } of recipe.parameters) {
    const site = { source: recipe.source, owner: command.name, locals, hint: `default_${name}` };
    const options = optionsOf(recipe, name);
    for (const key of options.keys())
      if (!/^(?:help|long|pattern|short|value)$/.test(key)) cannot(`[arg] with ${key}`);
    const option = (key: string): Value | undefined => {
      const one = options.get(key);
      return one && scope.value(one, site);
    };
    const [otherwise, given, pattern] = [
      written ? scope.value(written, site) : NO,
      option('value'),
      option('pattern'),
    ];
    const kind: Parameter['kind'] = isOption(recipe, name)
      ? given
        ? 'switch'
        : 'flag'
      : sign
        ? 'rest'
        : 'word';
    const spelled = (knownOf(option('long') ?? NO) || name).replaceAll('-', '_');
    const isFlag = kind === 'flag' || kind === 'switch';
    const variable: Variable = {
      name: isFlag ? spelled.toUpperCase() : spelled,
      value: given ? NO : otherwise,
      role: 'parameter',
      owner: command.name,
    };
    const isRequired = !written && sign !== '*';
    const short = options.has('short') ? knownOf(option('short') ?? NO) || name[0] : undefined;
    command.parameters.push({
      variable,
      key: name,
      kind,
      short,
      isRequired,
      isPasted: !(setsWords && kind === 'rest'),
    });
    const value = given ? choose(use(variable), given, otherwise) : use(variable);
    if (isRequired && kind !== 'word' && !given) command.required.push({ value, allowed: [] });
    if (isExported || isOn(module, 'export'))
      command.environment.push(...(/^\w+$/.test(name) ? [{ name, value }] : []));
    const choices = knownOf(pattern ?? NO)?.split('|');
    if (pattern && choices?.every((one) => /^[\w-]+$/.test(one)))
      command.required.push({ value, allowed: choices });
    else if (pattern)
      command.preconditions.push({
        test: choose(matches(join('^(', pattern, ')$'), value), ['true'], ['false']),
        message: join(`${name} must match `, pattern),
      });
    words.push(kind === 'rest' ? value : apply('quote', value));
    locals.set(name, value);
  }
  return { locals, positional: setsWords ? joinAll(['set --', ...words], ' ') : undefined };
}
