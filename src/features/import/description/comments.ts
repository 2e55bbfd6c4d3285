// Finds a place for each comment that a reader has passed over, as one above a setting or inside a task.
import type { Source } from '../source.ts';
import type { Comments, Description } from './types.ts';
import { partsIn, valuesOf } from './uses.ts';
import { inside, use } from './values.ts';

/** Each line of text that the description holds, less its `#`. */
function linesIn({ comments, variables, commands }: Description): Set<string> {
  const values = [...variables.map(use), ...commands.flatMap(valuesOf)];
  const parts = partsIn(values);
  const named = parts.flatMap((part) => (part.kind === 'variable' ? part.variable : []));
  const written: Comments = [
    ...comments,
    ...named.flatMap((one) => one.comments ?? []),
    ...commands.flatMap((one) => [
      ...one.comments,
      one.description,
      ...(one.fault ? one.original : []),
    ]),
    ...commands.flatMap(({ steps }) => steps.flatMap((step) => step.comments ?? [])),
    ...[...values, ...parts.flatMap(inside), ...named.map(({ value }) => value)]
      .flat()
      .filter((part) => typeof part === 'string'),
  ];
  return new Set(written.flatMap((text) => text?.split('\n').map(bare) ?? []));
}

const bare = (line: string): string => line.replace(/^[\s#]+/, '').trimEnd();

export function keepComments(description: Description, sources: readonly Source[]): void {
  const kept = linesIn(description);
  for (const { name, lines } of sources) {
    const commands = description.commands.filter(({ place }) => place.file === name);
    // A script that stays a file keeps its own.
    if (!commands.length || commands[0]?.original[0]?.startsWith('See ')) continue;
    const start = Math.min(...commands.map(({ place }) => place.line));
    lines.forEach((line, index) => {
      const isForTool =
        /^\s*#(?:!|:schema| *yaml-language-server| *https:..taskfile.dev)|\{\{/.test(line);
      if (!/^\s*#/.test(line) || isForTool || kept.has(bare(line)) || !bare(line)) return;
      const text = line.trim().slice(1);
      const holder = commands.find(
        ({ place, original }) => index + 1 < place.line + original.length,
      );
      if (index + 1 < start) description.comments = [...description.comments, text];
      else if (holder) holder.comments = [...holder.comments, text];
      else description.ending.push(text);
    });
  }
}
