// Finds faults in the checks that expressions name.
import { spawnSync } from 'node:child_process';
import { canBeRepeated } from '../checks/awaited.ts';
import {
  acceptedBy,
  hasTrait,
  LIBRARY,
  parameterAt,
  type LibraryCheck,
} from '../checks/library.ts';
import { statOf } from '../model/disk.ts';
import type { Model } from '../model/model.ts';
import { isKnown } from '../model/names.ts';
import { allTargets } from '../model/queries.ts';
import { awaitedBy, wordOf } from '../model/words.ts';
import { unknownCheckMend } from '../plan/faults.ts';
import { bodiesOf, isFed, MAKE_ONLY } from '../plan/inline.ts';
import { error, locate, warning, type Diagnostic, type Finding } from '../syntax/diagnostic.ts';
import { literalOf, printParts, type Expression } from '../syntax/expression.ts';
import { encode, words } from '../syntax/text.ts';
import { unbalancedBash } from './lint-bash.ts';

const BUILT_INS = new Set(
  words(`. : [ alias bg bind break builtin caller cd command compgen complete compopt continue declare dirs disown
    echo enable eval exec exit export false fc fg getopts hash help history jobs kill let local logout mapfile popd
    printf pushd pwd read readarray readonly return set shift shopt source suspend test times trap true type typeset
    ulimit umask unalias unset wait`),
);

/** The function, with each answer worked out once. A thousand rules may have the same check. */
export function once<Key, Answer>(find: (key: Key) => Answer): (key: Key) => Answer {
  const known = new Map<Key, Answer>();
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key) as Answer;
  };
}

function wrongArguments(check: LibraryCheck, { args }: Expression): Finding | undefined {
  const usage = `Usage: ${check.usage}`;
  let count = 0;
  for (const { quoted, parts } of args) {
    const text = literalOf(parts);
    const single = quoted || check.traits.includes('whole');
    // After a variable or a glob, which argument is which shows only when it runs.
    if (!single && (text === undefined || (/[*?[]/.test(text) && !check.traits.includes('noglob'))))
      return undefined;
    for (const value of single ? [text] : words(text ?? '')) {
      const fits =
        value === undefined ||
        count >= check.most ||
        new RegExp(acceptedBy(parameterAt(check, count))).test(value);
      if (!fits) return error(`Wrong argument '${value}' for ${check.name}`, usage);
      count++;
    }
  }
  return count < check.least || count > check.most
    ? error(`Wrong number of arguments (${count}) for ${check.name}`, usage)
    : undefined;
}

/** Finds checks as check.sh does, but runs none. */
export class CheckFinder {
  private readonly folders: string;
  private readonly path: string;
  private readonly defined: Set<string>;
  private readonly targets: Set<string>;

  constructor(
    private readonly model: Model,
    everyBranch: Model,
    given: Iterable<string>,
  ) {
    this.folders = model.expand('$(MAKEPLUS_PATH)');
    this.path = model.expand('$(PATH)');
    this.targets = new Set(allTargets(model));
    this.defined = new Set([
      ...given,
      ...[model, everyBranch].flatMap(({ variables, targetAssignments }) => [
        ...variables.definitions.keys(),
        ...targetAssignments.map(({ assignment }) => assignment.name),
      ]),
    ]);
  }

  isDefined(name: string): boolean {
    return this.defined.has(name);
  }

  /** The library's check, unless one of the user's hides it. */
  readonly inLibrary = once((name: string): LibraryCheck | undefined => {
    if (!LIBRARY.has(name)) return undefined;
    const isOrdinary = isFed(this.model, name) && !bodiesOf(this.model, name).length;
    return (this.defined.has(name) && !isOrdinary) || this.programIn(this.folders, name)
      ? undefined
      : LIBRARY.get(name);
  });

  readonly faultOf = once((expression: Expression) => this.findFault(expression));

  private findFault(expression: Expression): Finding | undefined {
    const { name } = expression;
    if (wordOf(this.model, expression)) {
      const inner = awaitedBy(this.model, expression);
      return inner && /^[A-Za-z./]/.test(inner.name) ? this.faultOf(inner) : undefined;
    }
    const check = this.inLibrary(name);
    if (check?.traits.includes('pins') && /^[12]$/.test(String(expression.args.length)))
      return undefined;
    const fault = check && (wrongArguments(check, expression) ?? this.awaitedFault(expression));
    if (check)
      return check.traits.includes('yields') && this.programIn(this.path, name) ? undefined : fault;
    return this.defined.has(name) ? undefined : this.programFault(name);
  }

  private readonly programFault = once((name: string): Finding | undefined => {
    const program = name.includes('/')
      ? this.programIn('.', name)
      : this.programIn(this.folders, name);
    if (program)
      return (statOf(program)?.mode ?? 0o111) & 0o111
        ? undefined
        : error(`The check ${program} is not executable`, `Run: chmod +x ${program}`);
    if (name.includes('/'))
      return error(`There is no program ${name}`, 'Create it, or mend the path');
    if (
      this.model.opaque ||
      this.model.features.some((feature) => feature.programs?.(this.model).includes(name)) ||
      !isKnown(this.folders + this.path) ||
      this.programIn(this.path, name) ||
      BUILT_INS.has(name)
    )
      return undefined;
    return error(`Unknown check '${name}'`, unknownCheckMend(this.model, name));
  });

  private awaitedFault(expression: Expression): Finding | undefined {
    if (!hasTrait(expression.name, 'waits')) return undefined;
    const inner = awaitedBy(this.model, expression);
    return inner && canBeRepeated(inner.name)
      ? this.faultOf(inner)
      : error(
          `${expression.name} cannot repeat '${printParts(expression.args[1]?.parts ?? [])}'`,
          'Name the check plainly, and not one that remembers, waits, or sets variables or tools',
        );
  }

  /** A program that a rule builds counts, though it may not be there yet. */
  private programIn(folders: string, name: string): string | undefined {
    const paths = name.includes('/')
      ? [name]
      : folders
          .split(':')
          .filter(Boolean)
          .map((folder) => `${folder}/${name}`);
    return paths.find(
      (path) =>
        statOf(path)?.isFile() ||
        this.targets.has(path.replace(`${process.cwd()}/`, '').replace(/^\.\//, '')),
    );
  }
}

function askBash(text: string): string | undefined {
  const input = encode(`check() { ${text}\n}`);
  const { status, stderr } = spawnSync('bash', ['-n'], { input, encoding: 'utf8' });
  return status ? stderr.split('\n')[0]?.replace(/^.*?line \d+: /, '') : undefined;
}

/** Faults in the text of an inline check, which is Bash and not a recipe. */
export function bodyFaults(model: Model, name: string, runsNothing: boolean): Diagnostic[] {
  if (!bodiesOf(model, name).length) return [];
  return (model.variables.definitions.get(name) ?? [])
    .filter(({ assignment }) => /^\??=$/.test(assignment.operator))
    .flatMap(({ assignment }) => {
      const { value, body, line } = assignment;
      const [doubled, single] =
        /(?<![$\\])\$(\$(?:[A-Za-z_]\w*|[1-9@*?]|\{\w+\}?|\())/.exec(
          value.replace(/^\s*#.*/gm, ''),
        ) ?? [];
      if (doubled) {
        const finding = warning(
          `A check is Bash, not a recipe: '${doubled}' starts with the process id`,
          `Write ${single}`,
        );
        return [
          {
            ...finding,
            location: locate(body?.find(({ raw }) => raw.includes(doubled)) ?? line, doubled),
            replacement: single,
          },
        ];
      }
      const call = MAKE_ONLY.find((one) => value.includes(`$(${one} `));
      if (call && !new RegExp(`${call} *\\(\\)|'[^']*\\$\\(${call} [^']*'`).test(value)) {
        const finding = error(
          `A check is Bash, so it cannot call $(${call} ...)`,
          'Set a variable to that, and name the variable',
        );
        return [{ ...finding, location: locate(line, `$(${call}`) }];
      }
      if (model.variables.piecesOf(name).some((piece) => piece.appends) || !isKnown(value))
        return [];
      const said = runsNothing ? unbalancedBash(value) : askBash(value);
      return said !== undefined
        ? [
            {
              ...error(
                `The check '${name}' is not valid Bash: ${said}`,
                'Its text is the body of a Bash function',
              ),
              location: locate(line, name),
            },
          ]
        : [];
    });
}
