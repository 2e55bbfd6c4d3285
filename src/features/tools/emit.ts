// Writes what the runtime has to know about the tools that a Makefile pins.
import type { Model } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { TURNS_ON } from '../../model/walk.ts';
import type { Suspicion } from '../../plan/faults.ts';
import { someHas, type Plan, type PlannedExpression } from '../../plan/plan.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, literal, state } from '../../runtime/quoting.ts';
import { call, entry } from '../../runtime/spelling.ts';
import { locate, type Diagnostic } from '../../syntax/diagnostic.ts';
import { literalOf } from '../../syntax/expression.ts';
import { decode } from '../../syntax/text.ts';
import { KNOWN_TOOLS, settingsOf } from './known.ts';
import { EXACT_VERSION, isDescribed, pinsOf, pinsOfUse, TOOL_NAME } from './pins.ts';
import { ERAS, isBuiltIn } from './releases.ts';

const CALLS_SHELL = /\$[({]shell\s|^[^\t#]*!=/;

function linesThatCallShell({ files }: Model): string[] {
  return [...files.values()]
    .flatMap((bytes) => (bytes ? decode(bytes).split('\n') : []))
    .filter((line) => CALLS_SHELL.test(line) && !TURNS_ON.test(line));
}

/** Before 4.4, `$(shell)` gets the tools through SHELL. Setting that afterwards would leave it with the system's. */
export function shellSetTooLate(model: Model): Suspicion[] {
  const first = model.uses.find((use) => !use.site && pinsOfUse(model, use).length);
  const late = model.variables.definitions
    .get('SHELL')
    ?.find(({ time }) => first && time > first.time);
  const isCalledLater = [...model.variables.definitions.values()]
    .flat()
    .some(
      ({ time, assignment: { operator, value } }) =>
        late &&
        time > late.time &&
        (operator === '!=' || (operator !== '=' && CALLS_SHELL.test(value))),
    );
  if (!first || !late || !isCalledLater) return [];
  const fault: Diagnostic = {
    severity: 'error',
    message: 'Before make 4.4, setting SHELL here hides the pinned tools from $(shell ...)',
    mend: `Move this line above ${first.line.source.name}:${first.line.first}`,
    location: locate(late.line),
  };
  return [{ fault, guard: [], test: '$(if $(filter notintermediate,$(.FEATURES)),,old)' }];
}

/** A plain pin on a line of its own has a short way, unless a later line may change what it finds, or PATH. */
export function quickPin(
  { model }: Plan,
  { mode, traits, uses, expression }: PlannedExpression,
): string | undefined {
  const [name, version] = expression.args.map(({ parts }) => literalOf(parts) ?? '');
  const [use] = uses;
  if (!traits.includes('pins') || mode !== 'now' || !use || !name || !version) return undefined;
  const bearsOnIt = (variable: string): boolean =>
    /^(?:PATH|MAKEPLUS_TOOLS_DIR)$/.test(variable) ||
    variable.startsWith(`${name}.bin`) ||
    variable.startsWith(`${name}.url`);
  const isChangedLater = [...model.variables.definitions].some(
    ([variable, definitions]) =>
      bearsOnIt(variable) && definitions.some(({ time }) => time > use.time),
  );
  return isChangedLater || model.opaque || !/^[\w./+-]+$/.test(name + version)
    ? undefined
    : call('pin-quickly', name, `${name}@${version}`);
}

export function emitTools(plan: Plan): string[] {
  if (!someHas(plan, 'pins')) return [];
  const pins = pinsOf(plan.model);
  const mayBeAny = plan.expressions.some(
    ({ traits, expression }) =>
      traits.includes('pins') && expression.args[0]?.parts.some(({ kind }) => kind !== 'text'),
  );
  const names = new Set(
    pins.map(({ name }) => name).filter((name) => new RegExp(TOOL_NAME).test(name)),
  );
  const known = [...KNOWN_TOOLS].filter(([name]) => mayBeAny || names.has(name));
  const words = pins
    .filter(({ name, version }) => names.has(name) && version)
    .map(({ name, version }) => `${name}@${isKnown(version) ? version : '*'}`);
  return [
    ...known.flatMap(([name, tool]) =>
      settingsOf(tool).map(([key, text]) => assign(entry('tool', `${name}.${key}`), literal(text))),
    ),
    ...known.flatMap(([name, { musl, env }]) => [
      assign(entry('tool', `${name}.older`), ERAS[name]?.at(-1)?.[0] ?? '0'),
      ...(musl ? [assign(entry('tool', `${name}.musl`), 'yes')] : []),
      ...(env?.includes('{installs}') ? [assign(entry('tool', `${name}.installs`), 'yes')] : []),
    ]),
    assign(entry('tool', 'python.installs'), 'yes'),
    state(
      'described',
      [...names].filter((name) => !isBuiltIn(name) && isDescribed(plan.model, name)),
    ),
    state('pinned', new Set(words)),
    state('pin-forms', [TOOL_NAME, EXACT_VERSION]),
    state('calls-shell', linesThatCallShell(plan.model).length > 0),
    runtimeFile('features/tools/run/pins.mk').trimEnd(),
  ];
}
