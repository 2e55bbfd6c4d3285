// Loading .env files. The work is the check's own.
import type { Feature } from '../../model/model.ts';
import { unfilledReferences } from './lint.ts';
import { emitMadeFiles } from './made.ts';

export const dotenv: Feature = {
  emit: emitMadeFiles,
  lint: ({ model, finder, runsNothing }) => ({
    ofAll: () => (runsNothing ? [] : unfilledReferences(model, finder)),
  }),
};
