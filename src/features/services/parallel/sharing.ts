// Splits the work of a parallel into jobs, so that what several members need is built once.
import { statOf } from '../../../model/disk.ts';
import { addTo } from '../../../model/names.ts';
import type { Database } from '../../../process/database.ts';

export interface Job {
  readonly label: string;
  readonly goals: readonly string[];
  /** The members among its goals. */
  readonly members: readonly string[];
  /** The members that need it, by their numbers. It waits for the jobs that more of them need. */
  readonly owners: readonly number[];
  /** What others have built and make would build again, each with the targets here that need it. */
  readonly borrowed: ReadonlyMap<string, string[]>;
}

export const comesBefore = (one: Job, other: Job): boolean =>
  one.owners.length > other.owners.length &&
  other.owners.every((owner) => one.owners.includes(owner));

export class Sharing {
  /** In the order in which make would finish them. */
  private readonly owners = new Map<string, number[]>();
  private readonly restless = new Map<string, boolean>();

  /** A service is described again by each make that needs it, and started once. */
  constructor(
    private readonly files: Database['files'],
    private readonly members: readonly string[],
    private readonly done: ReadonlySet<string>,
    private readonly isService: (name: string) => boolean,
  ) {
    members.forEach((member, index) => {
      for (const name of this.below([member], (one) => !this.isDone(one)))
        addTo(this.owners, name, index);
    });
  }

  jobs(): Job[] {
    const groups = new Map<string, string[]>();
    for (const [name, owners] of this.owners)
      if (!this.isDone(name)) addTo(groups, owners.join(), name);
    return [...groups.values()].flatMap((names) => this.jobFor(new Set(names)));
  }

  /** The options that have make take them as just made. A file that nothing here is older than is only old. */
  optionsFor({ borrowed }: Job): string[] {
    const timeOf = (name: string): number | undefined =>
      this.files.get(name)?.isPhony ? undefined : statOf(name)?.mtimeMs;
    return [...borrowed].flatMap(([name, users]) => {
      const time = timeOf(name) ?? Infinity;
      const isNew = time === Infinity || users.some((user) => (timeOf(user) ?? Infinity) < time);
      return ['-o', name, ...(isNew ? ['-W', name] : [])];
    });
  }

  private isDone(name: string): boolean {
    return this.done.has(name) && !this.isService(name);
  }

  private needs(name: string): string[] {
    const { prerequisites = [], orderOnly = [] } = this.files.get(name) ?? {};
    // Make 3.81 keeps a prerequisite's backslash, and would not find that name as a goal.
    return [...prerequisites, ...orderOnly].map((one) => one.replaceAll('\\:', ':'));
  }

  private below(names: readonly string[], enters: (name: string) => boolean): Set<string> {
    const [seen, finished] = [new Set<string>(), new Set<string>()];
    const visit = (name: string): void => {
      if (seen.has(name)) return;
      seen.add(name);
      if (enters(name)) this.needs(name).forEach(visit);
      finished.add(name);
    };
    names.forEach(visit);
    return finished;
  }

  /** Whether make may run a recipe for it however often that has run. */
  private isRestless(name: string): boolean {
    if (!this.restless.has(name)) {
      this.restless.set(name, false);
      const isAbsent = this.files.get(name)?.isPhony || !statOf(name);
      this.restless.set(name, isAbsent || this.needs(name).some((one) => this.isRestless(one)));
    }
    return this.restless.get(name) ?? false;
  }

  private hasWork(name: string): boolean {
    return [...this.below([name], () => true)].some((one) => this.files.get(one)?.hasRecipe);
  }

  private jobFor(group: ReadonlySet<string>): Job[] {
    const inner = new Set([...group].flatMap((name) => this.needs(name)));
    const members = this.members.filter((name) => group.has(name));
    const goals = [...group].filter(
      (name) => members.includes(name) || (!inner.has(name) && this.hasWork(name)),
    );
    if (!goals.length) return [];
    const services = [...this.below(goals, () => true)].filter(this.isService);
    const isOwn = (name: string): boolean => group.has(name) || this.isService(name);
    const walked = this.below([...services, ...goals], isOwn);
    const borrowed = new Map<string, string[]>();
    for (const user of [...walked].filter(isOwn))
      for (const name of this.needs(user))
        if (!isOwn(name) && this.isRestless(name) && this.hasWork(name))
          addTo(borrowed, name, user);
    const reached = this.below(goals, isOwn);
    return [
      {
        label: members[0] ?? goals[0] ?? '',
        goals: [...services.filter((name) => !reached.has(name)), ...goals],
        members,
        owners: this.owners.get(goals[0] ?? '') ?? [],
        borrowed,
      },
    ];
  }
}
