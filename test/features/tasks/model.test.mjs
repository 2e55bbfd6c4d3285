import { test } from '../../support/sandbox.mjs';
import { checkModel } from '../../support/task-model.mjs';

test('on random projects, every result equals a clean build, and a second run does nothing', () =>
  checkModel({ count: 2, cache: false }));
