// The audit with real compilers and runtimes, on our examples, and on each form of strace's lines.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { find, ROOT, sandbox, test } from '../../support/sandbox.mjs';
import { importSource } from '../../support/source.mjs';

const needing = (...names) => {
  const missing = ['strace', ...names].filter((name) => !find(name));
  return { skip: missing.length > 0 && `needs ${missing.join(', ')}` };
};

test('the audit sees a static program, and Node with io_uring on', needing('cc'), async () => {
  const files = {
    'reader.c': '#include <fcntl.h>\nint main(void) { return open("table", O_RDONLY) < 0; }\n',
    Makefile: `all: one two
reader: reader.c ; @cc -static -o $@ $<
one: reader ; @./reader && touch $@
two: ; @UV_USE_IO_URING=1 node -e 'require("fs/promises").readFile("words")' && touch $@
`,
    table: '',
    words: '',
  };
  const { stdout, stderr } = await sandbox({ files, node: true }).run('. "$HELPERS"; audited -j2');
  assert.equal(stdout, 'undeclared-input one table\nundeclared-input two words\n', stderr);
});

for (const [name, said, script, programs] of [
  ['greeting', /Hello|Goodbye/, 'make -s +audit', []],
  ['time-of-day', /Good/, 'make -s +audit', []],
  [
    'server',
    /The counter counts/,
    'export PORT=$(free_port) REDIS_PORT=$(free_port); make -s +audit check',
    ['redis-server'],
  ],
])
  test(`the ${name} example passes its audit`, needing(...programs), async () => {
    const box = sandbox({ from: join(ROOT, 'examples', name), node: true });
    const { status, stdout, stderr } = await box.run(`. "$HELPERS"; ${script}`);
    assert.equal(status, 0, stdout + stderr);
    assert.match(stderr, said);
  });

test('a trace gives the same calls however it is cut, also where strace has split a line', async () => {
  const { CallReader, operandsOf } = await importSource('features/audit/trace/lines');
  const trace = String.raw`7 openat(AT_FDCWD</p>, "a = 1\"\303\251", O_RDONLY) = 3</p/a = 1\"\303\251>
8 openat(AT_FDCWD</p/q\76>, "b", O_RDONLY <unfinished ...>
)                                       = 3</p/b>
8 rename("c", "d" <unfinished ...>
7 --- SIGPIPE {si_signo=SIGPIPE} ---
8 <... rename resumed>) = 0
7 io_uring_setup(1, 0x7f) = -1 ENOSYS (Function not implemented) (INJECTED)
8 +++ killed by SIGKILL +++
`;
  const read = (...pieces) => {
    const calls = [];
    const reader = new CallReader((call) => {
      const paths = operandsOf(call).map(({ folder = '', path }) => `${folder}:${path}`);
      calls.push([call.pid, call.name, call.result, ...paths].join(' '));
    });
    for (const piece of pieces) reader.add(piece);
    return reader.hasUnread ? 'unread' : calls;
  };
  for (let at = 0; at < trace.length; at++)
    assert.deepEqual(read(trace.slice(0, at), trace.slice(at)), [
      '7 openat 3 /p:a = 1"é',
      '8 openat 3 /p/q>:b',
      '8 rename 0 :c :d',
      '8 exit 128',
    ]);
  assert.equal(read(trace, ') = 0\n'), 'unread');
});
