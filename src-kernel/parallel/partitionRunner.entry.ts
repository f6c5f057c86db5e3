// The process of one partition that a supervisor has started.
import { startScript } from '../project/cachedScript.ts';

startScript('partitionRunner');
