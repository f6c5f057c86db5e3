// A process that starts from the snapshot is a runner that has the kernel loaded and one model's files parsed.
// None of the model's code runs here, and a file that has changed since is parsed again.
import { startupSnapshot } from 'node:v8';
import { builtInFunctions } from '../../lang/expression/catalogue.ts';
import { loadModel } from '../../project/loadModel.ts';
import { SyntaxCache } from '../../project/syntaxCache.ts';
import type { RunRequest } from '../protocol.ts';
import { performRun } from '../run.ts';
import { serveRun } from '../serve.ts';

export function main(): void {
  const first = JSON.parse(process.argv[2]) as RunRequest;
  const parses = new SyntaxCache(first.workingDirectory);
  loadModel({ ...first, parses });
  builtInFunctions();
  // Node loads these on first use.
  performance.now();
  process.getBuiltinModule('node:child_process');
  AbortSignal.any([]);
  startupSnapshot.setDeserializeMainFunction(() =>
    serveRun((request, frontEnd) => performRun({ ...request, parses }, frontEnd)),
  );
}
