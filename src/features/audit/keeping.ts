// Doing all the work anew also runs a rule that only sets a file up, such as ".env: ; cp .env.example .env".
// The user may have edited that file since, so it is put back.
import { readFileSync, writeFileSync } from 'node:fs';
import { DISK, statOf } from '../../model/disk.ts';
import type { Model } from '../../model/model.ts';
import { phonyTargets, rulesByTarget } from '../../model/queries.ts';
import { say } from '../../process/pipes.ts';
import { dotenvFiles } from '../dotenv/lint.ts';

/** Nobody edits a larger one by hand. */
const MOST_BYTES = 256 * 1024;

function setUpFiles(model: Model): string[] {
  const phony = phonyTargets(model);
  const made = [...rulesByTarget(model)].filter(
    ([name, rules]) => !phony.has(name) && rules.some(({ statement }) => statement.recipe.length),
  );
  const settings = new Set(dotenvFiles(model));
  const isCopyOf = (name: string, source: unknown): boolean =>
    typeof source === 'string' &&
    /[.-](?:example|sample|dist|default|def|template)\b/.test(source) &&
    source !== name;
  return made
    .filter(
      ([name, rules]) =>
        settings.has(name) ||
        rules.every(({ prerequisites, orderOnlyFrom }) =>
          prerequisites.slice(0, orderOnlyFrom).every((source) => isCopyOf(name, source)),
        ),
    )
    .map(([name]) => name);
}

/** Gives a function that puts back those of the files that the build has changed. */
export function keepSetUpFiles(model: Model | undefined): () => void {
  const kept = (model ? setUpFiles(model) : [])
    .filter((name) => statOf(name)?.isFile() && (statOf(name)?.size ?? 0) <= MOST_BYTES)
    .map((name) => ({ name, bytes: DISK.read(name) }));
  return () => {
    for (const { name, bytes } of kept) {
      if (!statOf(name)?.isFile() || readFileSync(name).equals(bytes)) continue;
      writeFileSync(name, bytes);
      say(
        `${name} is as it was before the audit, since a plain make would not have made it again.`,
      );
    }
  };
}
