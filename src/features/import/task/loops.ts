// A `for` of Task.
import type { Value } from '../description/types.ts';
import { apply, join, joinAll, quoted, literalOf, trimmed } from '../description/values.ts';
import { spansLines, withHoles } from '../shell/words.ts';
import { cannot, tooLarge } from '../source.ts';
import { each, fieldsOf, list, map, text, wordList, type Datum } from '../description/data.ts';
import type { Task } from './files.ts';
import { splitAt } from './lists.ts';
import type { Scope } from './scope.ts';
import type { Node } from './yaml.ts';

const MAX_ROUNDS = 2_000;

/** A scope for each round; or, if only the run can count them, a way to write the loop. */
export function roundsOf(
  task: Task,
  node: Node,
  scope: Scope,
): Scope[] | ((body: (scope: Scope) => Value) => Value) {
  const loop = node.get('for');
  if (!loop) return [scope];
  const name = loop.textAt('as') ?? 'ITEM';
  const datum = itemsOf(task, loop, scope);
  if (datum.entries)
    return [...datum.entries].map(([key, item]) => scope.with({ [name]: item, KEY: text(key) }));
  const isLong = spansLines([(node.get('cmd') ?? node).text?.trim() ?? '']);
  if (datum.items && (!datum.words || (isLong && datum.items.length < 4)))
    return datum.items.map((item) => scope.with({ [name]: item }));
  return (body) => each(datum, name, (item) => body(scope.with({ [name]: item })));
}

function itemsOf(task: Task, loop: Node, scope: Scope): Datum {
  if (loop.items) return scope.datum(loop);
  if (loop.text) return filesOf(task, loop.text, scope);
  if (loop.get('matrix')) {
    let rounds: [string, Datum][][] = [[]];
    for (const [key, row] of loop.map('matrix')) {
      const items = scope.datum(row).items ?? cannot('a matrix row that is known only in the run');
      if (rounds.length * items.length > MAX_ROUNDS)
        tooLarge(`${loop.place.file}:${loop.line}: This matrix has over ${MAX_ROUNDS} rounds`);
      rounds = rounds.flatMap((round) =>
        items.map((item): [string, Datum][] => [...round, [key, item]]),
      );
    }
    return list(rounds.map((round) => map(new Map(round))));
  }
  const datum = scope.get(loop.textAt('var') ?? loop.refuse('a list, sources, var or matrix'));
  const mark = loop.textAt('split');
  if (datum.items || datum.entries || datum.words) return datum;
  return mark ? splitAt([mark], datum) : fieldsOf(datum.value);
}

function filesOf(task: Task, key: string, scope: Scope): Datum {
  const patterns = task.node.list(key).map((one) => {
    const pattern = scope.render(one.get('exclude') ?? one);
    if (/\{/.test(withHoles(pattern))) cannot(`a loop over ${key} with braces`);
    return { pattern: trimmed(pattern, /^\.\//), isExcluded: Boolean(one.get('exclude')) };
  });
  const folder = scope.folder();
  if (
    !folder.length &&
    !patterns.some(({ pattern }) => scope.hasSpacedFiles(pattern)) &&
    patterns.every((one) => !one.isExcluded && !withHoles(one.pattern).includes('**'))
  )
    return wordList(
      apply(
        'sort',
        apply(
          'glob',
          joinAll(
            patterns.map(({ pattern }) => pattern),
            ' ',
          ),
        ),
      ),
    );
  const asRegex = (pattern: Value): string =>
    (literalOf(pattern) ?? cannot(`a loop over ${key} that are known only in the run`)).replace(
      /\*\*\/|\*\*|\*|\?|[.+()^$|]/g,
      (one) => ({ '**/': '(.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' })[one] ?? `\\${one}`,
    );
  const [wanted, unwanted] = [false, true].map((side) =>
    patterns
      .filter(({ isExcluded }) => isExcluded === side)
      .map(({ pattern }) => asRegex(pattern))
      .join('|'),
  );
  const all = join('cd ', quoted(folder.length ? folder : ['.']), ' && find . -type f | cut -c 3-');
  const kept = join(
    ' | grep -Ex ',
    quoted(join(wanted ?? '')),
    ' | grep -Evx ',
    quoted(join(unwanted ?? '')),
  );
  return wordList(apply('shell', join(all, kept, " | LC_ALL=C sort | sed 's/ /<space>/g'")), true);
}
