import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { sandbox } from './sandbox.mjs';

export const HERE = `${process.platform}-${process.arch}`;

export const DESCRIBED = `hi.url = $(HOST)/hi-{version}-{os}-{arch}.tar.gz
hi.bin = hi/bin/hi
`;

/**
 * `publish VERSION [SAYS]` puts a tool on the host for four platforms. `gets` counts the downloads.
 * `tags REPO TAG...` lists them as git's protocol does. `program PATH TEXT` is a script that prints the text.
 */
const HELPERS = `
publish() {
  mkdir -p ../pack/hi/bin
  printf '#!/bin/sh\\necho hi %s "$@"\\n' "\${2:-$1}" > ../pack/hi/bin/hi
  chmod +x ../pack/hi/bin/hi
  for p in {linux,darwin}-{x64,arm64}; do tar czf "$SITE/hi-$1-$p.tar.gz" -C ../pack hi; done
}
tags() {
  local at=$SITE/github.com/$1.git/info tag; shift; mkdir -p "$at"
  for tag; do echo "0000$(printf %040d 1) refs/tags/$tag"; done > "$at/refs"
}
program() { mkdir -p "$(dirname "$1")"; printf '#!/bin/sh\\necho %s\\n' "$2" > "$1"; chmod +x "$1"; }
gets() { grep -c . "$SITE/../gets" || :; }
soon() { for i in $(seq 300); do eval "$1" && return; sleep .1; done; echo "never: $1"; }
`;

/**
 * Runs a script in a project, with a loopback host at $HOST that serves the folder $SITE.
 * While the file ../fault says "cut" or "stall", a download does that half way.
 * $HOST/far is the same folder, but only for those who ask the host as their proxy.
 * With "busy" one request is turned away, and with "private" each needs the password.
 */
export async function withToolHost(makefile, script, options = {}) {
  const files = { Makefile: `include $(shell make+)\n${makefile}`, ...options.files };
  const box = sandbox({ ...options, files });
  const [site, gets, fault] = ['site', 'gets', 'fault'].map((name) => join(box.box, name));
  fs.mkdirSync(site);
  for (const path of [gets, fault]) fs.writeFileSync(path, '');
  const server = createServer((request, response) => {
    const path = join(
      site,
      decodeURIComponent(request.url.replace(/^http:\/\/[^/]*\/far|\?.*/g, '')),
    );
    if (!fs.existsSync(path)) return response.writeHead(404).end('not found');
    fs.appendFileSync(gets, `${request.url}\n`);
    const content = fs.readFileSync(path);
    const harm = fs.readFileSync(fault, 'utf8').trim();
    if (harm === 'busy') fs.writeFileSync(fault, '');
    if (harm === 'busy') return response.writeHead(429).end();
    if (harm === 'private' && request.headers.authorization !== `Basic ${btoa('me:sesame')}`)
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="tools"' }).end();
    response.writeHead(200, { 'content-length': content.length });
    if (!harm || harm === 'private') return response.end(content);
    return response.write(content.subarray(0, 50), () => harm === 'cut' && response.destroy());
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  try {
    const HOST = `http://127.0.0.1:${server.address().port}`;
    // A known tool's real address is never reached, as the mirror takes its place.
    const env = { HOST, MAKEPLUS_TOOLS_MIRROR: HOST, SITE: site, HERE, ...options.env };
    return await box.run(HELPERS + script, env);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

/** Runs the script, expects it to print those lines, and gives its stderr. */
export async function expectLines(makefile, script, lines, options) {
  const { stdout, stderr } = await withToolHost(makefile, script, options);
  assert.deepEqual(stdout.trimEnd().split('\n'), lines, `${stdout}\n${stderr}`);
  return stderr;
}
