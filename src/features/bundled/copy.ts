// Writes the text of a bundled copy, and reads its header.
import { spawnSync } from 'node:child_process';
import { buildId, version } from 'embedded';
import { emit } from '../../emit/emit.ts';
import { earlyBodies } from '../../emit/facts.ts';
import { buildsExpressions } from '../../emit/variables.ts';
import { usesOfWord } from '../../model/words.ts';
import { someHas, type Plan } from '../../plan/plan.ts';
import { runtimeFile, scriptBlock, withoutComments } from '../../runtime/files.ts';
import { digest } from '../../runtime/plan-cache.ts';
import { state } from '../../runtime/quoting.ts';
import { UserError } from '../../syntax/diagnostic.ts';
import { decode, encode } from '../../syntax/text.ts';
import { watchesRecipes } from '../tasks/traits.ts';

/**
 * The layout of a bundled copy. A copy runs by itself, so only its first line has to stay readable by later versions.
 */
export const COPY_FORMAT = 1;

export interface CopyHeader {
  readonly format: number;
  readonly version: string;
  readonly build: string;
}

export function headerOf(text: string): CopyHeader | undefined {
  const [, copyVersion, build = '', format] =
    /^# MakePlus v(\S+) \((\w+)\), bundled copy, format (\d+)\./.exec(text) ?? [];
  return copyVersion ? { format: Number(format), version: copyVersion, build } : undefined;
}

/** One line, so that nothing in the text can end the `define` that holds it. */
function bashWord(text: string): string {
  return `$'${text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}'`;
}

/** The copy judges edits with its own Bash code, so that same code takes the measures to compare with. */
function measure(facts: string, command: string): string {
  const script = [facts, runtimeFile('features/bundled/run/verify.sh'), command].join('\n');
  const { stdout, error } = spawnSync('bash', ['-s'], {
    input: encode(script),
    maxBuffer: Infinity,
  });
  if (error) throw new UserError('Bundling needs Bash, and there is none on PATH.');
  return decode(stdout).trimEnd();
}

/** Each makefile once, by a name that holds in a clone too. */
function portableNames({ model }: Plan): string[] {
  const here = `${process.cwd()}/`;
  const names = [...model.files.keys()].map((name) =>
    name.startsWith(here) ? name.slice(here.length) : name,
  );
  return [...new Set(names)];
}

function facts(plan: Plan, roots: readonly string[]): string {
  // Such a plan holds only for the lines, and their order, that it was compiled from.
  const fragile =
    plan.expressions.some(({ mode }) => mode === 'either') ||
    buildsExpressions(plan.model) ||
    earlyBodies(plan).length > 0 ||
    plan.impossible.length > 0;
  const { model } = plan;
  const flags = {
    fragile,
    watches: watchesRecipes(plan),
    takes: someHas(plan, 'takes') || usesOfWord(model, 'commands').length > 0,
    exact: model.features.some((feature) => feature.copiesRecipes?.(model)),
  };
  const known = [
    `mp_files=(${portableNames(plan).map(bashWord).join(' ')})`,
    ...Object.entries(flags).map(([name, holds]) => `mp_${name}=${holds ? 'yes' : ''}`),
  ].join('\n');
  const items = measure(known, 'mp_items "${mp_files[@]}"')
    .split('\n')
    .filter((item) => item && !item.startsWith('export='));
  const sum = measure(known, `mp_checksum ${bashWord(roots.join(' '))} "\${mp_files[@]}"`);
  return [
    known,
    `mp_sum='${sum}'`,
    'mp_known=',
    ...items.map((item) => `mp_known+=${bashWord(`${item}\n`)}`),
  ].join('\n');
}

/** The whole of a bundled copy: the plan, inside the code that checks that it still fits. */
export function copyOf(plan: Plan, roots: readonly string[], path: string): string {
  const body = [
    '# What the makefiles were like when this was bundled.',
    scriptBlock('facts', facts(plan, roots)),
    state('copy-place', [path, ...roots]),
    '',
    '# Whether the plan below still fits them.',
    runtimeFile('features/bundled/run/head.mk'),
    '# The plan.',
    withoutComments(emit(plan)),
    runtimeFile('features/bundled/run/tail.mk'),
  ].join('\n');
  return [
    `# MakePlus v${version} (${buildId}), bundled copy, format ${COPY_FORMAT}. MIT licence.`,
    '# Written by "make +local". Commit it, and do not edit it.',
    state('copy-id', [digest(encode(body)).slice(0, 12)]),
    body,
  ].join('\n');
}
