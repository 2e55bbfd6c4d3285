// Logging in to S3, and finding a bucket. S3 and the token service are servers of our own on loopback.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Bucket, home, host, machine, setEnv, shares } from '../../support/cache-host.mjs';
import { test, writeFiles } from '../../support/sandbox.mjs';

const ADDRESS = 's3://builds/team';
const signerOf = ({ headers }) => {
  const [, key, region] = /Credential=(\w+)\/\d+\/([\w-]+)/.exec(headers.authorization) ?? [];
  return [key, region, headers['x-amz-security-token']].filter(Boolean).join(' ');
};
const printsKeys = (key) =>
  `#!/bin/sh\nprintf '%s|' "$@" >> ~/asked; echo '{"Version": 1, "AccessKeyId": "${key}", "SecretAccessKey": "s"}'\n`;

/** The token service gives keys that are numbered. */
async function aws(files = {}, meddle) {
  const forms = [];
  const sts = await host(async (request, response) => {
    const form = {
      ...Object.fromEntries(new URLSearchParams(await text(request))),
      by: signerOf(request),
    };
    if (form.WebIdentityToken === 'stale')
      return response.writeHead(400).end('<Code>ExpiredTokenException</Code>');
    const fields = {
      AccessKeyId: `role${forms.push(form)}`,
      SecretAccessKey: 's',
      SessionToken: 'a&#43;b',
      Expiration: new Date(Date.now() + 3_600_000).toISOString(),
    };
    return response.end(
      Object.entries(fields)
        .map(([name, value]) => `<${name}>${value}</${name}>`)
        .join(''),
    );
  });
  const s3 = await host(meddle);
  writeFiles(home, files);
  setEnv({ AWS_ENDPOINT_URL_S3: s3.url, AWS_ENDPOINT_URL_STS: sts.url });
  const signer = async (env) => {
    setEnv(env);
    const result = await shares(ADDRESS);
    return result === true ? signerOf(s3.requests.at(-1)) : result;
  };
  return { s3, forms, signer };
}

test("AWS's files are read as its tools read them, and their sources in its order", async () => {
  const config = `\uFEFF# a comment
[profile default] ; another
  Region: eu-west-1
  s3 =
    region = wrong
  aws_access_key_id = inconfig
  aws_secret_access_key = s
[plain]
region = wrong
[profile "my team"]
credential_process = '${home}/my keys' "a b" c\\ d ';' $HOME
aws_access_key_id = wrong
[profile plain]
credential_process = false
[profile sso]
sso_session = company
sso_account_id = 1
sso_role_name = dev
`;
  const { signer } = await aws({
    '.aws/config': config.replaceAll('\n', '\r\n'),
    '.aws/credentials':
      '[ plain ]\nAWS_ACCESS_KEY_ID=saved\naws_secret_access_key=s\naws_session_token=t==\n',
    'my keys': printsKeys('process'),
    'bin/aws': printsKeys('sso'),
  });
  assert.equal(await signer(), 'inconfig eu-west-1');
  assert.equal(await signer({ AWS_DEFAULT_PROFILE: 'plain' }), 'saved us-east-1 t==');
  assert.equal(await signer({ AWS_PROFILE: 'my team' }), 'process us-east-1');
  assert.equal(await signer({ AWS_PROFILE: 'sso', AWS_REGION: 'x-1' }), 'sso x-1');
  assert.equal(await signer({ AWS_ACCESS_KEY_ID: 'env', AWS_SECRET_ACCESS_KEY: 's' }), 'env x-1');
  assert.equal(
    fs.readFileSync(join(home, 'asked'), 'utf8'),
    'a b|c d|;|$HOME|'.repeat(2) +
      'configure|export-credentials|--profile|sso|--format|process|'.repeat(2),
  );
});

test('a web identity token and a source profile give the keys of a role, anew once they have expired', async () => {
  const { forms, signer } = await aws(
    {
      token: 'ey.J+\n',
      '.aws/config':
        '[profile deploy]\nrole_arn = arn:deploy\nsource_profile = base\nexternal_id = 7\n',
      '.aws/credentials': '[base]\naws_access_key_id = base\naws_secret_access_key = s\n',
    },
    (request, response) =>
      signerOf(request).startsWith('role2 ') &&
      response.writeHead(400).end('<Code>ExpiredToken</Code>'),
  );
  const identity = { AWS_WEB_IDENTITY_TOKEN_FILE: join(home, 'token'), AWS_ROLE_ARN: 'arn:ci' };
  assert.equal(await signer(identity), 'role3 us-east-1 a+b');
  assert.equal(await signer({ AWS_PROFILE: 'deploy' }), 'role5 us-east-1 a+b');
  assert.deepEqual(
    [forms[0], forms[3]].map((form) => [
      form.Action,
      form.RoleArn,
      form.WebIdentityToken ?? form.ExternalId,
      form.by,
    ]),
    [
      ['AssumeRoleWithWebIdentity', 'arn:ci', 'ey.J+', ''],
      ['AssumeRole', 'arn:deploy', '7', 'base us-east-1'],
    ],
  );
});

test('a login that fails says why, and never goes on anonymously', async () => {
  const { s3, signer } = await aws({
    token: 'stale',
    'bin/aws': '#!/bin/sh\necho Token has expired >&2; exit 255\n',
    '.aws/config': `[profile sso]\nsso_account_id = 1
[profile noise]\ncredential_process = echo sesame
[profile absent]\ncredential_process = no-such-program
[profile half]\naws_access_key_id = a
[profile loop]\nrole_arn = r\nsource_profile = loop
[profile web]\nrole_arn = arn:ci\nweb_identity_token_file = ~/token\n`,
  });
  const REASONS = {
    sso: /\(Token has expired\); run: aws sso login --profile sso/,
    noise: /^(?!.*sesame).*prints no JSON/,
    absent: /needs no-such-program/,
    half: /aws_secret_access_key is not/,
    loop: /leads back to the profile 'loop'/,
    web: /no keys for arn:ci \(ExpiredTokenException\)/,
    typo: /there is no AWS profile 'typo'/,
  };
  for (const [AWS_PROFILE, reason] of Object.entries(REASONS))
    assert.match(await signer({ AWS_PROFILE }), reason);
  assert.equal(s3.requests.length, 0);
  assert.match(
    await signer({ AWS_PROFILE: '' }),
    /^there are no AWS credentials[^\n]*anonymously[^\n]*$/,
  );
  assert.equal(await signer({ AWS_NO_SIGN_REQUEST: '1' }), '');
});

test('a bucket is followed to its region, once for a run', async () => {
  const ANSWERS = [
    (response) => response.writeHead(301, { 'x-amz-bucket-region': 'eu-north-1' }).end(),
    (response) => response.writeHead(400).end('<Region>eu-north-1</Region>'),
  ];
  setEnv({ AWS_ACCESS_KEY_ID: 'key', AWS_SECRET_ACCESS_KEY: 's' });
  for (const answer of ANSWERS) {
    const { s3 } = await aws(
      {},
      (request, response) => signerOf(request) !== 'key eu-north-1' && answer(response),
    );
    const ci = machine(ADDRESS);
    await Promise.all([ci.keep('a'), ci.keep('b')]);
    await ci.keep('c');
    assert.deepEqual([s3.files.size, ci.warnings], [6, []]);
    assert.ok(s3.requests.length <= 8);
  }
});

test("a bucket's address follows the settings", () => {
  const at = (config, address = 's3://b/a+b') => {
    writeFiles(home, { '.aws/config': `[default]\n${config}` });
    return new Bucket(new URL(address), 1, () => {}).urlOf('k').href;
  };
  const SERVICES =
    'services = own\nendpoint_url = http://all.test\n[services own]\ns3 =\n  endpoint_url = http://s3.test/x';
  assert.equal(at('region = cn-north-1'), 'https://b.s3.cn-north-1.amazonaws.com.cn/a%2Bb/k');
  assert.equal(at('', 's3://a.b'), 'https://s3.us-east-1.amazonaws.com/a.b/k');
  assert.equal(at(SERVICES), 'http://s3.test/x/b/a%2Bb/k');
  assert.equal(
    at('endpoint_url = http://s3.test\ns3 =\n addressing_style = virtual'),
    'http://b.s3.test/a%2Bb/k',
  );
  assert.match(at(`ignore_configured_endpoint_urls = true\n${SERVICES}`), /amazonaws/);
});
