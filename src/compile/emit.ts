import { version } from 'embedded';
import { acceptedBy, LIBRARY, scriptsOf, type LibraryCheck } from '../checks/library.ts';
import type { Guard, Model } from '../model/model.ts';
import { addTo, DEPENDENCY_SUFFIXES, isKnown, patternOf } from '../model/names.ts';
import { embeddedFile, runtimeFile, scriptBlock } from '../runtime/files.ts';
import { render, type Diagnostic } from '../syntax/diagnostic.ts';
import { bareRule } from '../syntax/expression.ts';
import { looksLikeExpression } from '../syntax/lookup.ts';
import { allReferences } from '../syntax/references.ts';
import { emitExpression, guarded } from './emit-expressions.ts';
import { emitRuleFacts } from './emit-facts.ts';
import { poolSize, type Plan } from './plan.ts';
import { literal, shellWord } from './quoting.ts';
import { specialsOf } from './specials.ts';

const BLOCK = 32;
const POOL_FOR_PATTERNS = 2048;

const set = (name: string, words: Iterable<string>): string =>
  `make+.${name} := ${[...words].map(literal).join(' ')}`.trimEnd();
const isPlainName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

function libraryEntry({ name, usage, traits, parameters, least, most }: LibraryCheck): string {
  const expected = [usage, String(least), String(most), ...parameters.map(acceptedBy)]
    .map(shellWord)
    .join(' ');
  const setup = traits.includes('whole')
    ? 'mp_split() { mp_whole "$1"; }; '
    : traits.includes('noglob')
      ? 'set -f; '
      : '';
  return `${embeddedFile(`checks/${name}.sh`)}\nmp_library() { ${setup}mp_expect ${expected}; mp_test "\${mp_args[@]}"; }`;
}

function library({ expressions }: Plan): string[] {
  const used = [...new Set(expressions.map(({ expression }) => expression.name))].flatMap(
    (name) => LIBRARY.get(name) ?? [],
  );
  const scriptName = (path: string): string => path.slice('checks/'.length, -'.sh'.length);
  const shared = new Set(used.flatMap(({ name }) => scriptsOf(name).slice(0, -1)));
  return [
    ...[...shared].map((path) => scriptBlock(scriptName(path), embeddedFile(path))),
    ...used.flatMap((check) => [
      scriptBlock(check.name, libraryEntry(check)),
      set(`needs.${check.name}`, scriptsOf(check.name).map(scriptName)),
    ]),
  ];
}

function errorText(fault: Diagnostic): string {
  return literal(render(fault).replace(/^.*?: error: /, ''));
}

/** An error in a conditional counts only if make took that branch, which can be asked once it has read everything. */
function errors({ malformed, impossible }: Plan): string[] {
  const stop = (index: number): string =>
    `$(if $(make+.inspecting),,$(error $(make+.fault.${index})))`;
  const askable = (guard: Guard): Guard =>
    guard.filter(({ tests }) => tests.length && tests.every(({ text }) => isKnown(text)));
  const lines = [...malformed].flatMap(([variable, fault], index) => [
    `make+.fault.${index} := ${errorText(fault)}`,
    `make+.name := ${literal(variable)}`,
    `$(make+.name) ?= ${stop(index)}`,
  ]);
  const late: string[] = [];
  impossible.forEach(({ fault, guard }, offset) => {
    const index = malformed.size + offset;
    lines.push(`make+.fault.${index} := $(make+.newline)${literal(render(fault))}`);
    (askable(guard).length ? late : lines).push(...guarded(askable(guard), stop(index)));
  });
  return late.length
    ? [
        ...lines,
        'define make+.late-faults',
        ...late,
        'endef',
        'make+.after-reading = $(if $1,$(eval $(value make+.late-faults)))',
      ]
    : lines;
}

/** Names were worked out from the makefiles' own values, which the command line or the environment may replace. */
function assumptions({ model, sites }: Plan): string[] {
  const { variables } = model;
  const fromOutside = (names: Iterable<string>): string => {
    const all = [...variables.withSources(names)].filter((name) => /^[\w.-]+$/.test(name));
    return `$(call make+.from-outside,${all.join(' ')},${all.filter((name) => variables.inheriting.has(name)).join(' ')})`;
  };
  const lines = sites
    ? [`make+.unsure := $(or $(value make+.edited),${fromOutside(model.namesFrom)})`]
    : [];
  if (!buildsExpressions(model)) return lines;
  return [
    ...lines,
    `make+.shaping := ${fromOutside(model.expressionsFrom)}`,
    runtimeFile('run/templates.mk'),
  ];
}

/** Whether a template puts an expression's text together, as in `$${+check($(1))}`. */
export function buildsExpressions(model: Model): boolean {
  return (
    model.written.some(
      ({ latent, lookup }) =>
        latent && lookup.kind === 'impossible' && lookup.written.includes('$', 1),
    ) && model.expressionsFrom.size > 0
  );
}

function shell(model: Model): string[] {
  const setAbove = model.variables.definitions
    .get('SHELL')
    ?.some(({ time, guard }) => time < (model.includeLine?.time ?? 0) && !guard.length);
  return setAbove ? [] : ['ifeq ($(SHELL),/bin/sh)', 'SHELL := $(make+.bash)', 'endif'];
}

/** Variables that hold an expression, or refer to one that does. */
function carriers({ variables }: Model): string[] {
  const users = new Map<string, string[]>();
  for (const name of variables.definitions.keys()) {
    for (const reference of variables
      .piecesOf(name)
      .flatMap((piece) => (piece.expanded ? [] : allReferences(piece.text)))) {
      addTo(
        users,
        looksLikeExpression(reference)
          ? '+'
          : (/^(?:call +)?([^:,]*)/.exec(reference.body)?.[1] ?? ''),
        name,
      );
    }
  }
  const found = new Set(['+']);
  for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
  return [...found];
}

/** Left out: a check's body, which is Bash, and a variable that make may be in the middle of expanding. */
function exported({ model, expressions }: Plan): string {
  const plain = (names: string[]): string => [...new Set(names)].filter(isPlainName).join(' ');
  const names = plain([
    ...model.exported,
    ...(model.exportsAll ? model.variables.definitions.keys() : []),
  ]);
  const unsafe = plain([
    ...expressions.map(({ expression }) => expression.name),
    ...carriers(model),
  ]);
  return `make+.exported := $(filter-out SHELL ${unsafe},${names} $(value make+.newly-exported))`;
}

function deferral(plan: Plan): string[] {
  const blocks = Math.ceil(poolSize(plan, POOL_FOR_PATTERNS) / BLOCK);
  const remembers = plan.expressions.some(({ traits }) => traits.includes('remembers'));
  return [
    set(
      'pool',
      Array.from({ length: blocks }, (_, index) => `p${index}`),
    ),
    set('remembers', remembers ? ['yes'] : []),
    runtimeFile('run/defer.mk'),
    ...(remembers ? [runtimeFile('run/remember.mk')] : []),
  ];
}

/** The generated makefile: the parts of the runtime that are needed, then a definition for each expression. */
export function emit(plan: Plan): string {
  const { model, expressions, sites } = plan;
  const bareRules = new Set(
    expressions.flatMap(
      ({ expression, traits }) => (traits.includes('bare') && bareRule(expression)) || [],
    ),
  );
  const specials = specialsOf(model, bareRules);
  const ownShell = model.targetAssignments
    .filter(({ assignment }) => assignment.name === 'SHELL')
    .flatMap(({ targets }) => targets.map(patternOf));
  return `${[
    `# Generated by MakePlus v${version} from ${[...model.files.keys()].map((name) => name.replace(/\\$/, '')).join(', ')}.`,
    set('version', [version]),
    set('scanned', model.files.keys()),
    set('without-recipes', sites ? DEPENDENCY_SUFFIXES.map((suffix) => `%${suffix}`) : ['%']),
    set('specials', specials.available),
    set('specials-used', specials.used),
    set('aliases', specials.aliases),
    set('default-alias', [specials.defaultAlias]),
    set('own-shell', ownShell),
    'make+.after-reading :=',
    ...shell(model),
    '',
    runtimeFile('run/start.mk'),
    runtimeFile('run/targets.mk'),
    ...errors(plan),
    ...assumptions(plan),
    ...(expressions.length ? [exported(plan), runtimeFile('run/check.mk')] : []),
    ...(expressions.some(({ expression }) => expression.name === 'dotenv')
      ? [runtimeFile('run/dotenv.mk')]
      : []),
    ...(sites ? deferral(plan) : []),
    ...library(plan),
    ...emitRuleFacts(plan, bareRules),
    ...expressions.map(
      (expression, index) => `\n${emitExpression(expression, `e${index + 1}`).join('\n')}`,
    ),
  ].join('\n')}\n`;
}
