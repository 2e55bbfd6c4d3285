import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each may import from those after it. */
const LAYERS = [
  ['cli.ts'],
  ['features'],
  ['options'],
  ['insight', 'install', 'process'],
  ['emit'],
  ['plan'],
  ['model'],
  ['checks'],
  ['runtime'],
  ['syntax'],
].map((names) => names.map((name) => `src/${name}`));

/** The features, in the order of their list. Each may import from those before it. */
const FEATURES = [...readFileSync('src/features/index.ts', 'utf8').matchAll(/^ {2}(\w+),$/gm)].map(
  ([, name]) => `src/features/${name.replace(/[A-Z].*/, '')}`,
);

const upwards = (layers) =>
  layers.slice(1).map((target, index) => ({ target, from: layers.slice(0, index + 1).flat() }));

export default [
  { ignores: ['dist'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'prefer-const': 'error' },
  },
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ['src/**/*.ts'] })),
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        { zones: [...upwards(LAYERS), ...upwards(FEATURES.toReversed().map((one) => [one]))] },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
];
