// The lines of a recipe, as steps.
import type { Command, Step, Value } from '../description/types.ts';
import { partsIn } from '../description/uses.ts';
import { join, joinAll, trimmed } from '../description/values.ts';
import { withOwnRuns, type OwnRuns } from '../shell/own-runs.ts';
import { asMakeShell, handedTo, isBourne } from '../shell/shapes.ts';
import { scan, sketch, slice, usesPositions, withHoles } from '../shell/words.ts';
import { at, cannot } from '../source.ts';
import { attributeOf, isOn, isPositional } from './modules.ts';
import type { BodyLine, Recipe } from './parse.ts';
import type { Scope, Site } from './scope.ts';

export interface Body {
  readonly recipe: Recipe;
  readonly scope: Scope;
  readonly site: Site;
  readonly runs: (line: number) => OwnRuns;
  /** The `set --` that gives the shell the recipe's words, if it takes them so. */
  readonly positional?: Value;
}

const valueOf = ({ pieces }: BodyLine, { scope, site }: Body): Value =>
  joinAll(pieces.map((piece) => (typeof piece === 'string' ? piece : scope.value(piece, site))));

/** The first line of the recipe as a script, if it is one. */
function interpreterOf(body: Body): Value | undefined {
  const { recipe, scope, site } = body;
  const script = attributeOf(recipe, 'script');
  const [first] = recipe.body;
  if (!script && String(first?.pieces[0]).startsWith('#!')) return first && valueOf(first, body);
  if (!script && (!isOn(scope.module, 'default-script') || attributeOf(recipe, 'shell')))
    return undefined;
  const words = script?.args.length
    ? script.args.map((one) => scope.value(one, site))
    : (scope.words('script-interpreter') ?? ['sh', '-eu']);
  return join('#!/usr/bin/env ', words.length > 1 ? '-S ' : '', joinAll(words, ' '));
}

function scriptStep(body: Body, start: Value): Step {
  const { recipe, runs, positional } = body;
  const lines = recipe.body.slice(
    attributeOf(recipe, 'script') || !String(recipe.body[0]?.pieces[0]).startsWith('#!') ? 0 : 1,
  );
  let text = joinAll(
    lines.map((line) => valueOf(line, body)),
    '\n',
  );
  if (
    attributeOf(recipe, 'extension') &&
    !isBourne(sketch(start).slice(2).trim().split(/\s+/)) &&
    !/python|ruby|perl|node/.test(sketch(start))
  )
    cannot('[extension], as a script has no file name of its own');
  if (isBourne(sketch(start).slice(2).trim().split(/\s+/))) {
    text = withOwnRuns(text, runs(recipe.line));
    if (positional && usesPositions(withHoles(text))) text = join(positional, '\n', text);
  }
  return { text: join(start, '\n', text) };
}

/** Just joins a line that ends in a backslash to the next, less that one's indentation. */
function joinedLines(body: Body): { line: number; text: Value }[] {
  const lines: { line: number; text: Value }[] = [];
  let isOpen = false;
  for (const one of body.recipe.body) {
    const text = valueOf(one, body);
    const last: { text: Value } | undefined = isOpen ? lines.at(-1) : undefined;
    if (!last) lines.push({ line: one.line, text });
    else {
      const [before, after] = [trimmed(last.text, /\\$/), trimmed(text, /^\s+/)];
      const end = withHoles(before).length - 1;
      const mayBreak = after.length && scan(`${withHoles(before)}x`).gaps.includes(end);
      last.text = mayBreak
        ? join(last.text, '\n', withHoles(text).startsWith(' ') ? text : join('  ', after))
        : join(before, after);
    }
    isOpen =
      String(one.pieces.at(-1)).endsWith('\\') &&
      !(isOn(body.scope.module, 'ignore-comments') && !last && withHoles(text).startsWith('#'));
  }
  return lines.filter(({ text }) => withHoles(text).trim());
}

export function stepsOf(body: Body): Pick<Command, 'steps' | 'isScript' | 'readsWords'> {
  const { recipe, scope, runs, positional } = body;
  const start = interpreterOf(body);
  if (start)
    return {
      steps: [scriptStep(body, start)],
      isScript: true,
      readsWords: isPositional(recipe, scope.module),
    };
  const isAllQuiet = isOn(scope.module, 'quiet') && !attributeOf(recipe, 'no-quiet');
  const comments: string[] = [];
  const steps = joinedLines(body).flatMap(({ line, text: written }): Step[] =>
    at(recipe.source.place(line), () => {
      const [marks = ''] =
        (isOn(scope.module, 'guards') ? /^[-@?]{1,2}/ : /^(?:@-?|-@?)/).exec(withHoles(written)) ??
        [];
      if (marks.includes('?')) cannot("a guard line, which starts with '?'");
      let text = trimmed(slice(written, marks.length), /^\s+|(?<!\\)\s+$/g);
      const isQuiet = isAllQuiet || marks.includes('@') !== recipe.isQuiet;
      if (withHoles(text).startsWith('#') && (isOn(scope.module, 'ignore-comments') || isQuiet))
        return (comments.push(sketch(text).slice(1)), []);
      if (
        isPositional(recipe, scope.module) &&
        /\$\{?0/.test(withHoles(text).replace(/'[^']*'/g, ''))
      )
        cannot("$0, which just sets to the recipe's name");
      if (asMakeShell(scope.shell)) {
        text = withOwnRuns(text, runs(line));
        if (positional && usesPositions(withHoles(text))) text = join(positional, '; ', text);
      } else
        text = /^just(?: [^;|&]*)?$/.test(withHoles(text))
          ? withOwnRuns(text, runs(line))
          : handedTo(scope.shell, text);
      // A variable of the recipe's own holds a backtick of this line.
      const parts = partsIn([text], ({ owner, role }) => role === 'plain' && Boolean(owner));
      const looksAround = parts.some(
        (part) => part.kind === 'apply' && /^(?:output|exists|error)$/.test(part.operation),
      );
      return [
        { text, looksAround, isQuiet, mayFail: marks.includes('-'), comments: comments.splice(0) },
      ];
    }),
  );
  return { steps };
}
