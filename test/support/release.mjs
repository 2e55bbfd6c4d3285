import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { ROOT, scratch } from './sandbox.mjs';

/** A copy of the checkout's sources, to build in without disturbing dist/. */
export function checkout(version) {
  const folder = join(scratch('checkout'), 'make plus');
  for (const name of [
    'src',
    'docs',
    'build.mjs',
    'install.sh',
    'package.json',
    'package-lock.json',
    'Makefile',
    'README.md',
    'LICENSE',
    '.rc',
    '.npmrc',
    '.gitignore',
  ]) {
    fs.cpSync(join(ROOT, name), join(folder, name), { recursive: true, preserveTimestamps: true });
  }
  if (version) {
    const manifest = join(folder, 'package.json');
    fs.writeFileSync(
      manifest,
      JSON.stringify({ ...JSON.parse(fs.readFileSync(manifest, 'utf8')), version }),
    );
  }
  return folder;
}

/** Builds a release that names `url` as its host, and gives the checkout's dist folder. */
export function buildRelease(url, version, ...options) {
  const folder = checkout(version);
  fs.symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  execFileSync(process.execPath, ['build.mjs', '--release', ...options], {
    cwd: folder,
    env: { ...process.env, MAKEPLUS_URL: url },
  });
  return join(folder, 'dist');
}

/** A static host on loopback. `/<fault>/name` serves the same files, but misbehaves for all that are not scripts. */
export async function serve() {
  const host = { folder: '', requests: [] };
  const server = createServer((request, response) => {
    host.requests.push(request.url);
    const [name, fault] = request.url.split('/').reverse();
    const path = join(host.folder, name);
    const harm = /\.(gz|cjs)$/.test(name) ? fault : '';
    if (harm === 'missing' || !fs.existsSync(path)) return response.writeHead(404).end('not found');
    if (harm === 'page') return response.end('<html>Please sign in</html>');
    const content = fs.readFileSync(path);
    response.writeHead(200, { 'content-length': content.length });
    if (harm === 'cut') return response.write(content.subarray(0, 1000), () => response.destroy());
    return harm === 'stall' ? response.write(content.subarray(0, 100_000)) : response.end(content);
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  return Object.assign(host, {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => (server.closeAllConnections(), server.close()),
  });
}
