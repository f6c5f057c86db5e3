import { SyntaxCache } from '../project/syntaxCache.ts';
import { performRun } from './run.ts';
import { serveRun } from './serve.ts';

export function main(ranThrough: () => void): void {
  serveRun(async (request, frontEnd) => {
    const result = await performRun({ ...request, parses: new SyntaxCache(request.workingDirectory) }, frontEnd);
    if (result.status === 'finished') ranThrough();
    return result;
  });
}
