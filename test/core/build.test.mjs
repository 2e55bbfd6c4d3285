// The build's folding of the runtime, and its checks against the contract.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { BUNDLE, ROOT, sandbox, test } from '../support/sandbox.mjs';
import { importSource } from '../support/source.mjs';

const { embed, Folder, statementsOf } = await importSource(
  'build/embed',
  'build/fold',
  'build/statements',
);
const SRC = join(ROOT, 'src');
const names = fs
  .readdirSync(SRC, { recursive: true })
  .filter((name) => fs.statSync(join(SRC, name)).isFile());
const sources = names.map((name) => [name, fs.readFileSync(join(SRC, name), 'utf8')]);

for (const [fault, file, text, message] of [
  [
    'a name that is not defined',
    'x.mk',
    '\n$(make+.nowhere)',
    /x\.mk:2: make\+\.nowhere is never defined/,
  ],
  ['a name that is not used', 'x.mk', 'make+.idle := 1', /make\+\.idle is never used/],
  ['a wrong number of arguments', 'x.mk', '$(call make+.quote,a,b)', /takes \(text\)/],
  [
    'an input from a caller',
    'x.mk',
    'make+.twice(text) = $(hidden)$(call make+.twice,x)',
    /'hidden' is neither/,
  ],
  ['an unknown trait', 'x.sh', 'mp_has nonsense', /no trait 'nonsense'/],
  ['an unknown answer', 'x.sh', 'mp_answer=maybe', /no answer 'maybe'/],
  ['a name of a feature in the core', 'x.mk', '$(make+.records)', /no such hook/],
  [
    "a name of a later feature's",
    'features/tools/x.mk',
    '$(make+.records)',
    /is a later feature's/,
  ],
  [
    'a second macro of one name',
    'x.mk',
    'make+.rest(text) = $(text)',
    /a macro of .*text\.mk already/,
  ],
  [
    'a variable that two features assign',
    'features/watch/run/x.mk',
    'make+.resting := 1',
    /services.* assigns make\+\.resting too/,
  ],
  ['an unknown event', 'x.mk', '$(call make+.tell,nonsense,x)', /no event 'nonsense'/],
  ['a name spelled by the compiler', 'emit/x.ts', "'make+.pool := 1'", /spelling\.ts/],
  ['a file that it does not need', 'x.mk', '$(make+.state)', /x\.mk:1: Needs lacks start\.mk/],
  ['a need that is none', 'x.mk', '# Needs: now.mk.\n$(make+.comma)', /Needs has now\.mk/],
  [
    'a name that is not offered',
    'x.mk',
    '# Needs: start.mk.\n$(make+.given-list)',
    /Offers lacks given-list/,
  ],
]) {
  test(`the build fails on ${fault}`, () =>
    assert.throws(() => embed(new Map([...sources, [file, text]])), message));
}

test('folded macros run in make, and do nothing when they are only listed', async () => {
  const source = `
make+.twice(text) = $(text)$(text)

# A comment.
make+.keep(name, words) =
  $(set make+.$(name),
    $(foreach word,$(words),$(call make+.twice,$(word))) \\
    end)
  $(info kept)
`;
  const folded = [...new Folder(statementsOf('x.mk', source)).fold().values()].join('\n');
  const Makefile = `${folded}\n$(make+.keep)$(call make+.keep,x,a $$b)\nt: ; @echo '$(make+.x)'\n`;
  assert.equal((await sandbox({ files: { Makefile } }).run('make')).stdout, 'kept\naa $b$b end\n');
});

test('the bundle compiles a library only when code behind an import() asks for it', () => {
  const lines = fs.readFileSync(BUNDLE, 'latin1').split('\n');
  const withYaml = lines.filter((line) => line.includes('YAMLException'));
  assert.ok(withYaml.length > 0);
  for (const line of withYaml) assert.match(line.slice(0, 80), /\.js"\(\)\{\/\/"/);
  assert.ok(!lines.some((line) => /[\x80-\xff]/.test(line)));
});
