// What the compiler has to know about checks that are variables.
import { hasTrait, LIBRARY, parameterAt } from '../checks/library.ts';
import type { Model } from '../model/model.ts';
import { expressionOf } from '../model/queries.ts';
import { awaitedBy, withAwaited } from '../model/words.ts';
import { literalOf, type Expression } from '../syntax/expression.ts';
import { allReferences } from '../syntax/references.ts';

/** `make+.uses-arguments` reads these lists too. */
export const ARGUMENT_SIGNS = [...'123456789@*#!'].flatMap((sign) => [`$${sign}`, `\${${sign}`]);
export const MAKE_ONLY = `abspath addprefix addsuffix call filter filter-out findstring firstword
  foreach lastword notdir origin patsubst shell subst wildcard word wordlist words`.split(/\s+/);

function usesArguments(text: string): boolean {
  if (MAKE_ONLY.some((name) => text.includes(`$(${name} `))) return false;
  return (
    ARGUMENT_SIGNS.some((sign) => text.includes(sign)) ||
    /(?:^|[\s;])(?:shift|getopts|for|eval|source)(?:$|[\s;])|^\s*\.\s+\S/.test(text)
  );
}

const fed = new WeakMap<Model, Set<string>>();

/** Whether it is a library check that some expression gives arguments. */
export function isFed(model: Model, name: string): boolean {
  if (!fed.has(model)) {
    const expressions = model.written.flatMap((written) =>
      withAwaited(model, expressionOf(written)),
    );
    fed.set(model, new Set(expressions.flatMap((one) => (one.args.length ? one.name : []))));
  }
  return LIBRARY.has(name) && fed.get(model)?.has(name) === true;
}

/** The texts that the check may have as a variable. One that cannot use its arguments is an ordinary variable. */
export function bodiesOf(model: Model, name: string): string[] {
  const texts = [
    ...model.variables.piecesOf(name).flatMap((piece) => (piece.undefines ? [] : piece.text)),
    ...model.targetAssignments.flatMap(({ assignment }) =>
      assignment.name === name ? assignment.value : [],
    ),
  ];
  return !isFed(model, name) || texts.some(usesArguments) ? texts : [];
}

/** The variables whose values a check gets, and all that those lead to. Make's own have their signs for names. */
export function variablesSeenBy(model: Model, expression: Expression): Set<string> {
  const { name, args } = awaitedBy(model, expression) ?? expression;
  const check = LIBRARY.get(name);
  const inBody = bodiesOf(model, name).flatMap((text) =>
    [...text.matchAll(text.includes('((') ? /([A-Za-z_]\w*)/g : /\$[({]?[#!]?([A-Za-z_]\w*)/g)].map(
      ([, variable = '']) => variable,
    ),
  );
  const named = args.flatMap(({ parts }, index) =>
    check && parameterAt(check, index) === 'NAME' ? (literalOf(parts) ?? []) : [],
  );
  const names = new Set([...inBody, ...named]);
  for (const variable of names)
    for (const { text, expanded } of model.variables.piecesOf(variable))
      for (const { body } of expanded ? [] : allReferences(text))
        names.add(body.replace(/^call\s+|[:,].*/gs, ''));
  return names;
}

/** Whether a check may see other values for each target. */
export function seesTargetVariables(model: Model, expression: Expression): boolean {
  const names = variablesSeenBy(model, expression);
  if (!names.size) return false;
  return (
    [...names].some((name) => /^[@*][DF]?$/.test(name)) ||
    model.targetAssignments.some(({ assignment }) => names.has(assignment.name)) ||
    loadsForTargets(model)
  );
}

const loading = new WeakMap<Model, boolean>();

/** Whether some check sets variables for a target of its own. */
export function loadsForTargets(model: Model): boolean {
  if (!loading.has(model))
    loading.set(
      model,
      model.uses.some((use) => use.site && hasTrait(expressionOf(use)?.name, 'loads')),
    );
  return loading.get(model) === true;
}

/** A stand-in does not inherit these. */
export function seesPrivateVariables(model: Model, expression: Expression): boolean {
  const hidden = model.targetAssignments.filter(({ assignment }) =>
    assignment.modifiers.includes('private'),
  );
  const names = hidden.length ? variablesSeenBy(model, expression) : new Set();
  return hidden.some(({ assignment }) => names.has(assignment.name));
}
