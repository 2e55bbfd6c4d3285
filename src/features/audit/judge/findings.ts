// Compares what each recipe has touched with what its rule declares.
import { Covering } from './covering.ts';
import { closure, workersUnder, type Graph } from './graph.ts';
import type { Target } from './target.ts';
import { Touched } from './touched.ts';

/** In the order in which they count, where one path would give a target several. */
export const KINDS = [
  'shared-output',
  'missing-need',
  'undeclared-input',
  'undeclared-output',
] as const;

export interface Finding {
  readonly kind: (typeof KINDS)[number];
  readonly target: Target;
  /** Absolute. */
  readonly path: string;
  /** The other target that wrote the file. */
  readonly by?: Target;
  /** The target's `changed` leaves the file out only because git ignores it. */
  readonly isHiddenByGit?: boolean;
}

function* sharedOutputs(graph: Graph, touched: Touched): Generator<Finding> {
  for (const [path, writers] of touched.writers)
    for (const [index, target] of writers.entries()) {
      const by = writers.slice(0, index).find((other) => graph.areRivals(target, other));
      if (by) yield { kind: 'shared-output', target, path, by };
    }
}

function* missingNeeds(graph: Graph, touched: Touched): Generator<Finding> {
  for (const target of graph.workers) {
    // The name of a file that has a rule is enough, whichever recipe has written it.
    const named = new Set(target.sure.filter(({ hasRecipe }) => hasRecipe).map(({ path }) => path));
    for (const path of touched.readsOf(target).filter((one) => !named.has(one))) {
      const makers = touched.makersOf(path);
      const earlier = makers.filter(
        (maker) => target.sure.includes(maker) || !graph.waitsFor(maker, target),
      );
      const [by] = earlier;
      if (by && earlier.every((maker) => graph.areRivals(target, maker)))
        yield { kind: 'missing-need', target, path, by };
    }
  }
}

/** A target that rests keeps its sub-makes from running, so what those touch counts for it too. */
function* undeclared(graph: Graph, touched: Touched, covering: Covering): Generator<Finding> {
  for (const target of graph.workers) {
    const { declared, job } = target;
    if (declared.words.has('service')) continue;
    const writes = touched.allWritesOf(target);
    if (!graph.alwaysRuns(target) && !job?.hasFailed) {
      const reads = new Map<string, Target>();
      for (const one of closure([target], workersUnder))
        for (const path of one.isOurs ? [] : touched.readsOf(one))
          if (
            !writes.has(path) &&
            !covering.isAccepted(one, path) &&
            (one === target || path !== one.path)
          )
            reads.set(path, one);
      for (const path of covering.missedBy(target, reads).filter(touched.isFile)) {
        const by = touched.makersOf(path).find(({ identity }) => identity !== target.identity);
        if (!by && touched.makersOf(path).length) continue;
        yield {
          kind: 'undeclared-input',
          target,
          path,
          by,
          isHiddenByGit: covering.isHiddenByGit(target, path),
        };
      }
    }
    if (declared.outputs.length || declared.words.has('cache'))
      for (const path of writes)
        if (touched.isLeft(target, path) && !covering.isOutput(target, path))
          yield { kind: 'undeclared-output', target, path };
  }
}

export function findingsOf(graph: Graph, startedAt: number): Finding[] {
  const touched = new Touched(graph, startedAt);
  const covering = new Covering(graph, touched);
  const taken = new Set<string>();
  const keyOf = ({ identity }: Target, path: string): string => `${identity}\0${path}`;
  const all = [
    ...sharedOutputs(graph, touched),
    ...missingNeeds(graph, touched),
    ...undeclared(graph, touched, covering),
  ];
  return all.filter(({ kind, target, path, by }) => {
    if (taken.has(keyOf(target, path))) return false;
    const parties = kind === 'shared-output' && by ? [target, by] : [target];
    for (const party of parties) taken.add(keyOf(party, path));
    return !parties.some((party) => covering.isAccepted(party, path));
  });
}
