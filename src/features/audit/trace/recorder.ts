// Follows the processes of a trace, and notes what each does with files under the recipe that it belongs to.
import { basename, resolve } from 'node:path';
import { addTo } from '../../../model/names.ts';
import { noteAccess } from './accesses.ts';
import { Job, type Make } from './jobs.ts';
import { listsOf, operandsOf, unescaped, type Call } from './lines.ts';
import { realPath, type Places } from './places.ts';

const JOB = 'MAKEPLUS_AUDIT_JOB';
const CACHE_VARIABLES =
  `TMPDIR GOCACHE GOMODCACHE GOTMPDIR XDG_CACHE_HOME CCACHE_DIR SCCACHE_DIR npm_config_cache
  PIP_CACHE_DIR UV_CACHE_DIR PYTHONPYCACHEPREFIX MAKEPLUS_CACHE_DIR`.split(/\s+/);
/** Git reads files for these only to see whether they have changed. */
const GIT_SURVEYS = /^(?:status|describe|diff(?:-index|-files)?|ls-files|update-index)$/;
/** No path is longer. */
const MOST_GIVEN = 4096;
const LINE_SCRIPT = /\/state\/\d+\/line[^/]*$/;

/** Its threads share it. */
interface Process {
  readonly pid: number;
  folder: string;
  /** The folder and the arguments of its last execve. */
  start?: { folder: string; args: string };
  job?: Job;
  /** What it touches is not the recipe's doing. */
  isMuted: boolean;
  /** The make that it is, and the make that has started it for a line or a $(shell). */
  make?: Make;
  startedBy?: Make;
  isLine?: boolean;
  /** It runs a $(shell) of that make. */
  shellOf?: Make;
  /** By its name, it is a make, though it has not read the marker. */
  seemsMake?: boolean;
}

function valueIn(settings: readonly string[], name: string): string | undefined {
  const setting = settings.find((one) => one.startsWith(name) && one[name.length] === '=');
  return setting && unescaped(setting.slice(name.length + 1));
}

export class Recorder {
  readonly makes: Make[] = [];
  /** Programs that are known to fail under a tracer. */
  readonly touchy = new Set<'sudo' | 'LeakSanitizer'>();
  /** The first process has ended. */
  hasEnded = false;
  private first?: number;
  private readonly processes = new Map<number, Process>();
  /** A child's calls may come before the call that has made it. */
  private readonly early = new Map<number, Call[]>();

  /** `marker` is the makefile that every make reads first. */
  constructor(
    private readonly places: Places,
    private readonly marker: string,
  ) {}

  hear(call: Call): void {
    const { pid, name } = call;
    if (this.hasEnded) return;
    if (this.first === undefined)
      this.processes.set((this.first = pid), { pid, folder: this.places.start, isMuted: false });
    const process = this.processes.get(pid);
    if (!process) return addTo(this.early, pid, call);
    if (name === 'exit') this.end(process, call);
    else if (/^(?:clone|v?fork)/.test(name)) this.fork(process, call);
    else if (name.startsWith('execve')) this.execute(process, call);
    else if (name.endsWith('chdir')) this.changeFolder(process, call);
    else if (call.opened === this.marker) this.becomeMake(process);
    else if (call.opened?.includes('san.so') && /lib[al]san/.test(call.opened))
      this.touchy.add('LeakSanitizer');
    else if (process.job && !process.isMuted)
      noteAccess(process.job, call, process.folder, this.places);
  }

  private fork(parent: Process, { args, result: pid }: Call): void {
    const { folder, job, isMuted, make } = parent;
    const child = make
      ? { pid, folder, isMuted: true, startedBy: make }
      : { pid, folder, job, isMuted };
    this.processes.set(pid, args.includes('CLONE_THREAD') ? parent : child);
    const calls = this.early.get(pid) ?? [];
    this.early.delete(pid);
    for (const call of calls) this.hear(call);
  }

  private end(process: Process, { pid, result }: Call): void {
    this.processes.delete(pid);
    if (pid !== process.pid) return;
    const { make, job, isLine, seemsMake } = process;
    if (make) make.status = result;
    if (job && isLine) job.hasFailed = result !== 0;
    if (job && seemsMake && !make) job.hasHiddenMake = true;
    this.hasEnded = pid === this.first;
  }

  private changeFolder(process: Process, call: Call): void {
    const named = /^\d+<([^>]*)>/.exec(call.args)?.[1];
    const path = named ? unescaped(named) : (operandsOf(call)[0]?.path ?? '.');
    process.folder = realPath(path.startsWith('/') ? path : `${process.folder}/${path}`);
  }

  private execute(process: Process, call: Call): void {
    // A make that has remade its makefiles starts over.
    if (process.make) return;
    const { words, settings } = listsOf(call.args);
    const program = basename(words[0] ?? '');
    const mark = valueIn(settings, JOB);
    if (process.startedBy) this.startLine(process, process.startedBy, mark, settings);
    else if (process.shellOf) this.noteChoice(process.shellOf, settings);
    process.start = { folder: process.folder, args: call.args };
    const { job } = process;
    if (!job) return;
    if (program === 'sudo') this.touchy.add('sudo');
    // line.sh empties the mark before it looks at a task's outputs.
    const isOurs = mark === '' || words.slice(0, 4).some((word) => LINE_SCRIPT.test(word));
    process.isMuted =
      isOurs ||
      valueIn(settings, 'MAKEPLUS_SERVICE') !== job.make.env.MAKEPLUS_SERVICE ||
      (program === 'git' && words.some((word) => GIT_SURVEYS.test(word)));
    process.seemsMake =
      /^g?make$/.test(program) &&
      !valueIn(settings, 'MAKEFILES')?.includes(this.marker) &&
      !words.some((word) => /^(?:-v|-h|--version|--help)$/.test(word));
    if (process.isMuted) return;
    job.hasRun ||= program !== 'true';
    job.compiles ||= /^(?:cc1|clang)/.test(program);
    for (const name of CACHE_VARIABLES) {
      const folder = valueIn(settings, name);
      if (folder) job.caches.add(resolve(process.folder, folder));
    }
    noteAccess(
      job,
      { ...call, args: call.args.slice(0, call.args.indexOf('", [') + 1) },
      process.folder,
      this.places,
    );
  }

  /** A $(shell) gets no mark, or the one that its make has inherited. */
  private startLine(
    process: Process,
    make: Make,
    mark: string | undefined,
    settings: readonly string[],
  ): void {
    process.startedBy = undefined;
    const name = mark === make.env[JOB] ? '' : (mark?.replace(/^\d* /, '') ?? '');
    if (!name) return void (process.shellOf = make);
    const job =
      make.jobs.get(name) ?? new Job(make, name, valueIn(settings, 'MAKEPLUS_AUDIT_NEEDS') ?? '');
    if (!make.jobs.has(name))
      for (const setting of settings.filter(
        (one) => !one.startsWith('MAKE') && one.length < MOST_GIVEN,
      )) {
        const [key = '', value = ''] = unescaped(setting).split(/=(.*)/s);
        if (make.env[key] !== value) job.given.set(key, value);
      }
    make.jobs.set(name, job);
    Object.assign(process, { job, isLine: true });
  }

  private noteChoice({ choices }: Make, settings: readonly string[]): void {
    const [target, rules] = valueIn(settings, 'MAKEPLUS_AUDIT_CHOSE')?.split(' | ') ?? [];
    if (target) for (const rule of rules?.split(' ') ?? []) addTo(choices, target, rule);
  }

  /** A make that a $(shell) has started does no recipe's work. */
  private becomeMake(process: Process): void {
    const { start, job, folder, pid } = process;
    if (process.make || !start || (!job && pid !== this.first)) return;
    const { words, settings } = listsOf(start.args);
    const program = unescaped(/"(.*?)", \[/.exec(start.args)?.[1] ?? '');
    process.make = {
      startedIn: start.folder,
      folder,
      command: [program, ...words.slice(1).map(unescaped)],
      env: Object.fromEntries(settings.map((setting) => unescaped(setting).split(/=(.*)/s, 2))),
      parent: job,
      jobs: new Map(),
      choices: new Map(),
    };
    process.isMuted = true;
    this.makes.push(process.make);
  }
}
