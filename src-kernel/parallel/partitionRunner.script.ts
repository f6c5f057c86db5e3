import { SyntaxCache } from '../project/syntaxCache.ts';
import { performRun } from '../runner/run.ts';
import { serveRun, tell } from '../runner/serve.ts';
import { joinRun } from './join.ts';

export function main(ranThrough: () => void): void {
  serveRun(async (given, frontEnd) => {
    const place = given.place!;
    frontEnd.isSupervised = true;
    frontEnd.warn = (diagnostic) => tell({ type: 'warning', diagnostic });
    const request = { ...given, parses: new SyntaxCache(given.workingDirectory) };
    const result = await performRun(request, frontEnd, (run) => joinRun(run, place, frontEnd));
    if (result.status === 'finished') ranThrough();
    tell({ type: 'frames', frames: result.frames });
    return { ...result, frames: [] };
  });
}
