// The chain of targets, each needed by the next, that took longest. No -j can make the build faster than that.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Feature } from '../../model/model.ts';
import { addTo, isKnown } from '../../model/names.ts';
import { namesIn, usesIn } from '../../model/queries.ts';
import { thisWorld } from '../../model/read.ts';
import { walk } from '../../model/walk.ts';
import { ownSeconds, type Make, type Target } from './targets.ts';

/** For all the makefiles together. */
const READING_MS = 300;

interface Chain {
  readonly seconds: number;
  readonly last?: Target;
}

/** For each target with no recipe, what it stands for; or nothing where only make can tell. */
type Groups = Map<string, string[] | undefined>;

export class CriticalPath {
  private readonly chains = new Map<Target, Chain & { before?: Target; inner?: Target }>();
  private readonly groups = new Map<string, Groups>();
  /** The makes of a parallel share their targets, as does the one above them. */
  private readonly peers = new Map<Target | undefined, Map<string, Target[]>>();
  private readonly deadline = Date.now() + READING_MS;

  constructor(
    private readonly targets: readonly Target[],
    private readonly features: readonly Feature[],
  ) {
    for (const target of targets) {
      const { parent, folder } = target.make;
      if (!this.peers.has(parent)) this.peers.set(parent, new Map());
      addTo(this.peers.get(parent) as Map<string, Target[]>, `${folder}\0${target.name}`, target);
    }
  }

  find(): Target[] {
    // In the order of their starts, each finds the chains of what it needs there already.
    for (const target of this.targets) this.chainOf(target);
    return this.listed(this.longest(this.targets.filter(({ make }) => !make.parent)).last);
  }

  private listed(last: Target | undefined): Target[] {
    const parts: Target[][] = [];
    for (let target = last; target; target = this.chains.get(target)?.before)
      parts.push([...this.listed(this.chains.get(target)?.inner), target]);
    return parts
      .reverse()
      .flat()
      .filter(({ outcome }) => outcome !== 'skipped');
  }

  private longest(targets: readonly Target[]): Chain {
    return targets
      .map((target) => this.chainOf(target))
      .reduce((best, chain) => (chain.seconds >= best.seconds ? chain : best), { seconds: 0 });
  }

  private chainOf(target: Target): Chain {
    const known = this.chains.get(target);
    if (known) return known;
    this.chains.set(target, { seconds: 0 });
    const [before, inner] = [this.longest(this.neededBy(target)), this.longest(target.children)];
    const own = target.outcome === 'skipped' ? 0 : ownSeconds(target);
    const chain = {
      seconds: before.seconds + inner.seconds + own,
      last: target,
      before: before.last,
      inner: inner.last,
    };
    this.chains.set(target, chain);
    return chain;
  }

  /** Make names only direct prerequisites, so the makefile has to say what stands behind one with no recipe. */
  private neededBy(target: Target): Target[] {
    const { make, start } = target;
    const peers = this.peers.get(make.parent) as Map<string, Target[]>;
    const [names, found] = [new Set(target.needs), [] as Target[]];
    let isUnsure = false;
    for (const name of names) {
      const ran = peers.get(`${make.folder}\0${name}`);
      if (ran) found.push(...ran);
      else if (!name.startsWith('+') && !/\.\w+$/.test(name)) {
        const groups = this.groupsOf(make);
        for (const member of groups.get(name) ?? []) names.add(member);
        isUnsure ||=
          !groups.get(name) && (groups.has(name) || !existsSync(resolve(make.folder, name)));
      }
    }
    const earlier = (one: Target): boolean => one !== target && one.start <= start;
    if (!isUnsure) return found.filter(earlier);
    // What it waited for is then most likely what ended last before it.
    const ended = [...make.targets.values()].filter((one) => earlier(one) && one.end <= start);
    return [
      ...found.filter(earlier),
      ...ended.sort((one, other) => other.end - one.end).slice(0, 1),
    ];
  }

  private groupsOf({ folder, makefile }: Make): Groups {
    const key = `${folder}\0${makefile}`;
    if (!this.groups.has(key)) this.groups.set(key, this.readGroups(folder, makefile));
    return this.groups.get(key) as Groups;
  }

  private readGroups(folder: string, makefile: string): Groups {
    const [groups, home]: [Groups, string] = [new Map(), process.cwd()];
    const isOverdue = (): boolean => Date.now() > this.deadline;
    if (isOverdue()) return groups;
    try {
      process.chdir(folder);
      const { features } = this;
      const model = walk({
        features,
        roots: [makefile],
        learned: [],
        world: thisWorld(),
        isOverdue,
      });
      for (const { targets, prerequisites } of model.rules) {
        const names = namesIn(prerequisites);
        const isSure = names.every(isKnown) && !usesIn(prerequisites).length;
        for (const name of targets) {
          const earlier = groups.has(name) ? groups.get(name) : [];
          groups.set(name, isSure && earlier ? [...earlier, ...names] : undefined);
        }
      }
    } catch {
      // The times will have to do.
    }
    process.chdir(home);
    return groups;
  }
}
