// Writes what the runtime has to know about the tools that a Makefile pins.
import type { Model, Use } from '../../model/model.ts';
import { isKnown } from '../../model/names.ts';
import { expressionOf } from '../../model/queries.ts';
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
import { MEANINGS, SAME_TOOLS } from './names.ts';
import {
  describedNames,
  EXACT_VERSION,
  isDescribed,
  pinsOf,
  pinsOfUse,
  TOOL_NAME,
  usesOfAll,
  type Pin,
} from './pins.ts';
import { NETWORK_NAMES } from './network-names.ts';
import { ERAS, isBuiltIn } from './releases.ts';

/** With none, Maven and Gradle take the java on PATH. */
const CLEARED = new Map(['java', 'jdk', 'temurin'].map((name) => [name, 'JAVA_HOME']));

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
  { id, mode, traits, uses, expression }: PlannedExpression,
): string | undefined {
  if (traits.includes('pins') && expression.name === 'tools') return call('pin-filed', id);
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
  return isChangedLater || CLEARED.has(name) || model.opaque || !/^[\w./+-]+$/.test(name + version)
    ? undefined
    : call('pin-quickly', name, `${name}@${version}`);
}

/** Whether a proxy, a certificate or a mirror is set below a pin, and nothing before that line could use the tool. */
function awaitsSettings(model: Model): boolean {
  const isPin = (use: Use): boolean => /^tools?$/.test(expressionOf(use)?.name ?? '');
  const first = model.uses.find((use) => !use.site && isPin(use))?.time ?? Infinity;
  const isLate = [...NETWORK_NAMES, 'MAKEPLUS_TOOLS_MIRROR', 'MAKEPLUS_TOOLS_REGISTRY'].some(
    (name) => model.variables.definitions.get(name)?.some(({ time }) => time > first),
  );
  return (
    isLate &&
    !linesThatCallShell(model).length &&
    !model.uses.some((use) => !use.site && use.time > first && !isPin(use))
  );
}

/** What reading the files of other version managers takes, if the Makefile may do that. */
function emitFiled({ model, expressions }: Plan, names: ReadonlySet<string>): string[] {
  const lacksVersion = ({ traits, expression: { args } }: PlannedExpression): boolean =>
    traits.includes('pins') && !literalOf(args[1]?.parts ?? [])?.trim();
  if (!expressions.some(lacksVersion)) return [];
  const namesOf = (pins: Pin[]): Set<string> =>
    new Set(pins.map(({ name }) => name).filter((name) => names.has(name)));
  const always = model.uses.filter((use) => !use.site && !use.guard.length);
  return [
    state('unversioned', namesOf(pinsOf(model).filter(({ version }) => !version))),
    state('overridden', namesOf(always.flatMap((use) => pinsOfUse(model, use)))),
    state(
      'meanings',
      [...MEANINGS, ...SAME_TOOLS].map((pair) => pair.join('=')),
    ),
    runtimeFile('features/tools/run/filed.mk').trimEnd(),
  ];
}

export function emitTools(plan: Plan): string[] {
  if (!someHas(plan, 'pins')) return [];
  const pins = pinsOf(plan.model);
  const pinsAll = usesOfAll(plan.model).length > 0;
  const mayBeAny =
    pinsAll ||
    plan.expressions.some(
      ({ traits, expression }) =>
        traits.includes('pins') && expression.args[0]?.parts.some(({ kind }) => kind !== 'text'),
    );
  const names = new Set(
    pins.map(({ name }) => name).filter((name) => new RegExp(TOOL_NAME).test(name)),
  );
  const mayBe = (name: string): boolean => mayBeAny || names.has(name);
  const known = [...KNOWN_TOOLS].filter(([name]) => mayBe(name));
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
    ...['python', 'ruby', 'nodejs']
      .filter(mayBe)
      .map((name) => assign(entry('tool', `${name}.installs`), 'yes')),
    ...[...CLEARED]
      .filter(([name]) => mayBe(name))
      .map(([name, variable]) => assign(entry('tool', `${name}.clears`), variable)),
    state(
      'described',
      [...new Set([...names, ...(pinsAll ? describedNames(plan.model) : [])])].filter(
        (name) => !isBuiltIn(name) && isDescribed(plan.model, name),
      ),
    ),
    state('pinned', new Set(words)),
    state('pin-forms', [TOOL_NAME, EXACT_VERSION]),
    state('calls-shell', linesThatCallShell(plan.model).length > 0),
    state('network-names', NETWORK_NAMES),
    state('awaits-settings', awaitsSettings(plan.model)),
    state('may-pin', pinsAll ? ['*@*'] : []),
    ...emitFiled(plan, names),
    runtimeFile('features/tools/run/pins.mk').trimEnd(),
  ];
}
