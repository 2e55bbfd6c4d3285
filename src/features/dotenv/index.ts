// Loading .env files. The work is the check's own.
import type { Feature } from '../../feature.ts';
import { unfilledReferences } from './lint.ts';

export const dotenv: Feature = {
  lint: ({ model, finder }) => ({ ofAll: () => unfilledReferences(model, finder) }),
};
