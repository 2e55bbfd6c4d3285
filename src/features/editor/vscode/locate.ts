// Finds the make+ that the extension starts, or says what to do.
import { execFile } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { promisify } from 'node:util';

export type Located = { readonly path: string } | { readonly problem: string };

const PATIENCE_MS = 30_000;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A relative entry would find a program of the project's own. */
function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

function fromSetting(setting: string, workspace: string): string | undefined {
  if (!setting.includes('/')) return onPath(setting);
  const text = setting
    .replace(/^~(?=\/)/, () => homedir())
    .replace('${workspaceFolder}', () => workspace);
  const path = resolve(workspace, text);
  return [path, join(path, 'make+')].find(isProgram);
}

export async function locate(setting: string, workspace: string): Promise<Located> {
  const path = setting ? fromSetting(setting, workspace) : onPath('make+');
  if (!path)
    return {
      problem: setting
        ? `The setting makeplus.path is '${setting}', and there is no such program. Mend it, or empty it to use PATH.`
        : 'There is no make+ on PATH. Install MakePlus, or put the path of make+ in the setting makeplus.path.',
    };
  try {
    const { stdout } = await promisify(execFile)(path, ['--help'], { timeout: PATIENCE_MS });
    if (stdout.includes('--lsp')) return { path };
    return {
      problem: `${path} has no language server. Install a later MakePlus, or name one in the setting makeplus.path.`,
    };
  } catch (error) {
    const said = (error as { stderr?: string }).stderr?.trim() || String(error);
    return { problem: `${path} does not start: ${said}` };
  }
}
