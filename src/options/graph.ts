// --graph: draws the graph as a tree, DOT or Mermaid.
import { Graph, type Edge, type GraphNode } from '../insight/graph.ts';
import type { ReadModel } from '../insight/modules.ts';
import { paint, printable } from '../insight/terminal.ts';
import { readThisRun, type Project } from '../model/project.ts';

const MAX_TREE_DEPTH = 100;

function tree(tops: GraphNode[]): string[] {
  const lines: string[] = [];
  const shown = new Set<GraphNode>();
  const draw = ({ to: node, label }: Edge, lead: string, indent: string, depth: number): void => {
    const name = printable(node.label);
    const text =
      node.kind === 'check'
        ? paint('cyan', `${name}?`)
        : node.kind === 'end'
          ? paint('dim', `(${name})`)
          : name;
    const branch =
      label === 'true'
        ? paint('green', 'true: ')
        : label === 'false'
          ? paint('yellow', 'false: ')
          : '';
    const cut = !node.edges.length
      ? ''
      : shown.has(node)
        ? ' (see above)'
        : depth >= MAX_TREE_DEPTH
          ? ' (and more)'
          : '';
    lines.push(
      lead + branch + text + paint('dim', (label === 'order-only' ? ' (order-only)' : '') + cut),
    );
    if (cut) return;
    shown.add(node);
    node.edges.forEach((edge, index) => {
      const isLast = index === node.edges.length - 1;
      draw(edge, indent + (isLast ? '└─ ' : '├─ '), indent + (isLast ? '   ' : '│  '), depth + 1);
    });
  };
  for (const top of tops) draw({ to: top }, '', '', 0);
  return lines;
}

/** Nodes get made-up ids, so that a name is only ever a label. */
function numbered(tops: GraphNode[]): Map<GraphNode, string> {
  const ids = new Map(tops.map((node, index) => [node, `n${index}`]));
  for (const node of ids.keys())
    for (const { to } of node.edges) if (!ids.has(to)) ids.set(to, `n${ids.size + tops.length}`);
  return ids;
}

function dot(tops: GraphNode[]): string[] {
  const ids = numbered(tops);
  const shapes = { target: 'box', check: 'diamond', end: 'plaintext' };
  const quote = (text: string): string =>
    `"${printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
  const attributes = ({ label }: Edge): string =>
    label === 'order-only' ? ' [style=dashed]' : label ? ` [label="${label}"]` : '';
  const body = [...ids].flatMap(([node, id]) => [
    `  ${id} [label=${quote(node.label)}, shape=${shapes[node.kind]}];`,
    ...node.edges.map((edge) => `  ${id} -> ${ids.get(edge.to)}${attributes(edge)};`),
  ]);
  return ['digraph make {', '  rankdir=LR;', ...body, '}'];
}

function mermaid(tops: GraphNode[]): string[] {
  const ids = numbered(tops);
  const brackets = { target: ['[', ']'], check: ['{', '}'], end: ['([', '])'] };
  const quote = (text: string): string =>
    `"${printable(text).replace(/[^\p{L}\p{N} ./,+!=()-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
  const arrow = ({ label }: Edge): string =>
    label === 'order-only' ? '-.->' : label ? `-->|${label}|` : '-->';
  return [
    'flowchart LR',
    ...[...ids].flatMap(([node, id]) => [
      `  ${id}${brackets[node.kind].join(quote(node.label))}`,
      ...node.edges.map((edge) => `  ${id} ${arrow(edge)} ${ids.get(edge.to)}`),
    ]),
  ];
}

export const GRAPH_FORMATS = new Map([
  ['tree', tree],
  ['dot', dot],
  ['mermaid', mermaid],
]);

export function graph(
  project: Project,
  draw: (tops: GraphNode[]) => string[],
  goals: readonly string[],
): string {
  const read: ReadModel = (roots) => readThisRun({ ...project, roots }).model;
  return draw(new Graph(read(project.roots), read).from(goals)).join('\n');
}
