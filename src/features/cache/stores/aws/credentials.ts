// Finds the keys for S3, in the order in which AWS's own tools look for them.
import { readFileSync } from 'node:fs';
import type { Client } from '../http/client.ts';
import { withHome, type Profiles, type Section } from './profiles.ts';
import { fromAwsCommand, fromProcess } from './programs.ts';
import { noLogin, type Keys } from './signing.ts';
import { assumeRole } from './sts.ts';

/** Keys are renewed this long before they expire, or after half of a shorter life, but not again at once. */
const RENEWAL = { beforeMs: 300_000, leastMs: 1000 };

function keysOf(
  settings: Section | undefined,
  spell = (name: string): string => name,
): Keys | undefined {
  const get = (name: string): string | undefined =>
    settings?.[spell(`aws_${name}`)]?.trim() || undefined;
  const [accessKeyId, secretAccessKey] = [get('access_key_id'), get('secret_access_key')];
  if (!accessKeyId) return undefined;
  if (!secretAccessKey)
    throw noLogin(
      `${spell('aws_access_key_id')} is set, and ${spell('aws_secret_access_key')} is not`,
    );
  return {
    accessKeyId,
    secretAccessKey,
    sessionToken: get('session_token') ?? get('security_token'),
  };
}

export class Credentials {
  /** Where they are from, as the mend for a refusal. */
  source = 'the AWS_ variables';
  private current?: { readonly keys: Promise<Keys | undefined>; renewAt: number; given?: Keys };

  /** `client` is not that of S3, whose requests hold their connections while they wait for keys. */
  constructor(
    private readonly profiles: Profiles,
    private readonly client: Client,
  ) {}

  /** Nothing if none are set up. It throws if some are, and cannot be had. */
  get(): Promise<Keys | undefined> {
    if (this.current && Date.now() < this.current.renewAt) return this.current.keys;
    const current: NonNullable<typeof this.current> = {
      renewAt: Infinity,
      keys: this.find().then((keys) => {
        const life = (keys?.expiresAt ?? Infinity) - Date.now();
        current.renewAt = Date.now() + Math.max(life - RENEWAL.beforeMs, life / 2, RENEWAL.leastMs);
        return (current.given = keys);
      }),
    };
    return (this.current = current).keys;
  }

  /** The server has said that they have expired. */
  forget(keys: Keys): void {
    if (this.current?.given === keys) this.current = undefined;
  }

  private inEnvironment(): Keys | undefined {
    return keysOf(this.profiles.env, (name) => name.toUpperCase());
  }

  private async find(): Promise<Keys | undefined> {
    const { name, env } = this.profiles;
    const given = this.inEnvironment();
    if (given) return given;
    this.source = env.AWS_WEB_IDENTITY_TOKEN_FILE
      ? 'what AWS_ROLE_ARN may do'
      : `the AWS profile '${name}'`;
    return this.ofProfile(name, []);
  }

  /** `above` are the profiles whose roles these keys are for. */
  private async ofProfile(name: string, above: readonly string[]): Promise<Keys | undefined> {
    const { profiles } = this;
    const [config, saved, own] = [
      profiles.inConfig(name),
      profiles.inCredentials(name),
      profiles.of(name),
    ];
    if (!config && !saved && name !== 'default') throw noLogin(`there is no AWS profile '${name}'`);
    const setting = (key: string): string | undefined =>
      above.length ? own[key] : profiles.setting(key);
    if (above.length && own.aws_access_key_id) return keysOf(own);
    if (above.includes(name)) throw noLogin(`source_profile leads back to the profile '${name}'`);
    if (own.role_arn && !own.web_identity_token_file) return this.ofRole(name, above);
    const tokenFile = setting('web_identity_token_file');
    if (tokenFile)
      return this.ofWebIdentity(tokenFile, setting('role_arn'), setting('role_session_name'));
    if (own.sso_account_id || own.sso_role_name) return fromAwsCommand(name, 'aws sso login');
    if (saved?.aws_access_key_id) return keysOf(saved);
    if (own.login_session) return fromAwsCommand(name, 'aws login');
    if (own.credential_process) return fromProcess(name, own.credential_process);
    if (!config?.aws_access_key_id && (own.sso_session || own.sso_start_url))
      return fromAwsCommand(name, 'aws sso login');
    return keysOf(config);
  }

  private async ofRole(name: string, above: readonly string[]): Promise<Keys> {
    const own = this.profiles.of(name);
    const { source_profile: source, credential_source: kind = 'Environment' } = own;
    if (own.mfa_serial || kind !== 'Environment') return fromAwsCommand(name);
    const keys = source ? await this.ofProfile(source, [...above, name]) : this.inEnvironment();
    if (!keys)
      throw noLogin(`the role of the profile '${name}' needs a source_profile that has keys`);
    const fields = {
      RoleArn: own.role_arn,
      RoleSessionName: own.role_session_name,
      ExternalId: own.external_id,
      DurationSeconds: own.duration_seconds,
    };
    return assumeRole(this.client, this.profiles, fields, keys);
  }

  /** The file is read anew each time, since the CI replaces it. */
  private ofWebIdentity(file: string, RoleArn?: string, RoleSessionName?: string): Promise<Keys> {
    if (!RoleArn) throw noLogin('a web identity token needs a role. Set AWS_ROLE_ARN');
    let WebIdentityToken: string;
    try {
      WebIdentityToken = readFileSync(withHome(file), 'utf8').trim();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw noLogin(`the file of the web identity token cannot be read (${code})`);
    }
    return assumeRole(this.client, this.profiles, { RoleArn, RoleSessionName, WebIdentityToken });
  }
}
