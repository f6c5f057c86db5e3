import { activateAnalysis } from './analysis/activate.ts';
import { activateDoc } from './doc/activate.ts';
import { activateExplorer } from './explorer/activate.ts';
import { activateIniEditor } from './ini-editor/activate.ts';
import { activateLive } from './live/activate.ts';
import { activateNavigation } from './navigation/activate.ts';
import { activateNedEditor } from './ned-editor/activate.ts';
import { activateProblems } from './problems/activate.ts';
import { activateRuns } from './runs/activate.ts';
import { activateSequenceChart } from './sequence-chart/activate.ts';
import { activateStart } from './start/activate.ts';
import { activateTesting } from './testing/activate.ts';
import { activateTextEditor } from './text-editor/activate.ts';
import type { Feature } from './workbench/index.ts';

/** One line per feature. An `activate.ts` only registers; its components load when first shown. */
export const features: Feature[] = [
  activateExplorer,
  activateNavigation,
  activateSequenceChart,
  activateTextEditor,
  activateNedEditor,
  activateIniEditor,
  activateProblems,
  activateLive,
  activateRuns,
  activateAnalysis,
  activateDoc,
  activateTesting,
  activateStart,
];
