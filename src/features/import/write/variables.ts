// Writes the definitions of variables, each once, and after those that it needs.
import type { Value, Variable } from '../description/types.ts';
import { applies, partsIn, variablesIn } from '../description/uses.ts';
import { apply, argumentsOf, sole, trimmed, use, variableOf } from '../description/values.ts';
import { commentLines, wrapAssignment } from './layout.ts';
import { asIdentifier, fallbackOf } from './names.ts';
import { BUILT_IN, RESERVED } from './reserved.ts';
import type { Text } from './text.ts';

const hasLines = (value: Value): boolean =>
  value.some((part) => typeof part === 'string' && /[^\\]\n[^]/.test(part));

/** Whether its value may differ within one run. */
const varies = (value: Value): boolean =>
  applies([value], 'stem') || variablesIn([value]).some(({ role }) => role === 'item');

export class Variables {
  private readonly written = new Set<string>();
  private lines: string[] = [];
  /** The command whose rule is being written. An expression there sees its own parameters' defaults. */
  owner?: string;

  constructor(private readonly text: Text) {}

  /** The lines so far. */
  take(): string[] {
    return this.lines.splice(0);
  }

  add(line: string): void {
    if (!this.written.has(line)) this.lines.push(line);
    this.written.add(line);
  }

  declareAll(values: readonly Value[]): void {
    for (const variable of variablesIn(values, () => false)) this.declare(variable);
  }

  /** With `holdsAgainstFiles`, a .env file that is loaded later does not change it. */
  declare(variable: Variable, holdsAgainstFiles = false): void {
    const name = this.text.names.of(variable);
    const isInPlace = variable.role !== 'plain' || this.text.names.scoped.has(variable);
    if (!isInPlace && this.written.has(name)) return;
    if (!isInPlace) this.written.add(name);
    this.declareAll([variable.value]);
    if (isInPlace) return;
    this.lines.push(...commentLines(variable.comments));
    // The command line still knows it by its old name.
    const isRenamed = name !== variable.name && !variable.owner && !variable.module;
    if (isRenamed && variable.place && !RESERVED.has(variable.name))
      this.lines.push(
        `ifeq ($(origin ${variable.name}),command line)`,
        `override ${name} = $(${variable.name})`,
        'endif',
      );
    const definition = this.definition(variable);
    const isDefine = definition.startsWith('define ');
    if (!variable.exported) this.lines.push(definition);
    else if (isDefine) this.lines.push(definition, `export ${name}`);
    else if (holdsAgainstFiles) this.lines.push(`override ${definition}`, `export ${name}`);
    else this.lines.push(`export ${definition}`);
    const isOutput = argumentsOf(variable.value, 'output') && !varies(variable.value);
    if (isOutput && !definition.startsWith(`${name} := `)) this.lines.push(`\${+capture(${name})}`);
    else if (
      partsIn([variable.value], () => false).some((part) => argumentsOf([part], 'shell')) &&
      !varies(variable.value) &&
      !variablesIn([variable.value]).some((one) => this.text.names.scoped.has(one)) &&
      !definition.startsWith(`${name} := `)
    )
      this.lines.push(`\${+lazy(${name})}`);
  }

  definition(variable: Variable): string {
    const name = this.text.names.of(variable);
    const fallback = name === variable.name ? fallbackOf(variable) : undefined;
    const yields = fallback !== undefined || variable.exported === 'yielding';
    let value = fallback ?? variable.value;
    if (yields && BUILT_IN.has(name)) value = apply('setOr', name, value);
    const readsItself = partsIn([value]).some(
      (part) =>
        (part.kind === 'outside' ? part.name : argumentsOf([part], 'setOr')?.[0]?.[0]) === name,
    );
    const isFact = argumentsOf(value, 'system') ?? argumentsOf(value, 'processor');
    const operator = readsItself || isFact || variable.isEarly ? ':=' : yields ? '?=' : '=';
    const [command = value] = argumentsOf(value, 'output') ?? [];
    if (
      hasLines(command) &&
      operator !== ':=' &&
      !/\\n\s*(?:endef|define )/.test(
        JSON.stringify(command.filter((part) => typeof part === 'string')),
      )
    ) {
      const block = `define ${name}\n${this.text.of(value, 'define')}\nendef`;
      if (!yields) return block;
    }
    return wrapAssignment(`${name} ${operator} ${this.text.of(value, 'assignment')}`.trimEnd());
  }

  /** A value as an argument of an expression, which cannot hold all text. `hint` names a variable for it. */
  argument(
    value: Value,
    hint: string,
    { isWhole = true, isRisky = false, isExact = false } = {},
  ): string {
    const pieces = value.map((part, index) => {
      if (typeof part === 'string')
        return /^[^#$\\{}'"\n;]*$/.test(part) && !isRisky ? part.replaceAll('%', '%%') : undefined;
      // +lint would take a name that the Makefile sets nowhere for a slip.
      if (part.kind === 'outside' && !/^(?:HOME|PATH|PWD)$/.test(part.name)) return undefined;
      const [, name] =
        /^\$\(([\w.-]+)\)$/.exec(
          this.text.of([part], variableOf([part])?.owner === this.owner ? 'recipe' : 'assignment'),
        ) ?? [];
      const isBare = /^\w+$/.test(name ?? '') && index === value.length - 1;
      return name && (isBare ? `%${name}` : `%(${name})`);
    });
    const text = pieces.includes(undefined)
      ? `%${this.hoist(value, hint, isExact)}`
      : pieces.join('');
    const literal = text.replace(/%\([^)]*\)/g, '%');
    const needsQuotes = /[\s,()]|^$/.test(literal) || (isWhole && /[%*?[~]/.test(literal));
    return needsQuotes ? `'${text}'` : text;
  }

  /** The name of a variable with this value. Unless it `isExact`, that lacks a last newline. */
  hoist(value: Value, hint: string, isExact = false): string {
    const known = variableOf(value);
    if (known?.role === 'plain' && /^\w+$/.test(this.text.names.of(known)))
      return this.text.names.of(known);
    const variable: Variable = {
      name: asIdentifier(hint).toUpperCase(),
      value: isExact || sole(value) ? value : trimmed(value, /\n$/),
      role: 'plain',
    };
    this.declareAll([use(variable)]);
    return this.text.names.of(variable);
  }
}
