// The JDK, as Eclipse Temurin publishes it. Each major version has a repository of its own.
import { github } from '../../known.ts';
import { download, tagsOf } from '../download.ts';
import { Unclear } from '../failures.ts';
import { executables, LOCKED_PLATFORMS, type Asked, type Source } from '../source.ts';

const RELEASES = 'https://api.adoptium.net/v3/info/available_releases';
const SYSTEMS = [
  'x64_linux',
  'aarch64_linux',
  'x64_mac',
  'aarch64_mac',
  'x64_alpine-linux',
  'aarch64_alpine-linux',
];
const COMMANDS = `java javac? jar? jarsigner? javadoc? javap? jcmd? jconsole? jdb? jdeps? jfr? jinfo? jlink? jmap? jmod?
  jpackage? jps? jshell? jstack? jstat? keytool?`;

/** mise writes a vendor in front and more behind, as in temurin-21.0.2+13.0.LTS. Its 17.0.8+101 is 17.0.8.1+1. */
function plainVersion(wanted: string): string {
  const [, vendor, version = ''] =
    /^(?:([a-z][a-z0-9-]*?)(?:-(?=\d|latest$|lts$)|$))?(.*)/.exec(
      wanted.replace(/^v(?=\d)|-tem$/g, ''),
    ) ?? [];
  if (vendor === 'latest' || vendor === 'lts') return vendor;
  if (vendor && !/^(?:temurin|adoptopenjdk|openjdk)$/.test(vendor))
    throw new Unclear(
      `java ${wanted} is not Temurin, the one JDK that MakePlus knows. ` +
        `Write temurin-${/\d+/.exec(version)?.[0] ?? 21}, or set java.url to the address of that JDK`,
    );
  return (version || 'latest')
    .replace(/^1\.8(?:\.0)?$/, '8')
    .replace(/(\+\d+)\.0\.LTS$/, '$1')
    .replace(/\+(\d)0(\d)$/, '.$1+$2')
    .replace(/^(\d+)\+/, '$1.0.0+');
}

function majorOf(version: string): string {
  if (/^\d/.test(version)) return /^\d+/.exec(version)?.[0] ?? '';
  const releases = JSON.parse(String(download(RELEASES))) as Record<string, unknown>;
  return String(
    Number(releases[version === 'lts' ? 'most_recent_lts' : 'most_recent_feature_release']),
  );
}

/** jdk8u432-b06 is 8.0.432+6, and jdk-21+35 is 21.0.0+35. */
function versionOf(tag: string): string | undefined {
  const [, update, build] = /^jdk8u(\d+)-b0*(\d+)$/.exec(tag) ?? [];
  if (update) return `8.0.${update}+${build}`;
  return /^jdk-(\d[\d.]*\+[\d.]+)$/.exec(tag)?.[1]?.replace(/^(\d+)\+/, '$1.0.0+');
}

function tagOf(version: string): string {
  const [, update, build = ''] = /^8\.0\.(\d+)\+(\d+)$/.exec(version) ?? [];
  return update
    ? `jdk8u${update}-b${build.padStart(2, '0')}`
    : `jdk-${version.replace('.0.0+', '+')}`;
}

export function javaSource(asked: Asked): Source {
  const wanted = plainVersion(asked.wanted);
  const versions = (): string[] =>
    tagsOf(`adoptium/temurin${majorOf(wanted)}-binaries`).flatMap((tag) => versionOf(tag) ?? []);
  return {
    wanted,
    versions,
    builds: versions,
    describe(version, platform) {
      const [major, tag] = [majorOf(version), tagOf(version)];
      // Temurin 8 has no build for Apple's own processors.
      const system =
        major === '8' && platform === 'darwin-arm64'
          ? 'x64_mac'
          : SYSTEMS[LOCKED_PLATFORMS.indexOf(platform)];
      const inFile = tag.replace(/^jdk-?|-/g, '').replace(/\+(\d+).*/, '_$1');
      const file = `OpenJDK${major}U-jdk_${system}_hotspot_${inFile}.tar.gz`;
      return {
        url: github(`adoptium/temurin${major}-binaries`, `${tag.replace('+', '%2B')}/${file}`),
        bin: executables(platform.startsWith('darwin') ? '*/Contents/Home/bin' : '*/bin', COMMANDS),
        sums: '{url}.sha256.txt',
      };
    },
  };
}
