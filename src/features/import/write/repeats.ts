// Make builds a prerequisite once in a run, and a call each time. Where a run reaches a command twice,
// this picks the form that runs it as often as the source did.
import { type Call, type Command } from '../description/types.ts';
import { applies, callsIn, callTo } from '../description/uses.ts';
import { calling, keyOf, literalOf, valuesOfCall } from '../description/values.ts';
import { tooLarge } from '../source.ts';
import { callOf, isGuarded, mayRest, type Edge, type Graph } from './graph.ts';

const MAX_STEPS = 100_000;
const MAX_MENDS = 1_000;

const isApart = ({ kind }: Edge): boolean => kind === 'line' || kind === 'call';

export class Repeats {
  /** Calls that had to become lines. Making prerequisites of them again would never end. */
  private readonly lowered = new Set<Call>();

  constructor(private readonly graph: Graph) {}

  mend(root: Command): void {
    for (let mends = 0; mends < MAX_MENDS; mends++) if (!this.mendFirst(root)) return;
    root.fault ??= {
      place: root.place,
      text: 'no order of its calls runs each as often as it did',
    };
  }

  /** Follows a run of the root until a command is reached again, in a way that make would get wrong. */
  private mendFirst(root: Command): boolean {
    const { graph } = this;
    const paths = new Map<string, Edge[]>();
    const reached = new Set<Command>();
    let steps = 0;
    const visit = (command: Command, path: readonly Edge[]): boolean =>
      graph.edgesOf(command).some((edge) => {
        if (++steps > MAX_STEPS) tooLarge(`The calls of '${root.name}' expand without end`);
        const [callee] = literalOf(edge.call.name) ? graph.calleesOf(edge.call) : [];
        const here = [...path, edge];
        const start = here.findLast(isApart);
        if (
          !callee ||
          here.some(({ from }) => from === callee) ||
          start?.call.done?.includes(callee.name)
        )
          return false;
        const read = edge.call.words.filter(
          ({ key }) => !key || callee.parameters.some((one) => one.key === key),
        );
        const words = valuesOfCall({ ...edge.call, words: read }).slice(
          callee.name.includes('*') ? 0 : 1,
        );
        const key = [callee.name, ...words.map(keyOf)].join();
        const earlier = paths.get(key);
        if (graph.guarded.has(callee) && reached.has(callee)) return false;
        const other =
          callee.ignoresLaterWords && callee.parameters.some(({ isShared }) => !isShared);
        if (!earlier && other && reached.has(callee)) return this.leaveToRun(callee, root);
        reached.add(callee);
        if (
          !earlier &&
          callee.runsOnce &&
          start?.isLooped &&
          start !== edge &&
          this.runBeforeLoop(callee, here.slice(here.indexOf(start)))
        )
          return true;
        if (!earlier) return (paths.set(key, here), visit(callee, here));
        const fork = here.findIndex(({ call }, index) => call !== earlier[index]?.call);
        const [first, second] = [earlier.slice(fork), here.slice(fork)];
        if (fork < 0) return false;
        if (callee.runsOnce) return this.runOnce(callee, first, second);
        if (![...first, ...second].some(({ kind }) => kind === 'line'))
          return this.runAgain(callee, second);
        return [...graph.below(edge.call)].some(({ runsOnce }) => runsOnce) && visit(callee, here);
      });
    return visit(root, []);
  }

  /** Has the second way start with a call in a recipe, which is a run of its own. */
  private runAgain(callee: Command, [edge]: readonly Edge[]): boolean {
    if (!edge) return false;
    const { from, call } = edge;
    const lifted = this.graph.lifted.get(from) ?? [];
    const at = lifted.findIndex((step) => callOf(step) === call);
    // Needed twice at one time, it would rest the second time.
    if (at < 0 && callee.sources.length && !callee.status.length && !callee.needs.length)
      return false;
    this.lowered.add(call);
    const last = from.needs.at(-1);
    if (at >= 0) {
      const steps = lifted.splice(at);
      from.needs.splice(-steps.length);
      from.steps.unshift(...steps);
    } else if (last?.length === 1 && last[0] === call && !isGuarded(from) && !from.isScript) {
      from.needs.pop();
      from.steps.unshift({ text: calling(call) });
    } else
      from.needs = from.needs.map((stage) =>
        stage.map((one) => (one === call ? this.graph.inLine(from, call) : one)),
      );
    return true;
  }

  private runOnce(callee: Command, first: readonly Edge[], second: readonly Edge[]): boolean {
    const edges = [...second, ...first];
    const line = edges.find(({ kind }) => kind === 'line');
    if (line) return this.liftUpTo(line) || this.leaveToRun(callee, line.from);
    if (edges.some(({ kind }) => kind === 'call')) {
      const isSettled =
        this.graph.shared.has(callee) ||
        [first, second].every((path) => path.at(-1)?.kind === 'call');
      if (!isSettled) return Boolean(this.graph.shared.add(callee));
      // Equal calls do not meet across the makes of a group.
      return this.ungroup(callee, edges);
    }
    // A group knows what was built before it, and what its own members share.
    const isOneStage = first[0]?.from.needs.some((stage) =>
      [first, second].every(([edge]) => edge && stage.includes(edge.call)),
    );
    return this.ungroup(callee, isOneStage ? [...first.slice(1), ...second.slice(1)] : first);
  }

  private ungroup(callee: Command, edges: readonly Edge[]): boolean {
    const group = edges.findLast(({ kind }) => kind === 'group');
    if (!group) return false;
    if (this.graph.guard(callee)) return true;
    const { from, call } = group;
    this.graph.ungrouped.add(from);
    from.needs = from.needs.flatMap((stage) =>
      stage.includes(call) ? stage.map((one) => [one]) : [stage],
    );
    return true;
  }

  /** Makes a call in the middle of a recipe a prerequisite, after a command for the steps before it. */
  private liftUpTo({ from, call }: Edge): boolean {
    const { graph } = this;
    const at = from.steps.findIndex((step) => callOf(step) === call);
    const isDeferring = from.steps.slice(0, at).some(({ isDeferred }) => isDeferred);
    if (
      at < 0 ||
      this.lowered.has(call) ||
      isDeferring ||
      isGuarded({ ...from, preconditions: [] }) ||
      from.name.includes('*')
    )
      return false;
    if (
      graph.isMissing(call) ||
      graph.below(call).has(from) ||
      applies(valuesOfCall(call), 'output')
    )
      return false;
    graph.splitOff(from, at);
    graph.lift(from, 1);
    graph.lifted.delete(from);
    return true;
  }

  /** Only the run can tell which call comes first: one may be deferred, or stand under a condition. */
  private leaveToRun(callee: Command, caller: Command): boolean {
    if (this.graph.guard(callee)) return true;
    const text = `its calls would run '${callee.name}' again, which runs once`;
    if (!mayRest(callee)) caller.fault ??= { place: caller.place, text };
    return false;
  }

  /** That keeps the order only if it is the first thing that the loop does. */
  private runBeforeLoop(callee: Command, [start, ...later]: readonly Edge[]): boolean {
    if (!start || callee.parameters.some(({ isShared }) => !isShared)) return false;
    const { from, call } = start;
    const isFirst = ({ from: { needs, steps }, call: one }: Edge): boolean =>
      needs[0]?.includes(one) ?? callsIn([steps[0]?.text ?? []]).includes(one);
    if (!later.every(isFirst) || !callsIn([from.steps[0]?.text ?? []]).includes(call))
      return this.leaveToRun(callee, from);
    from.needs.push([callTo(callee.name)]);
    this.graph.lifted.delete(from);
    call.done = [...(call.done ?? []), callee.name];
    return true;
  }
}
