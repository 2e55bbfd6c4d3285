// The tools that need no description. docs/tools.md names the sources that this was checked against.
export const PLATFORMS = ['linux-x64', 'linux-arm64', 'darwin-x64', 'darwin-arm64'] as const;

export type ForEachPlatform = readonly [string, string, string, string];

/** In the texts, `{p}` is the publisher's name for the platform. The runtime fills in the rest. */
export interface KnownTool {
  readonly url: string;
  /** The address for macOS, if it has another form. */
  readonly macUrl?: string;
  readonly platforms: ForEachPlatform;
  /** Its names for linux-x64 and linux-arm64 where the C library is musl, if those differ. */
  readonly musl?: readonly [string, string];
  /** The executables in the archive, the main one first, as `[name=]path[?]`. A plain file has none. */
  readonly bin?: readonly string[];
  /** The publisher's checksum file. `{url}` is the download, and `{dir}` its folder. */
  readonly sums?: string;
  /** NAME=value words that the tool gets, unless NAME is set. With no value, NAME is taken away. */
  readonly env?: string;
}

export const goStyle = (separator: string, mac = 'darwin'): ForEachPlatform => [
  `linux${separator}amd64`,
  `linux${separator}arm64`,
  `${mac}${separator}amd64`,
  `${mac}${separator}arm64`,
];

export const RUST: ForEachPlatform = [
  'x86_64-unknown-linux-gnu',
  'aarch64-unknown-linux-gnu',
  'x86_64-apple-darwin',
  'aarch64-apple-darwin',
];

const RUST_MUSL = ['x86_64-unknown-linux-musl', 'aarch64-unknown-linux-musl'] as const;

export const github = (repository: string, path: string): string =>
  `https://github.com/${repository}/releases/download/${path}`;

const TOOLS: Readonly<Record<string, KnownTool>> = {
  bun: {
    url: github('oven-sh/bun', 'bun-v{version}/bun-{p}.zip'),
    platforms: ['linux-x64', 'linux-aarch64', 'darwin-x64', 'darwin-aarch64'],
    musl: ['linux-x64-musl', 'linux-aarch64-musl'],
    bin: ['bun-{p}/bun', 'bunx=bun-{p}/bun?'],
    sums: '{dir}/SHASUMS256.txt',
  },
  deno: {
    url: github('denoland/deno', 'v{version}/deno-{p}.zip'),
    platforms: RUST,
    bin: ['deno'],
    sums: '{url}.sha256sum',
  },
  gh: {
    url: github('cli/cli', 'v{version}/gh_{version}_{p}.tar.gz'),
    macUrl: github('cli/cli', 'v{version}/gh_{version}_{p}.zip'),
    platforms: goStyle('_', 'macOS'),
    bin: ['gh_{version}_{p}/bin/gh'],
    sums: '{dir}/gh_{version}_checksums.txt',
  },
  go: {
    url: 'https://dl.google.com/go/go{version}.{p}.tar.gz',
    platforms: goStyle('-'),
    bin: ['go/bin/go', 'go/bin/gofmt'],
    sums: '{url}.sha256',
    // Go would otherwise fetch whatever version go.mod asks for, or use another's library.
    env: 'GOTOOLCHAIN=local GOROOT=',
  },
  'golangci-lint': {
    url: github('golangci/golangci-lint', 'v{version}/golangci-lint-{version}-{p}.tar.gz'),
    platforms: goStyle('-'),
    bin: ['golangci-lint-{version}-{p}/golangci-lint'],
    sums: '{dir}/golangci-lint-{version}-checksums.txt',
  },
  helm: {
    url: 'https://get.helm.sh/helm-v{version}-{p}.tar.gz',
    platforms: goStyle('-'),
    bin: ['{p}/helm'],
    sums: '{url}.sha256sum',
  },
  jq: {
    url: github('jqlang/jq', 'jq-{version}/jq-{p}'),
    platforms: goStyle('-', 'macos'),
    sums: '{dir}/sha256sum.txt',
  },
  kubectl: {
    url: 'https://dl.k8s.io/release/v{version}/bin/{p}/kubectl',
    platforms: goStyle('/'),
    sums: '{url}.sha256',
  },
  node: {
    url: 'https://nodejs.org/dist/v{version}/node-v{version}-{p}.tar.gz',
    platforms: PLATFORMS,
    bin: ['node', 'npm', 'npx', 'corepack?'].map((name) => `node-v{version}-{p}/bin/${name}`),
    env: 'NPM_CONFIG_PREFIX={installs}',
    sums: '{dir}/SHASUMS256.txt',
  },
  opentofu: {
    url: github('opentofu/opentofu', 'v{version}/tofu_{version}_{p}.zip'),
    platforms: goStyle('_'),
    bin: ['tofu'],
    sums: '{dir}/tofu_{version}_SHA256SUMS',
  },
  protoc: {
    url: github('protocolbuffers/protobuf', 'v{version}/protoc-{version}-{p}.zip'),
    platforms: ['linux-x86_64', 'linux-aarch_64', 'osx-x86_64', 'osx-aarch_64'],
    bin: ['bin/protoc'],
  },
  ripgrep: {
    url: github('BurntSushi/ripgrep', '{version}/ripgrep-{version}-{p}.tar.gz'),
    platforms: ['x86_64-unknown-linux-musl', RUST[1], RUST[2], RUST[3]],
    bin: ['ripgrep-{version}-{p}/rg'],
    sums: '{url}.sha256',
  },
  ruff: {
    url: github('astral-sh/ruff', '{version}/ruff-{p}.tar.gz'),
    platforms: RUST,
    musl: RUST_MUSL,
    bin: ['ruff-{p}/ruff'],
    sums: '{url}.sha256',
  },
  shellcheck: {
    url: github('koalaman/shellcheck', 'v{version}/shellcheck-v{version}.{p}.tar.xz'),
    platforms: ['linux.x86_64', 'linux.aarch64', 'darwin.x86_64', 'darwin.aarch64'],
    bin: ['shellcheck-v{version}/shellcheck'],
  },
  shfmt: {
    url: github('mvdan/sh', 'v{version}/shfmt_v{version}_{p}'),
    platforms: goStyle('_'),
  },
  terraform: {
    url: 'https://releases.hashicorp.com/terraform/{version}/terraform_{version}_{p}.zip',
    platforms: goStyle('_'),
    bin: ['terraform'],
    sums: '{dir}/terraform_{version}_SHA256SUMS',
  },
  uv: {
    url: github('astral-sh/uv', '{version}/uv-{p}.tar.gz'),
    platforms: RUST,
    musl: RUST_MUSL,
    bin: ['uv-{p}/uv', 'uv-{p}/uvx'],
    sums: '{url}.sha256',
  },
  yq: {
    url: github('mikefarah/yq', 'v{version}/yq_{p}'),
    platforms: goStyle('_'),
    sums: '{dir}/checksums-bsd',
  },
  zig: {
    url: 'https://ziglang.org/download/{version}/zig-{p}-{version}.tar.xz',
    platforms: ['x86_64-linux', 'aarch64-linux', 'x86_64-macos', 'aarch64-macos'],
    bin: ['zig-{p}-{version}/zig'],
    sums: 'https://ziglang.org/download/index.json',
  },
};

export const KNOWN_TOOLS: ReadonlyMap<string, KnownTool> = new Map(Object.entries(TOOLS));

/** What a user would write as `name.<key>.<platform>`, by all that follows the name. */
export function settingsOf(tool: KnownTool): [string, string][] {
  return PLATFORMS.flatMap((platform, index) => {
    const url = (platform.startsWith('darwin') && tool.macUrl) || tool.url;
    return Object.entries({
      url,
      bin: tool.bin?.join(' '),
      sums: tool.sums,
      env: tool.env,
    }).flatMap(([key, text]): [string, string][] =>
      text ? [[`${key}.${platform}`, text.replaceAll('{p}', tool.platforms[index] ?? '')]] : [],
    );
  });
}
