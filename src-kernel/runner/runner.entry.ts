// The process of one run. protocol.ts says how its parent talks to it.
import { enableCompileCache } from 'node:module';
import { serveRun } from './serve.ts';

enableCompileCache();
const loading = import('./run.ts');
serveRun(async (request, frontEnd) => (await loading).performRun(request, frontEnd));
