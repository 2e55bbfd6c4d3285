// --local: bundles a copy of MakePlus into the project.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildId, version } from 'embedded';
import { LIBRARY } from '../../checks/library.ts';
import { isNative, PLATFORM } from '../../install/self.ts';
import { isKnown } from '../../model/names.ts';
import { DEFAULT_MAKEFILES, readThisRun, type Project } from '../../model/project.ts';
import { readForAnyRun, thisWorld } from '../../model/read.ts';
import { forgetMakefiles } from '../../model/walk.ts';
import { planOf, type Plan } from '../../plan/plan.ts';
import { writeAtomically } from '../../runtime/atomic.ts';
import { Refusal, UserError } from '../../syntax/diagnostic.ts';
import { encode } from '../../syntax/text.ts';
import { COPY_FORMAT, copyOf, headerOf, type CopyHeader } from './copy.ts';
import { addIncludeLine, INCLUDE_LINE, includedCopy, pointIncludeLineAt } from './include-line.ts';

function planFor(project: Project): Plan {
  const plan = planOf(
    readForAnyRun(
      { ...project, learned: readThisRun(project).learned },
      thisWorld(project.variables),
    ),
  );
  const fault = plan.impossible.find(({ guard }) => !guard.length)?.fault;
  if (fault) throw new Refusal(fault);
  return plan;
}

/** A new Makefile, or one without the include line, first gets the usual line. That works, whatever happens next. */
function turnedOn(project: Project): { project: Project; plan: Plan } {
  const name = project.roots[0] ?? 'Makefile';
  if (!existsSync(name)) writeFileSync(name, `${INCLUDE_LINE}\n`, { flag: 'wx' });
  const whole = { ...project, roots: project.roots.length ? project.roots : [name] };
  const plan = planFor(whole);
  if (plan.model.includeLine) return { project: whole, plan };
  addIncludeLine(name, readFileSync(name));
  forgetMakefiles();
  return { project: whole, plan: planFor(whole) };
}

export function existingCopy(path: string): CopyHeader | undefined {
  if (!existsSync(path)) return undefined;
  const text = readFileSync(path, 'utf8');
  const header = headerOf(text);
  if (!header && text)
    throw new UserError(
      `${path} was not written by MakePlus, or its first line is damaged. Move it away, and run make+ --local.`,
    );
  if (header && header.format > COPY_FORMAT)
    throw new UserError(
      `${path} is from MakePlus v${header.version}, which is newer than this v${version}. ` +
        'Install that, or a later one.',
    );
  return header;
}

/** A binary that is there stays, and is kept in step, until --no-binary. */
function syncBinary(
  home: string,
  wanted: boolean | undefined,
  old: CopyHeader | undefined,
): string[] {
  const path = join(home, `makeplus-${PLATFORM}.gz`);
  const isOurs = old !== undefined && existsSync(path);
  if (wanted === false && isOurs) rmSync(path);
  if (!(wanted ?? isOurs)) return [];
  if (!isOurs || old.build !== buildId || wanted) {
    if (!isNative())
      throw new UserError(
        'This make+ runs on Node and has no native binary to bundle. Use one that has, or pass --no-binary.',
      );
    writeAtomically(path, gzipSync(readFileSync(process.execPath)));
  }
  return [path];
}

/** Notes on earlier copies, with the binaries unpacked for them. */
function clearNotes(home: string): void {
  const cache = join(home, 'cache');
  for (const name of existsSync(cache) ? readdirSync(cache) : []) {
    if (/^local-[0-9a-f]{12}$/.test(name))
      rmSync(join(cache, name), { recursive: true, force: true });
  }
}

export function bundleLocally(given: Project, binary: boolean | undefined): string {
  const { project, plan } = turnedOn(given);
  const { model } = plan;
  const makefile = basename(project.roots[0] ?? '');
  const included = includedCopy(model);
  const path =
    included ??
    `.makeplus/${DEFAULT_MAKEFILES.includes(makefile) ? '' : `${makefile.replace(/[^\w.-]/g, '_')}.`}make+.mk`;
  if (!isKnown(path))
    throw new UserError(
      'The path in the include line is known only when make runs. Write it plainly, as in: include .makeplus/make+.mk',
    );
  const home = dirname(path);
  const old = existingCopy(path);
  const copy = encode(copyOf(plan, project.roots, path));
  mkdirSync(home, { recursive: true });
  const binaries = syncBinary(home, binary, old);
  writeAtomically(path, copy);
  if (!included && model.includeLine) pointIncludeLineAt(model, model.includeLine.line, path);
  clearNotes(home);

  const checks = [...new Set(plan.expressions.map(({ expression }) => expression.name))].filter(
    (name) => LIBRARY.has(name),
  );
  return [
    `Bundled MakePlus v${version} into ${path} ` +
      `(${Math.ceil(copy.length / 1000)} kB${checks.length ? `, with ${checks.sort().join(', ')}` : ''}).`,
    `Commit ${[path, ...binaries, ...(included ? [] : [model.includeLine?.line.source.name])].join(' and ')}.`,
  ].join('\n');
}
