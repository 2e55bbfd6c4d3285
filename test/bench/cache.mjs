// The parts of the benchmark for the output cache: a distant server, and many files.
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { bench } from './measure.mjs';
import { INCLUDE, lines, ratio, report } from './report.mjs';

/** A cache on loopback that takes 300 ms for each request. */
async function distantServer() {
  const files = new Map();
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    await sleep(300);
    if (request.method === 'PUT') files.set(request.url, body);
    response.statusCode = files.has(request.url) ? 200 : 404;
    response.end(request.method === 'GET' ? files.get(request.url) : undefined);
  });
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  return server;
}

export async function distant() {
  const server = await distantServer();
  const names = lines(50, (n) => `t${n}`).replaceAll('\n', ' ');
  const box = bench({
    src: '1\n',
    Makefile: `${INCLUDE}\nMAKEPLUS_CACHE = http://127.0.0.1:${server.address().port}\n.PHONY: all ${names}
all: ${names}\n${names}: \${+changed(src)} \${+outputs(%@.out)} \${+cache} ; @echo $@ | tee $@.out >> ../ran\n`,
  });
  const fresh = 'rm -rf *.out .makeplus ~/.cache/makeplus-outputs ../ran';
  const [storing] = await box.time(
    1,
    ['make -s MAKEPLUS_CACHE_WRITE=1'],
    `${fresh}; echo $RANDOM > src`,
  );
  const [restoring] = await box.time(3, ['make -s && [ ! -e ../ran ]'], fresh);
  report('Restoring 50 tasks one at a time, at 300 ms a request', restoring, 5000, ' ms');
  report('Missing and uploading them', storing, undefined, ' ms');
  server.closeAllConnections();
  server.close();
}

export async function files() {
  const rule = (more) =>
    `${INCLUDE}\n.PHONY: t\nt: \${+changed(src)} \${+outputs(out)} ${more} ; @rm -rf out; cp -R all-$(COUNT) out\n`;
  const box = bench({ 'plain.mk': rule(''), 'cached.mk': rule('${+cache}') });
  const added = [];
  for (const count of [10_000, 50_000]) {
    await box.run(`for d in $(seq ${count / 500}); do mkdir -p all-${count}/$d
      for f in $(seq 500); do echo $RANDOM > all-${count}/$d/$f; done; done`);
    const builds = ['plain', 'cached'].map((name) => `make -sf ${name}.mk COUNT=${count}`);
    const anew = 'echo $RANDOM > src; rm -rf out .makeplus';
    const [plain, cached] = await box.time(3, builds, anew);
    added.push(cached - plain);
    if (count < 50_000) continue;
    const [tar] = await box.time(3, ['tar czf out.tgz out']);
    ratio('Storing 50,000 small files adds / tar with gzip', cached - plain, tar, 5);
    ratio('The same / for 10,000', added[1], added[0], 6);
    const again = await box.time(3, builds, 'echo $RANDOM > src');
    ratio('The same where the last 50,000 are still there / tar', again[1] - again[0], tar, 5);
  }
}
