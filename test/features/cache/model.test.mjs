// The model of tasks, with the cache on and two clones that share it.
import { describe } from 'node:test';
import { test } from '../../support/sandbox.mjs';
import { checkModel } from '../../support/task-model.mjs';

describe(
  'with the cache, across branches and clones, every result equals a clean build',
  { concurrency: 2 },
  () => {
    for (const size of [4, 9]) test(`${size} tasks`, () => checkModel({ size, cache: true }));
  },
);
