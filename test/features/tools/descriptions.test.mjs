// The languages of a registry's descriptions, and which package a name means.
import assert from 'node:assert/strict';
import { test } from '../../support/sandbox.mjs';
import { importSource } from '../../support/source.mjs';

const { meetsConstraint, fillTemplate, packageNamed, nearMiss } = await importSource(
  ...['constraint', 'template', 'names'].map((name) => `features/tools/resolve/${name}`),
);

test('a condition is judged, or else refused', () => {
  for (const [condition, fits, misfit] of [
    ['let no = ["lsp", "day"];\nnot any(no, {Version matches #})', 'v1.0.0', 'lsp/v1.0.0'],
    ['all(["v", "1"], Version contains #)', 'v1', 'v2'],
    ['Version not in ["v1"] and not Version endsWith "-rc"', 'v2', 'v1'],
    ['Version matches "^v\\\\d+$" || semver(">= 3, != 4")', '3.1.0', '4.0.0'],
    ['semverWithVersion("< 2", trimPrefix(Version, "cli/"))', 'cli/1.0', 'cli/2.0'],
  ])
    assert.deepEqual(
      [fits, misfit].map((tag) => meetsConstraint(condition, tag, tag)),
      [true, false],
      condition,
    );
  for (const condition of ['Version', 'len(Version) > 2', 'semver("~> 1")', '(true', 'constructor'])
    assert.throws(() => meetsConstraint(condition, '1.0', '1.0'), /cannot follow/, condition);
});

test('a template may branch, and search with a pattern', () => {
  const template = '{{if eq .OS "mac"}}m{{else}}{{.Version | regexFind "^[^-]+"}}{{end}}!';
  assert.equal(fillTemplate(template, { OS: 'mac' }), 'm!');
  assert.equal(fillTemplate(template, { OS: 'linux', Version: '1.2-a' }), '1.2!');
});

test('a name means a package that can be had, and never one that only brings it along', () => {
  const entry = (name, type, ...commands) => ({
    name,
    type,
    files: commands.map((one) => ({ name: one })),
  });
  const packages = [
    entry('crates/saw', 'cargo'),
    entry('acme/saw', 'http'),
    { ...entry('apple/saw', 'http'), format: 'dmg' },
    { ...entry('windows/saw', 'http'), supported_envs: ['windows'] },
    entry('acme/kit/full', 'http', 'java', 'kit'),
    entry('acme/cutter', 'http', 'cut'),
    entry('other/cut', 'go_install'),
  ];
  assert.deepEqual(
    ['saw', 'kit', 'cut', 'java'].map((name) => packageNamed(name, packages)?.name),
    ['acme/saw', 'acme/kit/full', 'acme/cutter', undefined],
  );
  assert.throws(() => nearMiss('java', packages), /comes with acme\/kit\/full/);
});
