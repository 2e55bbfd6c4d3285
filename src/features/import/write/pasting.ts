// Writes the lines that have arguments pasted as the source pasted them.
import type { Command, Parameter, Value, Variable } from '../description/types.ts';
import { valuesOf, variablesIn } from '../description/uses.ts';
import { opened, variableOf } from '../description/values.ts';
import { HOLE, scan } from '../shell/words.ts';
import { wrapProse } from './layout.ts';
import type { Names } from './names.ts';

const MARK = '\uFFFD';

/** The shell's text, with a mark wherever the variable is pasted. */
function marked(value: Value, variable: Variable): string {
  const texts = opened(value).map((part) => {
    if (typeof part === 'string') return part;
    if (part.kind === 'if') return `${marked(part.then, variable)} ${marked(part.else, variable)}`;
    if (part.kind === 'each') return marked(part.body, variable);
    if (part.kind === 'call')
      return part.call.words.map(({ value: word }) => `'${marked(word, variable)}'`).join(' ');
    if (part.kind !== 'apply') return variableOf([part]) === variable ? MARK : HOLE;
    if (part.operation === 'or') return part.args.map((one) => marked(one, variable)).join(' ');
    if (part.operation === 'output') return ` $(${marked(part.args[0] ?? [], variable)}) `;
    return variablesIn([[part]]).includes(variable) ? `'${MARK}'` : HOLE;
  });
  return texts.join('');
}

/** Only there would MakePlus spell its words in another way. */
function standsInQuotes(command: Command, { variable }: Parameter): boolean {
  return valuesOf(command).some((value) => {
    const text = marked(value, variable);
    const words = scan(text).commands.flat();
    const bare = words.filter((word) => !/["']/.test(word.text) && word.text.includes(MARK));
    return bare.length < text.split(MARK).length - 1;
  });
}

export function pastingLines(commands: readonly Command[], names: Names): string[] {
  const all = commands.flatMap(({ parameters }) => parameters);
  const lines = (word: string, parameters: readonly Parameter[]): string[] =>
    wrapProse([...new Set(parameters.map(({ variable }) => names.of(variable)))].join(' '))
      .flatMap((line) => line.match(/\S.{0,78}(?= |$)/g) ?? [])
      .map((line) => `\${+${word}(${line.replaceAll(' ', ',')})}`);
  const pasted = all.filter(({ isPasted }) => isPasted);
  if (pasted.length && pasted.length === all.length) return ['${+unquoted}'];
  const quoted = commands.flatMap((command) =>
    command.parameters.filter(
      (one) => one.isQuoted && !one.isPasted && standsInQuotes(command, one),
    ),
  );
  return [...lines('unquoted', pasted), ...lines('quoted', quoted)];
}
