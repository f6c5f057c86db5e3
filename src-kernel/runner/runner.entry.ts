// The process of one run. protocol.ts says how its parent talks to it.
import { startScript } from '../project/cachedScript.ts';

startScript('runner');
