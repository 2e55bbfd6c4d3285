// --update: brings the project's copy up to date.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { version } from 'embedded';
import { readThisRun, type Project } from '../../model/project.ts';
import { UserError } from '../../syntax/diagnostic.ts';
import { includedCopy } from './include-line.ts';
import { bundleLocally, existingCopy } from './local.ts';

const SCRIPT = '.make+';

function settingIn(script: string, name: string): string {
  return new RegExp(`^mp_${name}='(.*)'$`, 'm').exec(script)?.[1] ?? '';
}

function isNewer(one: string, other: string): boolean {
  return one.localeCompare(other, 'en', { numeric: true }) > 0;
}

function updateCopy(project: Project, path: string): string {
  const old = existingCopy(path)?.version;
  if (old && isNewer(old, version))
    throw new UserError(
      `${path} is v${old}, which is newer than the installed v${version}. It was left as it is.`,
    );
  bundleLocally(project, undefined);
  return `MakePlus in ${path}: ${old ? `v${old}` : 'none'} -> v${version}`;
}

/** The user's own wget or curl does it, as in the include line, so their proxy and certificate settings hold. */
function download(url: string, path: string): boolean {
  const tools: [string, string[]][] = [
    ['curl', ['-fsSL', '--max-time', '60', '-o', path, url]],
    ['wget', ['-q', '-T', '30', '-t', '2', '-O', path, url]],
  ];
  for (const [tool, args] of tools) {
    const { status, error } = spawnSync(tool, args, { stdio: 'ignore' });
    if (!error) return status === 0;
  }
  throw new UserError('Updating needs curl or wget, and there is neither on PATH.');
}

/** The new script takes the old one's place only after it has fetched and verified its own binary. */
function updateScript(includeLine: string): string {
  const old = readFileSync(SCRIPT, 'utf8');
  const url = (
    process.env.MAKEPLUS_URL ||
    /(\w+:\/\/[^\s$'"]+)\/\.make\+/.exec(includeLine)?.[1] ||
    settingIn(old, 'url')
  ).replace(/\/+$/, '');
  if (!url)
    throw new UserError(`${SCRIPT} names no host. Set MAKEPLUS_URL to the address of a release.`);
  const fresh = `${SCRIPT}.${process.pid}.new`;
  const fail = (why: string): never => {
    throw new UserError(`${why}. v${settingIn(old, 'version')} is still in use.`);
  };
  try {
    if (!download(`${url}/${SCRIPT}`, fresh)) fail(`${url}/${SCRIPT} could not be fetched`);
    const script = readFileSync(fresh, 'utf8');
    if (!settingIn(script, 'id') || !script.endsWith('\nmp_start\n'))
      fail(`${url}/${SCRIPT} is cut off, or is not MakePlus's`);
    const { status } = spawnSync('sh', ['-c', `. ./${fresh}`], {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, MAKEPLUS_URL: url },
    });
    if (status !== 0) fail('The new version could not be installed');
    renameSync(fresh, SCRIPT);
    const oldId = settingIn(old, 'id');
    if (/^[0-9a-f]{12}$/.test(oldId) && oldId !== settingIn(script, 'id'))
      rmSync(`.makeplus/cache/${oldId}`, { recursive: true, force: true });
    return `MakePlus in ${SCRIPT}: v${settingIn(old, 'version')} -> v${settingIn(script, 'version')}`;
  } finally {
    rmSync(fresh, { force: true });
  }
}

export function update(project: Project): string {
  const { model } = readThisRun(project);
  const copy = includedCopy(model);
  if (copy) return updateCopy(project, copy);
  const includeLine = model.includeLine?.line.raw ?? '';
  if (includeLine.includes(SCRIPT) && existsSync(SCRIPT)) return updateScript(includeLine);
  return `There is no copy in this project to update: it uses make+ itself, v${version}.`;
}
