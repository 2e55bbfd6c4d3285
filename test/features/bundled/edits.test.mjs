// A bundled copy judges edits with a parser of its own. Whatever it accepts has to build as a fresh compile does.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { sandbox, test } from '../../support/sandbox.mjs';
import { runs } from '../../support/source.mjs';

const TARGETS = ['t', 'u', 'x.o'];
const CHECKS = ['$(+true?a|b)', '$(+false?a|b)', '$(+false!)', '${+test(%@,=,t)?b}', '$(DEP)'];
const RECIPES = ['', '$^', '$<', '$|', '$(SHOW)', '$(call SHOW)', '$$^', '$(filter-out +%,$^)'];

const word = fc.constantFrom('a', 'b', '|', ...CHECKS);
const recipe = fc.constantFrom(...RECIPES).map((text) => `@echo '$@:${text}'`);
const rule = fc
  .tuple(
    fc.constantFrom(...TARGETS, '%.o', '$(NAME)'),
    fc.array(word, { maxLength: 3 }),
    fc.constantFrom(' ; ', '\n\t', ' \\\n ; ', '\nifndef NONE\n\t'),
    fc.option(recipe, { freq: 3 }),
  )
  .map(([target, words, between, text]) => {
    const head = `${target}: ${words.filter((one, index) => one !== '|' || words.indexOf('|') === index).join(' ')}`;
    return text ? `${head}${between}${text}${between.includes('ifndef') ? '\nendif' : ''}` : head;
  });
const setting = fc.constantFrom(
  'SHOW = $^',
  'SHOW = plain',
  'define SHOW\n$<\nendef',
  't: SHOW = $+',
  'NAME = t',
  'NAME = u',
  'DEP = a',
  'DEP = $(+true?b)',
  'DEP := $(+true?b)',
  '# $(+false!)',
);
const line = fc.oneof({ weight: 2, arbitrary: rule }, setting);

const edit = fc.oneof(
  fc.tuple(fc.nat(), line).map(([at, text]) => ({ at, remove: 0, text })),
  fc.tuple(fc.nat(), line).map(([at, text]) => ({ at, remove: 1, text })),
  fc.tuple(fc.nat(), recipe).map(([at, text]) => ({ at, recipe: text })),
  fc.tuple(fc.nat(), fc.nat()).map(([at, to]) => ({ at, to })),
  fc.nat().map((at) => ({ at, remove: 1, text: '' })),
);

function edited(lines, { at, to, remove, text, recipe }) {
  const index = at % lines.length;
  if (recipe)
    return lines.with(
      index,
      lines[index].replace(/@echo .*/, () => recipe),
    );
  if (to === undefined) return lines.toSpliced(index, remove, text);
  return lines.toSpliced(index, 1).toSpliced(to % lines.length, 0, lines[index]);
}

const makefileOf = (include, lines) =>
  `include ${include}\nNAME = v\n${lines.join('\n')}\na b: ; @echo $@\n`;
const BUILD = `for t in ${TARGETS.join(' ')}; do make -s $t; echo $?; done`;

test('an edit that a bundled copy accepts builds as a fresh compile does', async () => {
  const box = sandbox();
  let accepted = 0;
  const property = async (lines, edits) => {
    box.write({ Makefile: makefileOf('$(shell make+)', lines) });
    assert.equal((await box.run('make+ --local')).status, 0);
    for (const after of edits.map((one) => edited(lines, one))) {
      box.write({ Makefile: makefileOf('.makeplus/make+.mk', after) });
      const alone = await box.run(`PATH=$BARE_PATH; ${BUILD}`);
      if (alone.stderr.includes('needs the MakePlus compiler')) continue;
      accepted++;
      box.write({ Makefile: makefileOf('$(shell make+)', after) });
      assert.equal(
        alone.stdout,
        (await box.run(BUILD)).stdout,
        `${lines.join('\n')}\n-- became --\n${after.join('\n')}`,
      );
    }
  };
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { minLength: 2, maxLength: 5 }),
      fc.array(edit, { minLength: 4, maxLength: 4 }),
      property,
    ),
    runs(15),
  );
  assert.ok(accepted > 10);
});
