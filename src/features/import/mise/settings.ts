// Lists what mise's configuration asks for, and a Makefile does not do.
import type { Description } from '../description/types.ts';
import type { Located } from './toml.ts';

/** These change what a task does. */
const FAULTS = `
  env_path vars._ settings.env_file settings.env settings.cd settings.unix_default_file_shell_args
  settings.task.skip settings.task.skip_depends settings.task.timeout settings.task.disable_paths
  settings.task_skip settings.task_skip_depends settings.task_timeout settings.task_disable_paths
  task_config.cascade task_config.global_env`;

const NOTES: Readonly<Record<string, string>> = {
  'hooks watch_files': 'is for a shell with mise in it, and is left out',
  'deps prepare': 'is left out, so nothing is installed before a command',
  'monorepo_root experimental_monorepo_root': 'is left out. Import each project below by itself',
  redactions: 'is left out, so the output hides nothing',
  'alias tool_alias plugins settings.disable_tools settings.idiomatic_version_file_enable_tools':
    'is left out, so look over the pins',
  'settings.python.uv_venv_auto': "is left out, so uv's virtual environment is not on PATH",
  'settings.jobs settings.raw': 'is left out, so all the rules of a parallel start together',
};

export function noteSettings(config: Located, { notes, faults }: Description): void {
  const found = (paths: string): [string, Located][] =>
    paths
      .trim()
      .split(/\s+/)
      .flatMap((path): [string, Located][] => {
        const one = path
          .split('.')
          .reduce((table: Located | undefined, key) => table?.get(key), config);
        return one?.value && one.items().length ? [[path, one]] : [];
      });
  for (const [path, { place }] of found(FAULTS)) faults.push({ place, text: path });
  for (const [paths, text] of Object.entries(NOTES))
    for (const [path, { place }] of found(paths)) notes.push({ place, text: `${path} ${text}` });
}
