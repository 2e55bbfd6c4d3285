// Writes the checks that let a command rest.
import type { Command, Value } from '../description/types.ts';
import { callsIn } from '../description/uses.ts';
import { join, joinAll, literalOf, quoted } from '../description/values.ts';
import { inSubshell } from '../shell/shapes.ts';
import { sketch, spansLines } from '../shell/words.ts';
import { wrapAssignment } from './layout.ts';
import { asIdentifier } from './names.ts';
import { READ_ONLY } from './reserved.ts';
import type { Text } from './text.ts';
import type { Variables } from './variables.ts';

export class Skips {
  constructor(
    private readonly text: Text,
    private readonly variables: Variables,
    private readonly shell: readonly string[],
  ) {}

  of(command: Command): string[] {
    const { condition, status } = command;
    const done = status.length ? this.check(command, status, 'done') : '';
    return [
      ...(condition ? [`\${+${this.check(command, [condition], 'wanted')}|+skip}`] : []),
      ...(done ? [`\${+${done}?+skip}`] : []),
    ];
  }

  /** A check that is true if all the tests are, in the command's folder and environment. */
  private check(command: Command, tests: readonly Value[], meaning: string): string {
    for (const call of callsIn(tests)) call.isInCheck = true;
    const exports = command.environment
      .filter(({ name }) => !READ_ONLY.has(name))
      .map(({ name, value, yields }) =>
        join(yields ? `[ "\${${name}+set}" ] || ` : '', `export ${name}=`, quoted(value), '; '),
      );
    const start = join(
      command.folder?.length ? join('cd ', quoted(command.folder), '; ') : [],
      ...exports,
    );
    const isSimple = (test: Value): boolean => !/[\n#;&]|\|\||\$[({]|^!/.test(sketch(test));
    const isPlain =
      !start.length && tests.every((test) => literalOf(test) !== undefined && isSimple(test));
    const base = `${asIdentifier(command.name).replaceAll('_', '-').replace(/^-/, '')}-${meaning}`;
    if (isPlain) {
      const name = this.text.names.fresh(base);
      const text = tests.map((test) => literalOf(test) ?? '').join(' && ');
      const isSilent = tests.every((test) => /^(?:test|\[\[?) [^|]*$/.test(sketch(test)));
      this.variables.add(
        wrapAssignment(`${name} = ${isSilent ? text : `{ ${text}; } >/dev/null 2>&1`}`),
      );
      return name;
    }
    const parts = tests.map((test, index) =>
      index < tests.length - 1 && !isSimple(test) ? inSubshell(test) : test,
    );
    const script = join(start, joinAll(parts, parts.some(spansLines) ? '\n' : '; '));
    this.variables.add(`succeeds = ${this.shell.join(' ')} -c "$1" >/dev/null 2>&1 || false`);
    return `succeeds('%${this.variables.hoist(script, base)}')`;
  }
}
