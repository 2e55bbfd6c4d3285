import { isPattern, overlap, patternOf } from '../model/names.ts';
import type { Plan } from './plan.ts';
import { assign, literal } from './quoting.ts';
import type { Sites } from './sites.ts';

/** The fewest lines that the recipe of each remembering target runs, by target or pattern. */
export function recipeLines({ expressions }: Plan, sites: Sites): string[] {
  const lines = new Map<string, { count: number; lenient: boolean }>();
  const lower = (name: string, other: { count: number; lenient: boolean }): void => {
    const known = lines.get(name) ?? other;
    lines.set(name, { count: Math.min(known.count, other.count), lenient: known.lenient && other.lenient && known.count === other.count });
  };
  for (const { site } of expressions.filter(({ traits }) => traits.includes('remembers')).flatMap(({ uses }) => uses)) {
    if (site) for (const target of site.rule.targets) lower(patternOf(target), sites.linesOf(site.rule));
  }
  const patterns = [...lines].filter(([name]) => isPattern(name));
  for (const [name] of patterns) for (const [other, counted] of patterns) if (overlap(name, other)) lower(name, counted);
  if (!lines.size) return [];
  return [
    `make+.line-patterns := ${literal(patterns.map(([name]) => name).join(' '))}`,
    ...[...lines].map(([name, { count, lenient }]) => assign(`make+.lines@${name}`, `$(if $(value make+.edited),1,${count}${lenient ? '-' : ''})`)),
  ];
}
