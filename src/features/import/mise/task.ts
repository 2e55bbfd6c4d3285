// One task of mise, as a command.
import { dirname, relative, resolve } from 'node:path';
import { newCommand, type Command, type Value } from '../description/types.ts';
import {
  join,
  joinAll,
  knownOf,
  NO,
  opened,
  quoted,
  ROOT,
  trimmed,
  under,
} from '../description/values.ts';
import { asOne } from '../shell/shapes.ts';
import { scan, sketch, withHoles } from '../shell/words.ts';
import { oneOf, attempt, byContent, cannot, Source } from '../source.ts';
import { fieldOf, headerOf, scriptsNamedIn, type Task } from './files.ts';
import { MISE_FOLDERS, type Scope } from './scope.ts';
import { RUNS_MISE, Steps, type Project } from './steps.ts';
import type { Located } from './toml.ts';
import { pinsOf } from './tools.ts';
import { Usage } from './usage.ts';

const KEYS = oneOf(`
  run run_windows file description alias aliases depends depends_post wait_for env vars tools dir hide
  confirm raw raw_args interactive sources outputs shell quiet silent usage extends output`);

export class TaskReader {
  private readonly command: Command;
  private readonly usage: Usage;
  private readonly scope: Scope;

  constructor(
    private readonly task: Task,
    private readonly project: Project,
  ) {
    const own = task.layers.at(-1) as Located;
    const isPrivate = this.field('hide')?.value === true;
    const description = this.field('description')?.string().trim() ?? '';
    this.command = newCommand(task.name, own.place, {
      aliases: [...task.aliases],
      isPrivate,
      description: isPrivate ? '' : description,
      comments: [
        ...own.comments,
        ...(isPrivate && description ? [` ${description.replaceAll('\n', ' ')}`] : []),
      ],
      original: task.script ? [`See ${task.script.name}`] : own.written,
      fault: project.fault,
      failsFast: true,
    });
    this.usage = new Usage(this.command);
    this.scope = project.scope.inTask(task.name, this.usage);
  }

  read(): Command {
    attempt(
      this.command.place,
      () => this.fill(),
      (fault) => void (this.command.fault = fault),
    );
    if (this.command.isPrivate) this.command.description = '';
    return this.command;
  }

  private field(key: string): Located | undefined {
    return fieldOf(this.task, key);
  }

  private fill(): void {
    const { command, scope, task, usage } = this;
    const { description, needs, unpinned } = this.project;
    for (const [key, one] of task.layers.flatMap((layer) => layer.entries()))
      if (key === 'run_windows')
        description.notes.push({ place: one.place, text: 'a branch for Windows is left out' });
      else if (!KEYS.has(key))
        return void (command.fault = { place: one.place, text: `its ${key}` });
    const steps = new Steps(task, command, scope, usage, this.project);
    const script = task.script ?? steps.scriptFile();
    const spec = this.field('usage');
    usage.read(spec ? opened(scope.render(spec)) : join(script ? headerOf(script, 'USAGE') : ''));

    const scripts = [...this.project.scripts];
    for (const layer of task.layers) {
      scope.addVars(layer.get('vars'));
      const { settings, dotenv, scripts: more } = scope.environment(layer.get('env'));
      command.environment.push(
        ...settings.map(({ name, value }) => ({
          name,
          value: value ?? cannot(`taking ${name} away from one task`),
        })),
      );
      command.dotenv.push(...dotenv);
      scripts.push(...more);
    }
    command.environment = command.environment.filter(
      (one, index, all) => all.findLastIndex(({ name }) => name === one.name) === index,
    );
    command.tools = pinsOf(this.field('tools'), scope, description, unpinned);
    const dir = this.field('dir') ?? this.project.folder;
    const folder = (command.folder = dir ? scope.render(dir) : NO);
    const calls = (key: string): Command['needs'][number] =>
      (this.field(key)?.items() ?? []).flatMap((one) => needs.calls(one, scope, task.name));
    const paths = (key: string): Value[] =>
      (this.field(key)?.items() ?? [])
        .filter((one) => !one.get('auto'))
        .map((one) => {
          const path = scope.render(one);
          return withHoles(path).startsWith('!')
            ? join('!', under(folder, trimmed(path, /^!/)))
            : under(folder, path);
        });
    const question = this.field('confirm');
    command.needs = needs.stages(calls('depends'));
    command.isInteractive = ['raw', 'interactive'].some((key) => this.field(key)?.value === true);
    command.after = calls('depends_post');
    command.sources = paths('sources');
    command.outputs = command.sources.length ? paths('outputs') : [];
    if (command.outputs.length)
      description.notes.push({ place: command.place, text: byContent(task.name) });
    command.questions = question ? [scope.render(question.get('message') ?? question)] : [];
    // Only a line can be silenced, or come after a sourced script.
    const copy = scripts.length || this.field('silent')?.value ? undefined : steps.copied(script);
    command.steps =
      this.field('file') || task.script ? [copy ?? steps.fileStep(script)] : steps.steps();
    const text = [script?.text, ...command.steps.map((step) => sketch(step.text))].join('\n');
    usage.export();
    this.finish(text, scripts, script);
  }

  private finish(text: string, scripts: readonly Value[], script?: Source): void {
    const { command, task } = this;
    const own = under(ROOT, [
      relative(
        this.project.description.root,
        (script ?? (task.layers.at(-1) as Located).source).path,
      ),
    ]);
    const facts = [
      ...MISE_FOLDERS,
      ['MISE_TASK_NAME', [task.name]],
      ['MISE_TASK_FILE', own],
      ['MISE_TASK_DIR', trimmed(own, /\/[^/]*$/)],
    ] as const;
    const { root, notes } = this.project.description;
    const folders = [
      root,
      resolve(root, knownOf(command.folder ?? NO) ?? '.'),
      dirname(script?.path ?? root),
    ];
    const all = [text, ...scriptsNamedIn(text, folders)].join('\n');
    for (const [, name] of text.matchAll(
      /\$\{?(MISE_(?:BIN|TASK_\w+|(?:DATA|CACHE|CONFIG|STATE)_DIR))\b(?!:?-)/g,
    ))
      if (!facts.some(([one]) => one === name))
        notes.push({
          place: command.place,
          text: `'${task.name}' reads ${name}, which make does not set`,
        });
    for (const [name, value] of facts)
      if (all.includes(name)) command.environment.push({ name, value });
    for (const { key, kind } of command.parameters)
      if (kind === 'rest' && text.includes(`usage_${key}`) && /\b(?:eval|xargs|shlex)\b/.test(text))
        notes.push({
          place: command.place,
          text: `in '${task.name}', usage_${key} has no quotes around a word with spaces`,
        });
    for (const { name, version } of this.project.unpinned)
      if (scan(text).commands.some(([program]) => program?.text === name))
        command.programs.push({ name, version: /^\d[\d.]*$/.test(version) ? version : '' });
    if (script && !command.isScript && RUNS_MISE.test(script.text))
      this.project.description.notes.push({
        place: script.place(1),
        text: `this script still runs mise. Have it run make+ instead`,
      });
    const silent = this.field('silent')?.value;
    const ending = { true: ' >/dev/null 2>&1', stdout: ' >/dev/null', stderr: ' 2>/dev/null' }[
      String(silent)
    ];
    if ((ending || scripts.length) && command.isScript)
      cannot('a script with a #! line that is silent, or whose environment comes from _.source');
    const start = joinAll(
      scripts.map((path) =>
        join('[ ! -f ', quoted(path), ' ] || . ', quoted(path), ' >/dev/null; '),
      ),
    );
    const isQuiet = Boolean(silent) || this.field('quiet')?.value === true;
    command.steps = command.steps.map((step) => ({
      ...step,
      isQuiet,
      text: step.together
        ? step.text
        : join(start, ending ? join(asOne(step.text), ending) : step.text),
    }));
  }
}
