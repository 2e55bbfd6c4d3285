// Gets the keys of a role from AWS's token service.
import type { Client } from '../http/client.ts';
import { isSuccess, type Call } from '../http/exchange.ts';
import type { Profiles } from './profiles.ts';
import { noLogin, signed, type Keys } from './signing.ts';

/** The values that we read are names, dates and Base64, so only a number can be escaped in them. */
export const fieldOf = (xml: string, name: string): string | undefined =>
  new RegExp(`<${name}>\\s*([^<]*?)\\s*</`)
    .exec(xml)?.[1]
    ?.replace(/&#(x?[\da-f]+);/gi, (_, code: string) => String.fromCharCode(Number(`0${code}`)));

/** `fields` are those of the Action. Without `keys` they hold a web identity token. It follows no redirect. */
export async function assumeRole(
  client: Client,
  profiles: Profiles,
  fields: Readonly<Record<string, string | undefined>>,
  keys?: Keys,
): Promise<Keys> {
  const form = new URLSearchParams({
    Action: keys ? 'AssumeRole' : 'AssumeRoleWithWebIdentity',
    Version: '2011-06-15',
    RoleSessionName: `makeplus-${Date.now()}`,
  });
  for (const [name, value] of Object.entries(fields)) if (value) form.set(name, value);
  const { region } = profiles;
  const call: Call = {
    method: 'POST',
    url: profiles.endpointOf('sts') ?? new URL(`https://${profiles.hostOf('sts', region)}`),
    headers: { 'content-type': 'application/x-www-form-urlencoded; charset=utf-8' },
    body: { text: String(form) },
  };
  const answer = await client
    .send('POST', async () => (keys ? signed(call, keys, 'sts', region) : call))
    .catch((error: Error) => {
      throw noLogin(`STS at ${call.url.host} ${error.message}`);
    });
  const [accessKeyId, secretAccessKey, sessionToken, expiration, code] = [
    'AccessKeyId',
    'SecretAccessKey',
    'SessionToken',
    'Expiration',
    'Code',
  ].map((name) => fieldOf(answer.text, name));
  if (isSuccess(answer) && accessKeyId && secretAccessKey)
    return {
      accessKeyId,
      secretAccessKey,
      sessionToken,
      expiresAt: Date.parse(expiration ?? '') || undefined,
    };
  const why = /^[\w.]+$/.test(code ?? '') ? code : `status ${answer.status}`;
  throw noLogin(`STS gives no keys for ${fields.RoleArn} (${why})`);
}
