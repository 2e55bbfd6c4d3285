// Builds the graph of what the goals depend on.
import { resolve } from 'node:path';
import { statOf } from '../model/disk.ts';
import type { Model, ReadRule, Use } from '../model/model.ts';
import { addTo, isPattern, isSpecialTarget, stemOf, UNKNOWN, withStem } from '../model/names.ts';
import {
  allTargets,
  defaultGoal,
  expressionOf,
  filledIn,
  namesIn,
  namesOf,
  phonyTargets,
  type Filling,
} from '../model/queries.ts';
import { wordOf } from '../model/words.ts';
import { libraryTraits } from '../plan/traits.ts';
import { UserError } from '../syntax/diagnostic.ts';
import { bareRule, printCheck, SKIP } from '../syntax/expression.ts';
import { didYouMean, nearest } from '../syntax/suggest.ts';
import { beside, makefileOf, splitGoal, type ReadModel } from './modules.ts';
import { isTaskCheck } from './targets.ts';

export interface GraphNode {
  /** An `end` is a branch that chooses no rule: it does nothing, or stops make. */
  readonly kind: 'target' | 'check' | 'end';
  readonly label: string;
  readonly edges: Edge[];
}

export interface Edge {
  readonly to: GraphNode;
  readonly label?: 'true' | 'false' | 'order-only';
}

const MAX_CHAIN = 4;

const end = (label: string): GraphNode => ({ kind: 'end', label, edges: [] });

/** What the goals depend on, as far as the makefiles tell. Each target is one node. */
export class Graph {
  private readonly nodes = new Map<string, GraphNode>();
  private readonly explicit = new Map<string, ReadRule[]>();
  private readonly patterns: ReadRule[];
  private readonly phony: Set<string>;

  /** `graphs` has those of the modules that have been read, by their makefiles. */
  constructor(
    private readonly model: Model,
    private readonly read: ReadModel,
    private readonly prefix = '',
    private readonly graphs = new Map<string, Graph>(),
  ) {
    graphs.set(resolve([...model.files.keys()][0] ?? ''), this);
    for (const rule of model.rules)
      for (const target of rule.targets) if (!isPattern(target)) addTo(this.explicit, target, rule);
    this.patterns = model.rules.filter(
      (rule) => rule.targets.some(isPattern) && rule.statement.recipe.length,
    );
    this.phony = phonyTargets(model);
  }

  /** With no goals, the default one; or every top target, if that would show nothing. */
  from(goals: readonly string[]): GraphNode[] {
    for (const goal of goals) this.demand(goal);
    const goal = defaultGoal(this.model)?.name;
    const tops = this.grow(goals.length ? goals : goal ? [goal] : []);
    if (
      goals.length ||
      tops.some(({ edges }) =>
        edges.some(({ to }) => to.kind === 'check' || !to.label.startsWith('+')),
      )
    )
      return tops;
    const all = this.grow(
      [...this.explicit.keys()].filter((name) => !isSpecialTarget(name) && !name.startsWith('+')),
    );
    const below = new Set(
      all.flatMap(({ edges }) =>
        edges.flatMap(({ to }) => (to.kind === 'check' ? to.edges.map((edge) => edge.to) : to)),
      ),
    );
    return all.filter((node) => !below.has(node) || tops.includes(node));
  }

  private demand(goal: string): void {
    if (this.inModule(goal, (graph, name) => (graph.demand(name), true))) return;
    if (this.exists(goal) || this.implicitRule(goal, 0)) return;
    const meant = nearest(goal, allTargets(this.model));
    throw new UserError(
      `There is no target '${this.prefix}${goal}'. ${didYouMean(meant && this.prefix + meant, 'see make +help')}.`,
    );
  }

  /** Runs `action` on the graph of the module that a name belongs to, in that module's folder. */
  private inModule<Result>(
    name: string,
    action: (graph: Graph, goal: string) => Result,
  ): Result | undefined {
    const found = splitGoal(this.model, name);
    const makefile = found && makefileOf(found.module);
    if (!found || !makefile) return undefined;
    return beside(makefile, (root) => {
      const prefix = `${this.prefix}${found.module.name}:`;
      const graph =
        this.graphs.get(resolve(root)) ??
        new Graph(this.read([root]), this.read, prefix, this.graphs);
      return action(graph, found.goal || (defaultGoal(graph.model)?.name ?? ''));
    });
  }

  private readonly pending: [string, GraphNode][] = [];

  private grow(names: readonly string[]): GraphNode[] {
    const tops = names.map((name) => this.target(name));
    for (let next; (next = this.pending.pop());)
      for (const edge of this.edgesOf(next[0])) next[1].edges.push(edge);
    return tops;
  }

  private target(name: string): GraphNode {
    let node = this.nodes.get(name);
    if (!node) {
      const label = this.prefix + name.replaceAll(UNKNOWN, '*');
      node = this.inModule(name, (graph, goal) => graph.grow([goal])[0]);
      this.nodes.set(name, (node ??= { kind: 'target', label, edges: [] }));
      this.pending.push([name, node]);
    }
    return node;
  }

  private chosen(name: string): GraphNode {
    return name === SKIP && !this.explicit.has(SKIP) ? end('skip') : this.target(name);
  }

  private exists(name: string): boolean {
    return this.explicit.has(name) || this.phony.has(name) || statOf(name) !== undefined;
  }

  private implicitRule(name: string, depth: number): { rule: ReadRule; stem: string } | undefined {
    if (depth > MAX_CHAIN || this.phony.has(name)) return undefined;
    for (const rule of this.patterns) {
      const stem = rule.targets
        .map((target) => (depth && target === '%' ? undefined : stemOf(target, name)))
        .find(Boolean);
      const canHave = (prerequisite: string): boolean =>
        this.exists(prerequisite) || this.implicitRule(prerequisite, depth + 1) !== undefined;
      if (
        stem &&
        namesIn(rule.prerequisites)
          .filter(isPattern)
          .every((pattern) => canHave(withStem(pattern, stem)))
      )
        return { rule, stem };
    }
    return undefined;
  }

  private edgesOf(target: string): Edge[] {
    const own = (this.explicit.get(target) ?? []).map((rule) => ({
      rule,
      stem: rule.targetPattern ? stemOf(rule.targetPattern, target) : undefined,
    }));
    const implicit =
      own.some(({ rule }) => rule.statement.recipe.length) || target.length > 1000
        ? undefined
        : this.implicitRule(target, 0);
    const edges = [...(implicit ? [implicit] : []), ...own].flatMap(({ rule, stem }) =>
      rule.prerequisites.map((word, index): Edge => ({
        to:
          typeof word === 'string'
            ? this.target(stem === undefined ? word : withStem(word, stem))
            : this.check(word, { values: word.values, target, stem, expand: this.model.expand }),
        label: index >= rule.orderOnlyFrom ? 'order-only' : undefined,
      })),
    );
    return [...new Map(edges.map((edge) => [edge.to, edge])).values()];
  }

  private check(use: Use, filling: Filling): GraphNode {
    const expression = expressionOf(use);
    if (!expression) return end(`malformed: ${use.lookup.written}`);
    if (libraryTraits(this.model, expression.name).includes('pins') && expression.args.length <= 2)
      return end(printCheck(expression));
    const label = printCheck(filledIn(expression, filling));
    if (wordOf(this.model, expression)) {
      const rules = this.model.features.flatMap(
        (feature) => feature.rulesOf?.(this.model, use) ?? [],
      );
      return {
        ...end(label),
        edges: rules.map((name) => ({ to: this.target(name) })),
      };
    }
    const isCommand =
      libraryTraits(this.model, expression.name).includes('command') && !expression.else;
    const branch = (label: 'true' | 'false', names: string[], otherwise: string): Edge[] =>
      names.length
        ? names.map((name) => ({ to: this.chosen(name), label }))
        : [{ to: end(otherwise), label }];
    const bare = isCommand ? undefined : bareRule(expression);
    const isTask = this.phony.has(filling.target ?? '') && isTaskCheck(this.model, use);
    const edges = [
      ...branch(
        'true',
        bare && this.explicit.has(bare) ? [bare] : namesOf(expression.then, filling),
        isTask ? 'run' : bare ? 'remake' : 'nothing',
      ),
      ...branch(
        'false',
        namesOf(expression.else, filling),
        expression.must || isCommand ? 'stop' : isTask ? 'skip' : 'nothing',
      ),
    ];
    return { kind: 'check', label, edges };
  }
}
