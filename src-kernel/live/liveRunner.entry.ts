// The process of one live run. It is built as the runner is, so that express mode has the same speed.
import { startScript } from '../project/cachedScript.ts';

startScript('liveRunner');
