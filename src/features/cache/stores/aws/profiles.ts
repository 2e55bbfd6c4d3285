// Reads ~/.aws/config and ~/.aws/credentials as AWS's own tools do.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { Unavailable } from '../unavailable.ts';

/** A setting that is indented under another, which has no value, is named "outer.inner". */
export type Section = Readonly<Record<string, string | undefined>>;

export const withHome = (path: string): string => path.replace(/^~(?=\/)/, () => homedir());

/** As a shell would split them, with nothing expanded. */
export function shellWords(text: string): string[] {
  const unquoted = (_: string, single?: string, double?: string, escaped?: string): string =>
    single ?? double?.replace(/\\(["\\])/g, '$1') ?? escaped ?? '';
  return (text.match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|\S)+/gs) ?? []).map((word) =>
    word.replace(/'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs, unquoted),
  );
}

export function readSections(text: string): Map<string, Section> {
  const sections = new Map<string, Record<string, string>>();
  let section: Record<string, string> = {};
  let outer: { name: string; indent: number; isGroup: boolean } | undefined;
  for (const raw of text.replace(/^\uFEFF/, '').split(/\r?\n/)) {
    const [line, indent] = [raw.trim(), raw.search(/\S/)];
    if (!line || /^[#;]/.test(line)) continue;
    const title = /^\[([^\]]*)\]/.exec(line)?.[1]?.trim();
    const [, key = '', written = ''] = /^([^=:]*?)\s*[=:]\s*(.*)/.exec(line) ?? [];
    const name = key.toLowerCase();
    // A command may have a # or a ; of its own.
    const value = name === 'credential_process' ? written : written.replace(/\s+[#;].*/, '');
    if (title !== undefined) {
      [section, outer] = [sections.get(title) ?? {}, undefined];
      sections.set(title, section);
    } else if (outer && indent > outer.indent) {
      if (outer.isGroup) section[`${outer.name}.${name}`] = value;
      else section[outer.name] += `\n${line}`;
    } else if (name) {
      section[name] = value;
      outer = { name, indent, isGroup: !value };
    }
  }
  return sections;
}

export class Profiles {
  /** The one in use. */
  readonly name: string;
  private readonly config = new Map<string, Section>();
  private readonly credentials: Map<string, Section>;

  constructor(readonly env = process.env) {
    this.name = env.AWS_PROFILE || env.AWS_DEFAULT_PROFILE || 'default';
    this.credentials = this.read(env.AWS_SHARED_CREDENTIALS_FILE || '~/.aws/credentials');
    for (const [title, section] of this.read(env.AWS_CONFIG_FILE || '~/.aws/config'))
      this.config.set(
        title === 'default' ? 'profile default' : shellWords(title).join(' '),
        section,
      );
  }

  inConfig(name: string): Section | undefined {
    return this.config.get(`profile ${name}`);
  }

  inCredentials(name: string): Section | undefined {
    return this.credentials.get(name);
  }

  /** The settings of both files. */
  of(name: string): Section {
    return { ...this.inConfig(name), ...this.inCredentials(name) };
  }

  /** That of the environment, where it has AWS_ before it, or else that of the profile. */
  setting(name: string): string | undefined {
    return this.env[`AWS_${name.toUpperCase()}`] || this.of(this.name)[name] || undefined;
  }

  isOn(name: string): boolean {
    return /^(?:true|yes|1)$/i.test(this.setting(name) ?? '');
  }

  get region(): string {
    return (
      this.env.AWS_REGION || this.env.AWS_DEFAULT_REGION || this.setting('region') || 'us-east-1'
    );
  }

  /** Nothing if the service is Amazon's own. */
  endpointOf(service: 's3' | 'sts'): URL | undefined {
    if (this.isOn('ignore_configured_endpoint_urls')) return undefined;
    const { services, endpoint_url: general } = this.of(this.name);
    const group = this.config.get(`services ${services}`);
    const variable =
      this.env[`AWS_ENDPOINT_URL_${service.toUpperCase()}`] || this.env.AWS_ENDPOINT_URL;
    if (!variable && services && !group)
      throw new Unavailable(`has no address: AWS's config has no [services ${services}]`);
    const address = variable || group?.[`${service}.endpoint_url`] || general;
    if (!address) return undefined;
    if (/^https?:\/\//i.test(address) && URL.canParse(address)) return new URL(address);
    throw new Unavailable(
      'has no usable address; write AWS_ENDPOINT_URL or endpoint_url as https://host',
    );
  }

  /** The host of a service at Amazon. */
  hostOf(service: 's3' | 'sts', region: string): string {
    const fips = this.isOn('use_fips_endpoint') ? '-fips' : '';
    const isDual =
      this.isOn('use_dualstack_endpoint') ||
      /^true$/i.test(this.of(this.name)['s3.use_dualstack_endpoint'] ?? '');
    const dual = service === 's3' && isDual ? '.dualstack' : '';
    return `${service}${fips}${dual}.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
  }

  private read(path: string): Map<string, Section> {
    const expanded = path.replace(
      /\$(?:(\w+)|\{(\w+)\})/g,
      (all, one, other) => this.env[one ?? other] ?? all,
    );
    try {
      return readSections(readFileSync(withHome(expanded), 'utf8'));
    } catch {
      return new Map();
    }
  }
}
