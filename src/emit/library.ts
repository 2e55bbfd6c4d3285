// Writes the scripts of the library checks that a plan uses.
import {
  acceptedBy,
  LIBRARY,
  libraryScript,
  scriptsOf,
  type LibraryCheck,
} from '../checks/library.ts';
import { withAwaited } from '../model/words.ts';
import { ARGUMENT_SIGNS, isFed, MAKE_ONLY } from '../plan/inline.ts';
import type { Plan } from '../plan/plan.ts';
import { scriptBlock } from '../runtime/files.ts';
import { assign, shellWord, state } from '../runtime/quoting.ts';
import { entry } from '../runtime/spelling.ts';

function argumentSetup({ traits }: LibraryCheck): string {
  if (traits.includes('whole')) return 'mp_split() { mp_whole "$1"; }; ';
  return traits.includes('noglob') ? 'set -f; ' : '';
}

/** The check's own script, and `mp_library`, which checks the arguments and runs it. */
function scriptOf(check: LibraryCheck): string {
  const { name, usage, parameters, least, most } = check;
  const expected = [String(least), String(most), ...parameters.map(acceptedBy)];
  const steps = [
    `${argumentSetup(check)}if mp_expect ${expected.map(shellWord).join(' ')};`,
    `then mp_test "\${mp_args[@]}";`,
    `else mp_misused "$mp_misfit" ${shellWord(`Usage: ${usage}`)}; fi;`,
  ].join(' ');
  return `${libraryScript(name)}mp_library() { ${steps} }`;
}

export function emitLibrary(plan: Plan): string[] {
  const { expressions } = plan;
  const names = new Set(
    expressions
      .flatMap(({ expression }) => withAwaited(plan.model, expression))
      .map(({ name }) => name),
  );
  const used = [...names].flatMap((name) => LIBRARY.get(name) ?? []);
  const shared = new Set([
    ...used.flatMap(({ name }) => scriptsOf(name).slice(0, -1)),
    ...plan.model.features.flatMap((feature) => feature.scripts?.(plan) ?? []),
  ]);
  return [
    ...(expressions.length
      ? [state('argument-signs', ARGUMENT_SIGNS), state('make-only', MAKE_ONLY)]
      : []),
    ...[...shared].map((name) => scriptBlock(name, libraryScript(name))),
    ...used.flatMap((check) => [
      scriptBlock(check.name, scriptOf(check)),
      assign(entry('needs', check.name), scriptsOf(check.name).join(' ')),
      ...(isFed(plan.model, check.name) ? [assign(entry('fed', check.name), 'yes')] : []),
    ]),
  ];
}
