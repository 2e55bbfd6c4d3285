// One target of one make: what it declares, and what its recipe did.
import { basename, resolve } from 'node:path';
import { readMakefile, statOf } from '../../../model/disk.ts';
import type { Entry } from '../../../process/database.ts';
import { collapse, logicalLines, sourceOf } from '../../../syntax/lines.ts';
import { decode, words } from '../../../syntax/text.ts';
import type { Job, Make } from '../trace/jobs.ts';
import { realPath } from '../trace/places.ts';
import { declaredFor, type Declared } from './declared.ts';
import { isToolsOwn, PACKAGES } from './quiet.ts';
import type { Rules } from './reading.ts';

/** Make 3.81 keeps the backslash of a colon among prerequisites. */
export const plainName = (name: string): string =>
  name.replaceAll('\\:', ':').replace(/^(?:\.\/+)+(?=.)/, '');
const isStandIn = (name: string): boolean => /^(?:\+|\.\+(?!run-|parallel-)|\.WAIT$)/.test(name);

/** A make that has run recipes, and its targets. */
export class Run {
  private readonly targets = new Map<string, Target>();
  readonly makefiles: ReadonlySet<string>;

  constructor(
    readonly make: Make,
    readonly rules: Rules,
    /** The target whose recipe has started it. */
    readonly parent: Target | undefined,
  ) {
    this.makefiles = new Set(rules.makefiles.map(realPath));
    parent?.subRuns.push(this);
  }

  get goals(): Target[] {
    const { goals, defaultGoal } = this.rules.database;
    return (goals.length ? goals : [defaultGoal]).map((name) => this.target(name));
  }

  get workers(): Target[] {
    return [...new Set([...this.make.jobs.keys()].map((name) => this.target(name)))];
  }

  target(given: string): Target {
    const name = plainName(given);
    const target = this.targets.get(name) ?? new Target(this, name);
    this.targets.set(name, target);
    return target;
  }
}

export class Target {
  readonly job?: Job;
  readonly entry?: Entry;
  readonly declared: Declared;
  readonly subRuns: Run[] = [];
  /** For a module's goal, that goal in the module's own makes. */
  readonly standsFor: Target[] = [];
  /** Absolute, and through any link. */
  readonly path: string;
  private edges?: { normal: Target[]; sure: Target[] };

  constructor(
    readonly run: Run,
    readonly name: string,
  ) {
    const { make, rules } = run;
    this.job = make.jobs.get(name) ?? make.jobs.get(name.replaceAll(':', '\\:'));
    this.entry = rules.database.files.get(name);
    const isImplicit = this.entry?.isImplicit || (this.job !== undefined && !this.entry?.hasRecipe);
    this.declared = declaredFor(rules.model, name, isImplicit, this.job?.given);
    this.path = realPath(resolve(make.folder, name));
  }

  /** The same for the same target in another make. */
  get identity(): string {
    return this.isFile
      ? this.path
      : `${this.run.make.folder}\0${this.run.rules.makefiles[0]}\0${this.name}`;
  }

  /** A rule that MakePlus has added, such as that of a call. */
  get isOurs(): boolean {
    return /^\.?\+/.test(this.name);
  }

  get hasRecipe(): boolean {
    return this.job !== undefined || Boolean(this.entry?.hasRecipe);
  }

  private exists?: boolean;

  /** Make removes an intermediate file again. */
  get isFile(): boolean {
    this.exists ??=
      Boolean(this.job?.writes.has(this.path)) ||
      (statOf(this.path) !== undefined && !this.onlySharesName());
    return this.exists && !this.entry?.isPhony;
  }

  /** A task such as "test" may have the name of a folder that it only reads. */
  private onlySharesName(): boolean {
    const isInside = (path: string): boolean =>
      path.startsWith(`${this.path}/`) && !isToolsOwn(path.slice(this.path.length));
    const { declared, job, path } = this;
    return (
      declared.remembers &&
      Boolean(statOf(path)?.isDirectory()) &&
      !PACKAGES.test(basename(path)) &&
      ![...(job?.writes ?? [])].some(isInside)
    );
  }

  /** The prerequisites that can make it run again. */
  get normal(): readonly Target[] {
    return (this.edges ??= this.findEdges()).normal;
  }

  /** All that make builds before it, even in a clean folder. There, the .d file that its recipe writes is missing. */
  get sure(): readonly Target[] {
    return (this.edges ??= this.findEdges()).sure;
  }

  private findEdges(): { normal: Target[]; sure: Target[] } {
    const { entry, declared, run } = this;
    const [now = [], nowOrderOnly = []] = (this.job?.needs ?? '')
      .split(/(?:^| )\|(?: |$)/)
      .map(words);
    const listed = [...(entry?.prerequisites ?? []), ...(entry?.orderOnly ?? [])];
    const late = this.namesInOwnMakefiles();
    const known = listed.filter((name) => {
      const left = late.get(name) ?? 0;
      if (left) late.set(name, left - 1);
      return !left || (run.rules.dropsRepeats && entry?.wasExpanded);
    });
    // One run of a recipe may make several targets.
    const fellows = this.job
      ? []
      : (entry?.alsoMakes ?? []).filter((name) => run.make.jobs.has(name));
    const toTargets = (names: readonly string[]): Target[] =>
      [...new Set(names)]
        .filter((name) => !isStandIn(name) && name !== this.name)
        .map((name) => run.target(name));
    const chosen = run.make.choices.get(this.name) ?? [];
    const others = [
      ...declared.rules,
      ...chosen.filter(
        (name) => !declared.orderOnly.includes(name) && !nowOrderOnly.includes(name),
      ),
      ...fellows,
    ];
    const live = [...now, ...nowOrderOnly].filter((name) => !late.has(name));
    return {
      normal: toTargets([...(entry?.prerequisites ?? []), ...now, ...others]),
      sure: toTargets([...known, ...live, ...others, ...declared.orderOnly]),
    };
  }

  /** How often each prerequisite stands in the makefiles that its own recipe has written. */
  private namesInOwnMakefiles(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const path of this.job?.writes ?? []) {
      if (path === this.path || !this.run.makefiles.has(path)) continue;
      const text = decode(readMakefile(path) ?? Buffer.alloc(0));
      for (const { raw } of logicalLines(sourceOf(path, text))) {
        const [targets = [], names = []] = collapse(raw).split(':', 2).map(words);
        if (targets.map(plainName).includes(this.name))
          for (const name of names.map(plainName)) counts.set(name, (counts.get(name) ?? 0) + 1);
      }
    }
    return counts;
  }
}
