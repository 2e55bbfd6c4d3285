// Runs the examples in the README and docs/. docs/development.md says how to write one.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe } from 'node:test';
import { buildRelease, serve } from './support/release.mjs';
import { ROOT, sandbox, test } from './support/sandbox.mjs';

const PAGES = ['README.md', ...fs.readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const read = (page) => fs.readFileSync(join(ROOT, page), 'utf8');

function examplesIn(text) {
  const examples = [];
  for (const { 1: kind, 2: body, 3: comment, 4: script, index } of text.matchAll(
    /^```(make|console)\n([^]*?)^```$|^<!-- (setup|meanwhile): ([^]*?) -->$/gm,
  )) {
    if (comment === 'meanwhile') examples.at(-1).meanwhile = script;
    else if (kind === 'make')
      examples.push({ line: text.slice(0, index).split('\n').length, makefile: body, steps: [] });
    else if (comment)
      examples.at(-1).steps.push({ command: `{ ${script}\n} >/dev/null`, output: '' });
    else
      examples.at(-1).steps.push(
        ...body
          .split(/^\$ /m)
          .slice(1)
          .map((step) => /^(?<command>.*)\n(?<output>[^]*)/.exec(step).groups),
      );
  }
  return examples;
}

/** Runs a watcher until it has printed as much as is shown, with the edit where the first change is. */
function watched(command, output, edit) {
  const lines = output.trimEnd().split('\n');
  const upTo = (count) =>
    `for i in $(seq 300); do [ $(wc -l < ../said) -lt ${count} ] || break; sleep .1; done`;
  return `: > ../said; ${command} >> ../said 2>&1 &
    ${upTo(lines.findIndex((line) => line.endsWith(' changed')))}; sleep 1; ${edit}
    ${upTo(lines.length)}; sleep 1; cat ../said; kill $!; wait $! 2>/dev/null`;
}

/** Without what differs between runs, releases and versions of make. */
const steady = (output) =>
  output
    .replace(/\d+ (ms|kB)/g, 'N $1')
    .replace(/\d+\.\d s\)/g, 'N s)')
    .replace(/v\d+\.\d+\.\d+/g, 'vN')
    .replace(/makeplus-\w+-\w+/g, 'makeplus-HOST')
    .replaceAll('`', "'");

describe('the docs', { concurrency: 3 }, () => {
  let host;
  before(async () => {
    host = await serve();
    host.folder = join(buildRelease(host.url), 'release');
  });
  after(() => host.close());
  const hosted = (text) => text.replace(/\bURL\b/g, host.url);

  for (const page of PAGES) {
    for (const { line, makefile, steps, meanwhile } of examplesIn(read(page))) {
      test(`the example at ${page}:${line}`, async () => {
        assert.ok(steps.length, 'a make block needs a console block that runs it');
        const box = sandbox({
          files: {
            Makefile: hosted(
              /^include /m.test(makefile) ? makefile : `include $(shell make+)\n${makefile}`,
            ),
          },
        });
        for (const { command, output } of steps) {
          const script = command.includes('+watch') ? watched(command, output, meanwhile) : command;
          // No example reaches a tool's real host.
          const env = { MAKEPLUS_TOOLS_MIRROR: `file://${box.box}/mirror` };
          const { stdout } = await box.run(`exec 2>&1; ${hosted(script)}`, env);
          assert.equal(steady(stdout), steady(hosted(output)), `$ ${command}\n${stdout}`);
        }
      });
    }
  }

  test('the reference has every check of the library, with its usage', async () => {
    const usages = JSON.parse((await sandbox().run('make+ --checks --json')).stdout).map(
      ({ usage }) => usage,
    );
    assert.ok(usages.length > 0);
    assert.deepEqual(
      usages.filter((usage) => !read('docs/checks.md').includes(`| \`${usage}\` |`)),
      [],
    );
  });

  test('every link leads to a file and a heading, and the README lists every page', () => {
    const anchorsOf = (path) =>
      [...fs.readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    for (const page of PAGES) {
      for (const [link, file, anchor] of read(page)
        .replace(/^```[^]*?^```$|`[^`\n]*`/gm, '')
        .matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)) {
        const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
        assert.ok(
          fs.existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)),
          `${page}: ${link}`,
        );
      }
    }
    assert.deepEqual(
      PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`)),
      [],
    );
  });

  test('make demo greets, and says why', async () => {
    const { stdout, stderr } = await sandbox({ engine: 'none' }).run(
      `cd '${ROOT}' && make -o build demo`,
    );
    assert.match(stdout, /^(Hello|Goodbye)!\n$/);
    assert.match(stderr, /greet: coin is (true|false)/);
  });
});
