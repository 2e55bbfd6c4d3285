// Finds the line of a target's rule.
import { relative, resolve } from 'node:path';
import { readMakefile } from '../../model/disk.ts';
import { isDependencyFile } from '../../model/names.ts';
import { logicalLines, sourceOf } from '../../syntax/lines.ts';
import { scan } from '../../syntax/scan.ts';
import type { Rule } from '../../syntax/statements.ts';
import { decode, words } from '../../syntax/text.ts';
import type { Target } from './judge/target.ts';

export interface Place {
  /** From the top Makefile's folder. */
  readonly file: string;
  readonly line: number;
  /** The rule there, unless a template has written it. */
  readonly rule?: Rule;
}

const scanned = new Map<string, Rule[]>();

function rulesIn(path: string): Rule[] {
  if (!scanned.has(path)) {
    const text = decode(readMakefile(path) ?? Buffer.alloc(0));
    const prefix = /^\.RECIPEPREFIX *:?= *(\S)/m.exec(text)?.[1];
    scanned.set(
      path,
      scan(logicalLines(sourceOf(path, text)), prefix).filter((one) => one.kind === 'rule'),
    );
  }
  return scanned.get(path) ?? [];
}

const at = (path: string, line: number, rule?: Rule): Place => ({
  file: relative('.', path),
  line,
  rule,
});

/** The rule with its recipe. For one of make's own recipes, it is the first rule that names it. */
export function placeOf({ name, entry, run: { make, rules } }: Target): Place {
  if (entry?.recipeAt) {
    const [path, { line }] = [resolve(make.folder, entry.recipeAt.file), entry.recipeAt];
    const rule = rulesIn(path).findLast((one) => one.line.first <= line);
    const isWithin = rule && line <= (rule.recipe.at(-1)?.line.last ?? rule.line.last);
    return isWithin ? at(path, rule.line.first, rule) : at(path, line);
  }
  const makefiles = rules.makefiles.filter((path) => !isDependencyFile(path));
  for (const side of ['targets', 'prerequisites'] as const)
    for (const path of makefiles) {
      const rule = rulesIn(path).find(
        (one) => one.targets !== '.PHONY' && words(one[side]).includes(name),
      );
      if (rule) return at(path, rule.line.first, rule);
    }
  return at(makefiles[0] ?? resolve(make.folder, 'Makefile'), 1);
}
