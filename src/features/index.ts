// The one list of features. Each may use those above it.
import type { Feature } from '../model/model.ts';
import { argumentsFeature } from './arguments/index.ts';
import { audit } from './audit/index.ts';
import { bundled } from './bundled/index.ts';
import { cache } from './cache/index.ts';
import { calls } from './calls/index.ts';
import { commands } from './commands/index.ts';
import { dotenv } from './dotenv/index.ts';
import { importFeature } from './import/index.ts';
import { lazy } from './lazy/index.ts';
import { modules } from './modules/index.ts';
import { editor } from './editor/index.ts';
import { report } from './report/index.ts';
import { services } from './services/index.ts';
import { tasks } from './tasks/index.ts';
import { tools } from './tools/index.ts';
import { watch } from './watch/index.ts';

export const FEATURES: readonly Feature[] = [
  dotenv,
  argumentsFeature,
  tools,
  tasks,
  commands,
  calls,
  modules,
  lazy,
  report,
  services,
  cache,
  watch,
  audit,
  bundled,
  editor,
  importFeature,
];
