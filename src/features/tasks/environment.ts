// Writes what the runtime has to know of the variables that recipes inherit, or that the makefiles hand to them.
import { guarded } from '../../emit/expressions.ts';
import { askable } from '../../emit/faults.ts';
import { hasOwnShells } from '../../emit/shell.ts';
import type { Model } from '../../model/model.ts';
import { hasRuleFor } from '../../model/queries.ts';
import { usesOfWord, wordOf } from '../../model/words.ts';
import { loadsForTargets } from '../../plan/inline.ts';
import type { Plan, PlannedExpression } from '../../plan/plan.ts';
import { RecipeVariables } from '../../plan/recipe-variables.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { assign, branchText, state } from '../../runtime/quoting.ts';
import { call, fact, service } from '../../runtime/spelling.ts';

/** Inherited variables that are known to change a build. docs/environment.md has the same table. */
export const KNOWN_TO_COUNT: Readonly<Record<string, string>> = {
  'C and C++': 'CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LDLIBS MACOSX_DEPLOYMENT_TARGET',
  Go: 'GOOS GOARCH GOARM GOAMD64 GOFLAGS GOEXPERIMENT CGO_*',
  Rust: 'RUSTFLAGS RUSTUP_TOOLCHAIN CARGO_BUILD_TARGET CARGO_ENCODED_RUSTFLAGS CARGO_PROFILE_*',
  JavaScript: 'NODE_ENV BABEL_ENV',
  Bundlers:
    'VITE_* NEXT_PUBLIC_* NUXT_PUBLIC_* EXPO_PUBLIC_* REACT_APP_* VUE_APP_* GATSBY_* PUBLIC_*',
  Others: 'RAILS_ENV MIX_ENV PYTHONOPTIMIZE DOCKER_DEFAULT_PLATFORM SOURCE_DATE_EPOCH',
};

const TERMINAL = `TERM TERM_PROGRAM TERMINFO TERMINFO_DIRS COLORTERM COLUMNS LINES NO_COLOR FORCE_COLOR CLICOLOR
  CLICOLOR_FORCE PYTHONUNBUFFERED PAGER GIT_PAGER`;
const OF_MAKE = 'MAKE* MFLAGS GNUMAKEFLAGS SHELL PATH PWD OLDPWD SHLVL _ IFS';

/** They differ between runs that do the same work. npm sets the last ones for whatever it runs. */
const INCIDENTAL = `${OF_MAKE} ${TERMINAL} CURDIR SUFFIXES npm_* INIT_CWD COLOR NODE EDITOR`;

/** What any program needs. */
const ALWAYS_INHERITED = `${OF_MAKE} ${TERMINAL} HOME USER LOGNAME TMPDIR TZ LANG LANGUAGE LC_*`;

const asPatterns = (names: string): string[] => names.replaceAll('*', '%').split(/\s+/);

/** Whether a second expansion of the user's may call the shell, which would look like the start of a recipe. */
function expandsTwice(model: Model): boolean {
  return (
    hasRuleFor(model, '.SECONDEXPANSION') ||
    model.rules.some(({ statement }) => statement.prerequisites.includes('$$'))
  );
}

export function assignedNames(model: Model): string[] {
  const names = [
    ...model.variables.definitions.keys(),
    ...model.targetAssignments.map(({ assignment }) => assignment.name),
  ];
  return [...new Set(names)].filter((name) => /^[A-Za-z_]\w*$/.test(name));
}

/** They change what a recipe is handed, and no value shows it. */
function exportLines(model: Model): string[] {
  const lines = model.exportLines
    .filter(({ kind, guard }) => kind === 'unexport' || guard.length)
    .flatMap(({ kind, names, guard }) => {
      const word = [kind, ...names.filter((name) => /^\w+$/.test(name))].join(':');
      return guarded(askable(guard), `${fact('export-lines')} += ${word}`);
    });
  return [
    state('export-lines', []),
    ...(lines.length ? [`define ${fact('find-export-lines')}`, ...lines, 'endef'] : []),
  ];
}

export function emitEnvironment({ model }: Plan): string[] {
  const variables = new RecipeVariables(model);
  const assigned = assignedNames(model);
  const qualities = (name: string): string[] =>
    [...variables.qualitiesOf(`$(${name})`)].filter((one) => one !== 'unforeseen');
  const onlyRuns = (name: string): boolean =>
    qualities(name).includes('shell') &&
    qualities(name).every((one) => /^(?:shell|effect)$/.test(one));
  const isLoadedForTargets =
    loadsForTargets(model) || [...model.files.values()].some((text) => text?.includes('(eval '));
  const shellText = ['SHELL', '.SHELLFLAGS']
    .flatMap((name) =>
      model.variables.piecesOf(name).map(({ text, expanded }) => (expanded ? '' : text)),
    )
    .join('');
  const includedAt = model.includeLine?.time ?? 0;
  const early = [...model.variables.definitions].some(
    ([name, all]) =>
      /^(?!MAKE|SHELL$)[A-Za-z_]\w*$/.test(name) && all.some(({ time }) => time < includedAt),
  );
  return [
    ...exportLines(model),
    state('assigned', assigned),
    state('assigns-early', early),
    state('commanding', assigned.filter(onlyRuns)),
    state(
      'acting',
      assigned.filter((name) => qualities(name).length && !onlyRuns(name)),
    ),
    assign(fact('exports-all'), model.exportsAll ? 'yes' : ''),
    assign(fact('is-vague'), model.opaque ? 'yes' : `$(value ${service('edited')})`),
    assign(
      fact('settings-vary'),
      model.targetAssignments.length ||
        hasOwnShells(model) ||
        isLoadedForTargets ||
        /\$/.test(shellText)
        ? 'yes'
        : `$(value ${service('edited')})`,
    ),
    state('expands-twice', expandsTwice(model)),
    state('known-to-count', Object.values(KNOWN_TO_COUNT).flatMap(asPatterns)),
    state('incidental', asPatterns(INCIDENTAL)),
  ];
}

export function emitOnlyEnv({ model }: Plan): string[] {
  if (!usesOfWord(model, 'only-env').length) return [];
  return [
    state('always-inherited', asPatterns(ALWAYS_INHERITED)),
    runtimeFile('features/tasks/run/only-env.mk').trimEnd(),
  ];
}

/** On a line of its own, only-env is for every recipe. */
export function onlyEnvShortcut({ model }: Plan, planned: PlannedExpression): string | undefined {
  const { expression, uses } = planned;
  if (wordOf(model, expression)?.name !== 'only-env' || uses.every(({ site }) => site))
    return undefined;
  return call('keep-only', `PATH ${branchText(expression.args.map(({ parts }) => parts))}`);
}
