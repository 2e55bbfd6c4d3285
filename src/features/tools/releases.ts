// Where the known tools' releases differ from today's, and where their versions are listed. The lockfile gets these.
import {
  github,
  goStyle,
  KNOWN_TOOLS,
  PLATFORMS,
  RUST,
  type ForEachPlatform,
  type KnownTool,
} from './known.ts';

/** What holds up to and including a version. An empty name is a platform with no build. */
type Era = readonly [last: string, differences: Partial<KnownTool>];

/** Before there was a build for Apple's own processors, Rosetta ran the Intel one. */
const onRosetta = ([x64, arm64, mac]: ForEachPlatform): ForEachPlatform => [x64, arm64, mac, mac];
const noLinuxArm = ([x64, , mac, macArm]: ForEachPlatform): ForEachPlatform => [
  x64,
  '',
  mac,
  macArm,
];
const rosettaUpTo = (last: string, name: string): Era => [
  last,
  { platforms: onRosetta(KNOWN_TOOLS.get(name)?.platforms ?? PLATFORMS) },
];

const OLD_GH = { macUrl: undefined };
const OLD_RUFF = { bin: ['ruff'] };

/** The oldest comes first. */
export const ERAS: Readonly<Record<string, readonly Era[]>> = {
  deno: [['1.5.4', { platforms: noLinuxArm(onRosetta(RUST)) }]],
  gh: [
    ['2.23.0', { ...OLD_GH, platforms: onRosetta(goStyle('_', 'macOS')) }],
    ['2.27.0', OLD_GH],
  ],
  go: [rosettaUpTo('1.15.15', 'go')],
  helm: [rosettaUpTo('3.5.4', 'helm')],
  jq: [
    ['1.4', { platforms: ['linux-x86_64', '', 'osx-x86_64', 'osx-x86_64'], sums: undefined }],
    ['1.6', { platforms: ['linux64', '', 'osx-amd64', 'osx-amd64'], sums: undefined }],
  ],
  kubectl: [rosettaUpTo('1.20.15', 'kubectl')],
  node: [rosettaUpTo('15.14.0', 'node')],
  protoc: [rosettaUpTo('3.19.6', 'protoc')],
  ripgrep: [
    ['13.0.0', { platforms: ['x86_64-unknown-linux-musl', '', RUST[2], RUST[2]], sums: undefined }],
  ],
  ruff: [
    ['0.1.7', { ...OLD_RUFF, url: github('astral-sh/ruff', 'v{version}/ruff-{p}.tar.gz') }],
    [
      '0.4.10',
      { ...OLD_RUFF, url: github('astral-sh/ruff', 'v{version}/ruff-{version}-{p}.tar.gz') },
    ],
  ],
  shellcheck: [rosettaUpTo('0.9.0', 'shellcheck')],
  shfmt: [rosettaUpTo('3.2.2', 'shfmt')],
  terraform: [rosettaUpTo('1.0.1', 'terraform')],
  uv: [['0.2.19', { bin: ['uv-{p}/uv'] }]],
  yq: [rosettaUpTo('4.9.5', 'yq')],
  zig: [
    ['0.14.0', { platforms: ['linux-x86_64', 'linux-aarch64', 'macos-x86_64', 'macos-aarch64'] }],
  ],
  pnpm: [
    [
      '10.99.99',
      {
        url: github('pnpm/pnpm', 'v{version}/pnpm-{p}'),
        platforms: ['linux-x64', 'linux-arm64', 'macos-x64', 'macos-arm64'],
        musl: ['linuxstatic-x64', 'linuxstatic-arm64'],
        bin: undefined,
      },
    ],
  ],
};

/** Its address has changed too often to stand in a plan. */
export const PNPM: KnownTool = {
  url: github('pnpm/pnpm', 'v{version}/pnpm-{p}.tar.gz'),
  platforms: PLATFORMS,
  musl: ['linux-x64-musl', 'linux-arm64-musl'],
  bin: ['pnpm'],
};

/** The repository whose tags are a tool's versions, and what they start with, where its address does not say. */
export const TAGS: Readonly<Record<string, readonly [repository: string, prefix: string]>> = {
  bun: ['oven-sh/bun', 'bun-v'],
  go: ['golang/go', 'go'],
  helm: ['helm/helm', 'v'],
  jq: ['jqlang/jq', 'jq-'],
  kubectl: ['kubernetes/kubernetes', 'v'],
  terraform: ['hashicorp/terraform', 'v'],
};

export const isBuiltIn = (name: string): boolean =>
  KNOWN_TOOLS.has(name) || name === 'pnpm' || name === 'python';
