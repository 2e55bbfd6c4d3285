// Rust, Ruby and .NET, which no registry describes.
import { github, RUST } from '../../known.ts';
import { download, tagsOf } from '../download.ts';
import { executables, LOCKED_PLATFORMS, type Asked, type Source } from '../source.ts';

const nameFor = (platform: string, names: readonly string[]): string | undefined =>
  names[LOCKED_PLATFORMS.indexOf(platform)];

const RUST_HOME = 'https://static.rust-lang.org/dist';

/** The standalone installer, which is not run: links.sh joins its parts. A channel is locked to its day. */
export function rustSource({ wanted }: Asked): Source {
  const today = (): string =>
    String(download(`${RUST_HOME}/channel-rust-${wanted}-date.txt`)).trim();
  return {
    wanted: /^(?:nightly|beta)$/.test(wanted)
      ? `${wanted}-${today()}`
      : wanted.replace(/^stable$/, 'latest'),
    versions: () => tagsOf('rust-lang/rust').filter((tag) => /^\d+\.\d+\.\d+$/.test(tag)),
    describe(version, platform) {
      const [, release = version, day] = /^(nightly|beta)-([\d-]+)$/.exec(version) ?? [];
      const triple = nameFor(platform, [
        ...RUST,
        'x86_64-unknown-linux-musl',
        'aarch64-unknown-linux-musl',
      ]);
      const top = `rust-${release}-${triple}`;
      return {
        url: `${RUST_HOME}/${day ? `${day}/` : ''}${top}.tar.xz`,
        bin: [
          ...executables('*/rustc/bin', 'rustc rustdoc?'),
          ...executables('*/cargo/bin', 'cargo'),
          ...executables('*/clippy-preview/bin', 'cargo-clippy? clippy-driver?'),
          ...executables('*/rustfmt-preview/bin', 'cargo-fmt? rustfmt?'),
          ...executables('*/rust-analyzer-preview/bin', 'rust-analyzer?'),
        ],
        sums: '{url}.sha256',
      };
    },
  };
}

/** Ruby's makers publish only sources. These are the portable builds that mise uses, whose tag 3.3.6-4 is 3.3.6+4. */
export function rubySource(): Source {
  const versions = (): string[] =>
    tagsOf('jdx/ruby').flatMap((tag) => (/-\d+$/.test(tag) ? tag.replace(/-(\d+)$/, '+$1') : []));
  return {
    versions,
    builds: versions,
    describe(version, platform) {
      const system = nameFor(platform, ['x86_64_linux', 'arm64_linux', '', 'macos']);
      const [release, build] = version.split('+');
      if (!system || !build) return undefined;
      return {
        url: github('jdx/ruby', `${release}-${build}/ruby-${release}.${system}.tar.gz`),
        bin: executables('*/bin', 'ruby gem? bundle? bundler? erb? irb? rake? rdoc?'),
        env: 'GEM_HOME={installs}',
      };
    },
  };
}

const DOTNET_HOME = 'https://builds.dotnet.microsoft.com/dotnet';

export function dotnetSource(): Source {
  return {
    versions() {
      const index = JSON.parse(
        String(download(`${DOTNET_HOME}/release-metadata/releases-index.json`)),
      ) as {
        'releases-index': { 'latest-sdk': string }[];
      };
      return index['releases-index'].map((channel) => channel['latest-sdk']);
    },
    describe(version, platform) {
      const system = nameFor(platform, [
        'linux-x64',
        'linux-arm64',
        'osx-x64',
        'osx-arm64',
        'linux-musl-x64',
        'linux-musl-arm64',
      ]);
      return {
        url: `${DOTNET_HOME}/Sdk/${version}/dotnet-sdk-${version}-${system}.tar.gz`,
        bin: ['dotnet'],
        sums: '{url}.sha512',
      };
    },
  };
}
