// The shared cache, against nginx and rclone on loopback, and against servers that misbehave.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { find, sandbox, test } from '../../support/sandbox.mjs';

const NGINX = find('nginx') ?? ['/usr/sbin/nginx'].find(fs.existsSync);
const needs = (name, path) => ({ skip: !path && `needs ${name}, which .ci/run installs` });

const Makefile = `include $(shell make+)
\${+commands}
all: a b ; @$(MAKE) c
a b c: \${+changed(src)} \${+outputs(%@.out)} \${+cache} ; @echo $@; mkdir -p $@.out; seq 20000 > $@.out/n
`;

/** `clone` builds as on a new machine, and prints the tasks that ran. */
const HELPERS = `. "$HELPERS"; PORT=$(free_port); top=\${PWD%/*}
  serve() { "$@" >> ../server.log 2>&1 & trap "kill $!" EXIT; soon "listening $PORT"; }
  clone() (
    cd "$(mktemp -d ../clone-XXXX)"; cp "$top"/work/{Makefile,src} .
    echo "ran:" $(HOME=$PWD/home make -s "$@"); [ "$(cat ?.out/n | wc -l)" = 60000 ] || echo wrong
  )
`;

const run = (script, env) =>
  sandbox({ files: { Makefile, src: '1\n' } }).run(HELPERS + script, env);

const WEBDAV = `mkdir ../dav ../nginx; echo 'me:{PLAIN}p@ss' > ../users
  cat > ../nginx.conf <<END
daemon off; master_process off; pid $top/nginx/pid; error_log stderr; events {}
http {
  access_log $top/access.log; client_max_body_size 0;
  $(for kind in client_body proxy fastcgi uwsgi scgi; do echo "\${kind}_temp_path $top/nginx;"; done)
  server {
    listen 127.0.0.1:$PORT; root $top/dav; dav_methods PUT; create_full_put_path on;
    location /basic/ { auth_basic cache; auth_basic_user_file $top/users; }
    location /bearer/ { if (\\$http_authorization != "Bearer open") { return 401; } }
  }
}
END
  serve '${NGINX}' -e stderr -c "$top/nginx.conf"; AT=127.0.0.1:$PORT
`;

async function withServer(answer, action) {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await action(`127.0.0.1:${server.address().port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

describe('a shared cache', { concurrency: 3 }, () => {
  test(
    'nginx is read-only until allowed, and takes a password or a token',
    needs('nginx', NGINX),
    async () => {
      const { stdout, stderr } = await run(`${WEBDAV}
      export MAKEPLUS_CACHE=http://me:p%40ss@$AT/basic; clone; grep -c PUT ../access.log; clone MAKEPLUS_CACHE_WRITE=1; clone
      echo $(ls ../dav/basic); make +cache | sed -n "s/$AT/AT/p"; clone MAKEPLUS_CACHE=http://me:sesame@$AT/basic
      export MAKEPLUS_CACHE=http://$AT/bearer/ MAKEPLUS_CACHE_TOKEN=open; clone MAKEPLUS_CACHE_WRITE=1; clone`);
      assert.equal(
        stdout,
        'ran: a b c\n0\nran: a b c\nran:\nac cas\nShared: http://AT/basic answers (read-only)\nran: a b c\nran: a b c\nran:\n',
      );
      assert.match(
        stderr,
        /^make\+: warning: the shared cache at http:\/\/127\S+ answers 401 to a GET; check [^\n]*\n$/,
      );
    },
  );

  test(
    'with a secret only signed entries count, and a damaged one is a miss',
    needs('nginx', NGINX),
    async () => {
      const { stdout, stderr } = await run(`${WEBDAV}
      export MAKEPLUS_CACHE=http://$AT MAKEPLUS_CACHE_WRITE=1; clone
      export MAKEPLUS_CACHE_SECRET=sesame; clone; clone; clone MAKEPLUS_CACHE_SECRET=other MAKEPLUS_CACHE_WRITE=0
      for file in ../dav/cas/*; do printf X | dd of=$file bs=1 seek=999 conv=notrunc 2>/dev/null; done; clone; clone
      grep -rl sesame ../dav ../clone-*`);
      assert.equal(stdout, 'ran: a b c\nran: a b c\nran:\nran: a b c\nran: a b c\nran:\n');
      assert.equal(stderr.match(/in the shared cache is damaged/g).length, 3, stderr);
    },
  );

  test(
    'S3 takes signed requests, with keys from the environment or a profile',
    needs('rclone', find('rclone')),
    async () => {
      const { stdout, stderr } = await run(`mkdir -p ../s3/builds
      serve rclone serve s3 --addr 127.0.0.1:$PORT --auth-key key,sesame ../s3
      export MAKEPLUS_CACHE='s3://builds/our team' AWS_ENDPOINT_URL=http://127.0.0.1:$PORT
      AWS_ACCESS_KEY_ID=key AWS_SECRET_ACCESS_KEY=sesame clone MAKEPLUS_CACHE_WRITE=1; ls ../s3/builds
      printf '[ci]\\naws_access_key_id = key\\naws_secret_access_key = sesame\\n' > ../keys
      AWS_PROFILE=ci AWS_SHARED_CREDENTIALS_FILE=$top/keys clone; AWS_ACCESS_KEY_ID=key AWS_SECRET_ACCESS_KEY=wrong clone`);
      assert.equal(stdout, 'ran: a b c\nour team\nran:\nran: a b c\n', stderr);
      assert.match(
        stderr,
        /^make\+: warning: .* answers 403 to a GET; check the AWS_ variables[^\n]*\n$/,
      );
    },
  );

  const TROUBLES = {
    'never answers': [() => undefined, /is too slow/],
    trickles: [
      (request, response) => {
        const timer = setInterval(() => response.write(' '), 100);
        response.on('close', () => clearInterval(timer));
      },
      /is too slow/,
    ],
    'hangs up': [({ socket }) => socket.destroy(), /cannot be reached \(ECONNRESET\)/],
    'is full': [
      ({ method }, response) => response.writeHead(method === 'PUT' ? 507 : 404).end(),
      /answers 507 to a PUT/,
    ],
  };
  for (const [what, [answer, warning]] of Object.entries(TROUBLES))
    test(`a server that ${what} costs one warning, sub-makes included`, async () => {
      const { stdout, stderr } = await withServer(answer, (at) =>
        run('clone', { MAKEPLUS_CACHE: `http://me:sesame@${at}`, MAKEPLUS_CACHE_WRITE: '1' }),
      );
      assert.deepEqual(
        [stdout, stderr.split('\n').length, stderr.includes('sesame')],
        ['ran: a b c\n', 2, false],
        stderr,
      );
      assert.match(stderr, warning);
    });
});

describe('an entry that was tampered with', { concurrency: 3 }, () => {
  /** Stores a, puts these members in the place of its files, and builds it again. */
  async function restored(members, script) {
    const box = sandbox({ files: { Makefile, src: '1\n' } });
    const folder = join(box.box, 'home/.cache/makeplus-outputs/1');
    await box.run('make a; rm -r a.out; mkdir ../outside');
    const [[key], [old]] = ['ac', 'cas'].map((name) => fs.readdirSync(join(folder, name)));
    const tar = pack();
    tar.entry(
      { name: 'makeplus.json' },
      /\{.*?\}/.exec(gunzipSync(fs.readFileSync(join(folder, 'cas', old))))[0],
    );
    for (const { name, ...rest } of members)
      tar.entry(
        { name: `files/${name.replace('BOX', box.box)}`, ...rest },
        rest.type ? '' : 'evil',
      );
    tar.finalize();
    const archive = gzipSync(await buffer(tar));
    const hash = createHash('sha256').update(archive).digest('hex');
    fs.writeFileSync(join(folder, 'cas', hash), archive);
    const digest = { hash, size_bytes: archive.length };
    fs.writeFileSync(
      join(folder, 'ac', key),
      JSON.stringify({ output_files: [{ path: 'makeplus-1.tar.gz', digest }] }),
    );
    return box.run(`make -s a; ${script}`);
  }

  const ESCAPES = {
    'another file of the project': [{ name: 'src' }],
    'a name with ..': [{ name: 'a.out/../../outside/x' }],
    'an absolute name': [{ name: 'BOX/outside/x' }],
    'a link': [
      { name: 'a.out/l', type: 'symlink', linkname: '../../outside' },
      { name: 'a.out/l/x' },
    ],
    'a link in the place of the output': [
      { name: 'a.out', type: 'symlink', linkname: '../outside' },
      { name: 'a.out/x' },
    ],
    'a hard link': [{ name: 'a.out/x', type: 'link', linkname: 'src' }],
    "git's hooks": [{ name: 'a.out/.git/hooks/x' }],
  };
  for (const [way, members] of Object.entries(ESCAPES))
    test(`does not reach out through ${way}`, async () => {
      const { stdout, stderr } = await restored(members, 'grep -rl evil . ../outside');
      assert.equal(stdout, 'a\n');
      assert.match(stderr, /is damaged/);
    });

  test('sets no special mode bit', async () => {
    const { stdout } = await restored(
      [{ name: 'a.out/x', mode: 0o7755 }],
      'ls -l a.out/x | cut -c1-10',
    );
    assert.equal(stdout, '-rwxr-xr-x\n');
  });
});
