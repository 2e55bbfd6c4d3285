// The authorities whose certificates are trusted: the system's, and those that curl's variables name.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import tls from 'node:tls';
import { Unavailable } from '../unavailable.ts';

/** Debian and Alpine, Fedora, SUSE, and macOS. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];
const CERTIFICATE = /-----BEGIN (?:TRUSTED )?CERTIFICATE-----[^-]+-----END [A-Z ]+-----/g;

/** A file of certificates, with the setting that names it. */
export interface Bundle {
  readonly setting: string;
  readonly path: string;
}

function certificatesIn(path: string): string[] {
  try {
    return readFileSync(path, 'latin1').match(CERTIFICATE) ?? [];
  } catch {
    return [];
  }
}

function inBundle({ setting, path }: Bundle): string[] {
  const found = certificatesIn(path);
  if (found.length) return found;
  throw new Unavailable(`cannot be trusted: ${setting} names ${path}, which has no certificate`);
}

function inFolder(folder: string): string[] {
  try {
    return readdirSync(folder).flatMap((name) => certificatesIn(join(folder, name)));
  } catch {
    return [];
  }
}

/** CURL_CA_BUNDLE hides the other two. */
function named(env: NodeJS.ProcessEnv): string[] {
  const inVariable = (setting: string): string[] =>
    env[setting] ? inBundle({ setting, path: env[setting] }) : [];
  if (env.CURL_CA_BUNDLE) return inVariable('CURL_CA_BUNDLE');
  return [...inVariable('SSL_CERT_FILE'), ...(env.SSL_CERT_DIR ?? '').split(':').flatMap(inFolder)];
}

/** Node reads the keychain from 22.15 on. */
function ofSystem(): string[] {
  const { getCACertificates } = tls as { getCACertificates?: (kind: string) => string[] };
  const keychain = process.platform === 'darwin' ? (getCACertificates?.('system') ?? []) : [];
  return [...certificatesIn(SYSTEM_BUNDLES.find(existsSync) ?? ''), ...keychain];
}

/** `own` is a bundle that the kind of server has a setting for. */
export function trustedAuthorities(own?: Bundle, env = process.env): tls.SecureContext {
  const all = [
    ...(own ? inBundle(own) : []),
    ...named(env),
    ...certificatesIn(env.NODE_EXTRA_CA_CERTS ?? ''),
    ...ofSystem(),
    ...tls.rootCertificates,
  ];
  // Most stand in several of those, and each takes time to parse.
  const distinct = new Map(all.map((text) => [text.replace(/\s/g, ''), text]));
  return tls.createSecureContext({ ca: [...distinct.values()] });
}
