// Writes what the runtime has to know about the Makefile's variables.
import type { Model } from '../model/model.ts';
import { addTo } from '../model/names.ts';
import { withAwaited, wordOf } from '../model/words.ts';
import { bodiesOf, isFed } from '../plan/inline.ts';
import type { Plan } from '../plan/plan.ts';
import { runtimeFile } from '../runtime/files.ts';
import { assign } from '../runtime/quoting.ts';
import { call, fact, service, valueOf } from '../runtime/spelling.ts';
import { looksLikeExpression } from '../syntax/lookup.ts';
import { allReferences } from '../syntax/references.ts';

/** Whether a template puts an expression's text together, as in `$${+check($(1))}`. */
export function buildsExpressions(model: Model): boolean {
  return (
    model.expressionsFrom.size > 0 &&
    model.written.some(
      ({ escaped, lookup }) =>
        escaped && lookup.kind === 'impossible' && lookup.written.includes('$', 1),
    )
  );
}

/** Make text for those of the variables, and of their sources, that have values from outside the makefiles. */
export function outsideValues({ variables }: Model, names: Iterable<string>): string {
  const all = [...variables.withSources(names)].filter((name) => /^[\w.-]+$/.test(name));
  const inheriting = all.filter((name) => variables.inheriting.has(name));
  return call('from-outside', all.join(' '), inheriting.join(' '));
}

/** Names were worked out from the makefiles' own values, which the command line or the environment may replace. */
export function emitAssumptions({ model, sites }: Plan): string[] {
  const fromOutside = (names: Iterable<string>): string => outsideValues(model, names);
  const unsure = `$(or $(value ${service('edited')}),${fromOutside(model.namesFrom)})`;
  const lines = sites ? [assign(fact('unsure'), unsure)] : [];
  if (!buildsExpressions(model)) return lines;
  return [
    ...lines,
    assign(fact('shaping'), fromOutside(model.expressionsFrom)),
    runtimeFile('runtime/run/templates.mk'),
  ];
}

export function emitShell(model: Model): string[] {
  const includedAt = model.includeLine?.time ?? 0;
  const isSetAbove = model.variables.definitions
    .get('SHELL')
    ?.some(({ time, guard }) => time < includedAt && !guard.length);
  return isSetAbove ? [] : ['ifeq ($(SHELL),/bin/sh)', `SHELL := ${valueOf('bash')}`, 'endif'];
}

/** Variables that hold an expression, or refer to one that does. */
function carriers({ variables }: Model): string[] {
  const users = new Map<string, string[]>();
  for (const name of variables.definitions.keys()) {
    const texts = variables.piecesOf(name).filter((piece) => !piece.expanded);
    for (const reference of texts.flatMap(({ text }) => allReferences(text))) {
      const used = looksLikeExpression(reference)
        ? '+'
        : /^(?:call +)?([^:,]*)/.exec(reference.body)?.[1];
      addTo(users, used ?? '', name);
    }
  }
  const found = new Set(['+']);
  for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
  return [...found];
}

/** Left out: a check's body, which is Bash, and a variable that make may be in the middle of expanding. */
export function emitExported({ model, expressions }: Plan): string {
  const plain = (names: string[]): string =>
    [...new Set(names)].filter((name) => /^[A-Za-z_]\w*$/.test(name)).join(' ');
  const names = plain([
    ...model.exported,
    ...(model.exportsAll ? model.variables.definitions.keys() : []),
  ]);
  const unsafe = plain([
    ...expressions
      .flatMap(({ expression }) => withAwaited(model, expression))
      .filter((expression) => !wordOf(model, expression))
      .flatMap(({ name }) => (isFed(model, name) && !bodiesOf(model, name).length ? [] : name)),
    ...carriers(model),
  ]);
  return assign(
    fact('exported'),
    `$(filter-out SHELL ${unsafe},${names} $(value ${service('newly-exported')}))`,
  );
}
