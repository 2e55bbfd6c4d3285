// Folds the runtime's .mk notation into the tight, plain make that ships.
import { replaceReferences, splitArguments } from '../syntax/references.ts';
import { BuildFault, type Statement } from './statements.ts';

/** A call costs make as much as a dozen functions do, so a short macro is written out in place. */
const MAX_INLINED_LENGTH = 90;
const EFFECT = /(?<!\$)\$\((?:eval|set|shell|error|warning|info|file) /;

/** Rewrites each `$(...)` from the inside out. `change` gets what stands between the brackets. */
function rewrite(text: string, change: (body: string) => string | undefined): string {
  return replaceReferences(text, ({ start, end, bracket, body }) => {
    if (bracket !== '(') return text.slice(start, end);
    const inner = rewrite(body, change);
    return change(inner) ?? `$(${inner})`;
  });
}

function argumentsOf(name: string, body: string, most = Infinity): string[] | undefined {
  if (!body.startsWith(`${name} `)) return undefined;
  return splitArguments(body.slice(name.length + 1), '(', most);
}

/** Parameters become $1 and so on. A loop's variable gets a name that hides none of the user's. */
function resolveLocals(statement: Statement): string {
  let { text } = statement;
  const parameters = statement.macro?.parameters ?? [];
  const loops = [...text.matchAll(/\$\(foreach ([a-z][a-z-]*),/g)].map(([, name = '']) => name);
  text = text.replace(/\$\(([a-z][a-z-]*)(?=[):])(\)?)/g, (_, name: string, close: string) => {
    const number = parameters.indexOf(name) + 1;
    if (number) return close ? `$${number}` : `$(${number}`;
    if (loops.includes(name)) return `$(.+${loops.indexOf(name)}${name[0]}${close}`;
    throw new BuildFault(statement, `'${name}' is neither a parameter nor a loop's variable`);
  });
  return text.replace(
    /\$\(foreach ([a-z][a-z-]*),/g,
    (_, name: string) => `$(foreach .+${loops.indexOf(name)}${name[0]},`,
  );
}

/** `$(set NAME,VALUE)` assigns without ever reading the value as make code. Neighbours share an eval. */
function expandSets(text: string): string {
  const marked = rewrite(text, (body) => {
    const [name, value] =
      argumentsOf('set', body, 2)?.map((one) => one.split('$').join('$$')) ?? [];
    return name === undefined ? undefined : `$(eval \ue000${name} := ${value}\ue001)`;
  });
  return marked
    .replaceAll('\ue001)$(eval \ue000', '$(make+.newline)')
    .replace(/[\ue000\ue001]/g, '');
}

export class Folder {
  /** A macro may have a body for each version of make. */
  private readonly macros = new Map<string, Statement[]>();
  private readonly callees = new Map<string, Set<string>>();

  constructor(private readonly statements: readonly Statement[]) {
    for (const statement of statements) {
      const { macro } = statement;
      if (macro) this.macros.set(macro.name, [...(this.macros.get(macro.name) ?? []), statement]);
      statement.text = resolveLocals(statement);
    }
  }

  /** Each statement as plain make. */
  fold(): Map<Statement, string> {
    return new Map(this.statements.map((statement) => [statement, this.plain(statement)]));
  }

  private plain(statement: Statement): string {
    const { macro } = statement;
    const text = this.withCallsFolded(statement);
    if (!macro) return expandSets(text);
    if (!this.needsGuard(statement)) return `${macro.name} = ${expandSets(text)}`;
    if (!macro.parameters.length) throw new BuildFault(statement, 'an effect needs a parameter');
    // Some Makefiles expand every variable in order to print it. With no argument, nothing happens.
    const body = splitArguments(text, '(', 2).length > 1 ? `$(if ,,${text})` : text;
    return `${macro.name} = $(if $1,${expandSets(body)})`;
  }

  private withCallsFolded(statement: Statement): string {
    return rewrite(statement.text, (body) => {
      const [name = '', ...args] = argumentsOf('call', body) ?? [];
      const [callee, ...others] = this.macros.get(name) ?? [];
      if (!callee) return undefined;
      if (args.length !== callee.macro?.parameters.length) {
        throw new BuildFault(statement, `${name} takes (${callee.macro?.parameters.join(', ')})`);
      }
      const inlined = others.length || callee === statement ? undefined : this.inline(callee, args);
      const passesOwn = statement.macro && args.every((one, index) => one === `$${index + 1}`);
      return inlined ?? (passesOwn && !this.reaches(name, name) ? `$(${name})` : undefined);
    });
  }

  private inline(callee: Statement, args: readonly string[]): string | undefined {
    const name = callee.macro?.name ?? '';
    if (this.hasEffect(name) || this.reaches(name, name)) return undefined;
    const body = this.withCallsFolded(callee);
    const passesOn = [...body.matchAll(/\$\((make\+\.[\w.-]+)\)/g)].some(
      ([, other = '']) => this.macros.get(other)?.[0]?.macro?.parameters.length,
    );
    const repeatsWork = args.some(
      (argument, index) =>
        body.split(`$${index + 1}`).length > 2 && !/^(\$.|[^$]*)$/.test(argument),
    );
    const isSimple = !/\$\((foreach |\d)/.test(body) && splitArguments(body, '(', 2).length === 1;
    if (!isSimple || passesOn || repeatsWork || body.length > MAX_INLINED_LENGTH) return undefined;
    return body.replace(/\$\$|\$(\d)/g, (all, number?: string) =>
      number ? (args[Number(number) - 1] ?? '') : all,
    );
  }

  private callsIn({ text }: Statement): { name: string; first: string }[] {
    return [...text.matchAll(/(?<!\$)\$\(call (make\+\.[\w.-]+),(\$\(?[\w.+-]*\)?,?)?/g)].map(
      ([, name = '', first = '']) => ({ name, first }),
    );
  }

  private calleesOf(start: string): Set<string> {
    const known = this.callees.get(start);
    if (known) return known;
    const direct = (name: string): string[] =>
      (this.macros.get(name) ?? []).flatMap((one) => this.callsIn(one).map((call) => call.name));
    const found = new Set(direct(start));
    for (const name of found) for (const next of direct(name)) found.add(next);
    this.callees.set(start, found);
    return found;
  }

  private reaches(start: string, end: string): boolean {
    return this.calleesOf(start).has(end);
  }

  private hasEffect(name: string): boolean {
    return [name, ...this.calleesOf(name)].some((other) =>
      this.macros.get(other)?.some(({ text }) => EFFECT.test(text)),
    );
  }

  /** A call that hands on the first argument is covered by the callee's own guard. */
  private needsGuard(statement: Statement): boolean {
    const startsEffect = this.callsIn(statement).some(
      ({ name, first }) => this.hasEffect(name) && !/^\$1[,)]/.test(first),
    );
    return startsEffect || EFFECT.test(statement.text);
  }
}
