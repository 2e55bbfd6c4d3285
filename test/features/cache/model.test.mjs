import { test } from '../../support/sandbox.mjs';
import { checkModel } from '../../support/task-model.mjs';

test("across branches and clones, every result equals a clean build, and the user's files stay", () =>
  checkModel({ count: 2, cache: true }));
