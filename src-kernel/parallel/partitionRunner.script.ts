import { Worker } from 'node:worker_threads';
import { SyntaxCache } from '../project/syntaxCache.ts';
import { performRun } from '../runner/run.ts';
import { serveRun, tell } from '../runner/serve.ts';
import { joinRun } from './join.ts';

/** A partition whose supervisor has gone stops by itself, unless it is stuck in an event. Then this thread ends it. */
const WATCHDOG = `
  const { workerData: supervisor } = require('node:worker_threads');
  const watch = setInterval(() => {
    if (process.ppid === supervisor) return;
    clearInterval(watch);
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), 5000);
  }, 250);`;

export function main(ranThrough: () => void): void {
  serveRun(async (given, frontEnd) => {
    const place = given.place!;
    new Worker(WATCHDOG, { eval: true, workerData: place.supervisor, execArgv: [] }).on('error', () => {}).unref();
    frontEnd.isSupervised = true;
    frontEnd.warn = (diagnostic) => tell({ type: 'warning', diagnostic });
    const request = { ...given, parses: new SyntaxCache(given.workingDirectory) };
    const result = await performRun(request, frontEnd, (run) => joinRun(run, place, frontEnd));
    if (result.status === 'finished') ranThrough();
    tell({ type: 'frames', frames: result.frames });
    return { ...result, frames: [] };
  });
}
