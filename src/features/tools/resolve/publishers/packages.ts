// Tools that mise's users often name and that aqua's registry lacks, described in that registry's format.
import type { Package } from '../package.ts';

const RUST_NAMES = {
  amd64: 'x86_64',
  arm64: 'aarch64',
  darwin: 'apple-darwin',
  linux: 'unknown-linux-gnu',
};

function release(
  repository: string,
  asset: string,
  folder: string,
  commands: string,
  more: Package = {},
): Package {
  const [repo_owner, repo_name] = repository.split('/');
  const files = commands.split(' ').map((name) => ({ name, src: `${folder}/${name}` }));
  return { type: 'github_release', repo_owner, repo_name, asset, files, ...more };
}

export const YARN = {
  classic: release(
    'yarnpkg/yarn',
    'yarn-{{.Version}}.tar.gz',
    'yarn-{{.Version}}/bin',
    'yarn yarnpkg',
  ),
  berry: release('yarnpkg/berry', '', '.', 'yarn', {
    type: 'http',
    version_prefix: '@yarnpkg/cli/',
    url: 'https://repo.yarnpkg.com/{{.SemVer}}/packages/yarnpkg-cli/bin/yarn.js',
  }),
};

export const OWN_PACKAGES: readonly Package[] = [
  release(
    'JetBrains/kotlin',
    'kotlin-compiler-{{trimV .Version}}.zip',
    'kotlinc/bin',
    'kotlin kotlinc kotlinc-jvm kapt',
  ),
  release('elixir-lang/elixir', '', 'bin', 'elixir elixirc iex mix', {
    type: 'http',
    url: 'https://builds.hex.pm/builds/elixir/{{.Version}}.zip',
  }),
  release('argotorg/solidity', 'solc-{{.OS}}', '.', 'solc', {
    replacements: { linux: 'static-linux', darwin: 'macos' },
    supported_envs: ['linux/amd64', 'darwin'],
  }),
  release('sbt/sbt', 'sbt-{{trimV .Version}}.tgz', 'sbt/bin', 'sbt'),
  release('dart-lang/sdk', '', 'dart-sdk/bin', 'dart dartaotruntime', {
    name: 'dart-lang/dart',
    type: 'http',
    url:
      'https://storage.googleapis.com/dart-archive/channels/stable/release/' +
      '{{trimV .Version}}/sdk/dartsdk-{{.OS}}-{{.Arch}}-release.zip',
    replacements: { amd64: 'x64', darwin: 'macos' },
    checksum: { type: 'http', url: '{{.AssetURL}}.sha256sum' },
  }),
  release('prefix-dev/pixi', 'pixi-{{.Arch}}-{{.OS}}.tar.gz', '.', 'pixi', {
    replacements: { ...RUST_NAMES, linux: 'unknown-linux-musl' },
  }),
  release(
    'software-mansion/scarb',
    'scarb-{{.Version}}-{{.Arch}}-{{.OS}}.tar.gz',
    '{{.AssetWithoutExt}}/bin',
    'scarb scarb-cairo-language-server scarb-cairo-run scarb-cairo-test scarb-doc scarb-execute',
    { replacements: RUST_NAMES },
  ),
  release(
    'foundry-rs/starknet-foundry',
    'starknet-foundry-{{.Version}}-{{.Arch}}-{{.OS}}.tar.gz',
    '{{.AssetWithoutExt}}/bin',
    'snforge sncast',
    { replacements: RUST_NAMES },
  ),
];
