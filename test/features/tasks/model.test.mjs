// The model of tasks. From eight on, they take a shorter way through make.
import { describe } from 'node:test';
import { test } from '../../support/sandbox.mjs';
import { checkModel } from '../../support/task-model.mjs';

describe(
  'on a random graph, every result equals a clean build, and a second run does nothing',
  { concurrency: 2 },
  () => {
    for (const size of [4, 9]) test(`${size} tasks`, () => checkModel({ size, cache: false }));
  },
);
