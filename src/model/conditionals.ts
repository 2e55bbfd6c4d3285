// Follows ifeq and its kin through a makefile.
import { splitArguments } from '../syntax/references.ts';
import type { Test } from '../syntax/statements.ts';
import { trim, trimEnd, trimStart } from '../syntax/text.ts';
import { Expander } from './expand.ts';
import type { Condition, Guard } from './guards.ts';
import { isKnown } from './names.ts';

interface Chain {
  readonly outer: Guard;
  readonly skippedOutside: boolean;
  readonly tests: Test[];
  readonly time: number;
  /** Whether an earlier branch was taken. */
  taken: boolean | undefined;
}

function operandsOf(text: string): string[] {
  const quoted = /^(["'])(.*?)\1[ \t]*(["'])(.*)\3$/s.exec(text);
  if (quoted) return [quoted[2] ?? '', quoted[4] ?? ''];
  const [left = '', right = ''] = splitArguments(text.slice(1, text.lastIndexOf(')')), '(', 2);
  return [trimEnd(left), trimStart(right)];
}

/** Follows the conditionals of one file. Unless it `decides`, every branch is read, each under its own guard. */
export class Conditionals {
  skipping = false;
  private readonly chains: Chain[] = [];

  constructor(
    public guard: Guard,
    private readonly expander: Expander,
    private readonly decides: boolean,
  ) {}

  open(test: Test, time: number): void {
    this.chains.push({
      outer: this.guard,
      skippedOutside: this.skipping,
      tests: [],
      time,
      taken: false,
    });
    this.branch(test);
  }

  branch(test?: Test): void {
    const chain = this.chains.at(-1);
    if (!chain) return;
    this.guard =
      chain.tests.length && chain.taken === undefined
        ? [...chain.outer, { tests: [...chain.tests], isElse: true, time: chain.time }]
        : chain.outer;
    this.skipping = chain.skippedOutside || chain.taken === true;
    if (this.skipping) return;
    const holds = test ? this.verdict(test) : true;
    if (test) chain.tests.push(test);
    const condition: Condition = { tests: [...chain.tests], isElse: !test, time: chain.time };
    this.guard =
      holds === undefined || chain.taken === undefined ? [...chain.outer, condition] : chain.outer;
    this.skipping = holds === false;
    if (holds !== false) chain.taken = holds;
  }

  close(): void {
    const chain = this.chains.pop();
    if (chain) [this.guard, this.skipping] = [chain.outer, chain.skippedOutside];
  }

  private verdict({ keyword, text }: Test): boolean | undefined {
    const values = keyword.endsWith('def')
      ? [this.expander.rawValue(trim(this.expander.expand(text))), '']
      : operandsOf(trim(text)).map((operand) => this.expander.expand(operand));
    if (!this.decides || !values.every(isKnown)) return undefined;
    return (values[0] === values[1]) === (keyword === 'ifeq' || keyword === 'ifndef');
  }
}
