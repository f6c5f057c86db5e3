// A process that starts from the snapshot is a runner that has the kernel loaded and one model's NED files parsed.
// None of the model's code runs here, and a file that has changed since is parsed again.
import { startupSnapshot } from 'node:v8';
import type { NedFile } from '../../lang/ned/ast.ts';
import { parseNed } from '../../lang/ned/parse.ts';
import { loadModel } from '../../project/loadModel.ts';
import { readSource } from '../../project/readSource.ts';
import type { RunRequest } from '../protocol.ts';
import { performRun } from '../run.ts';
import { serveRun } from '../serve.ts';

const parsed = new Map<string, NedFile>();

function readNed(path: string): NedFile {
  const source = readSource(path);
  if (parsed.get(path)?.source.text !== source.text) parsed.set(path, parseNed(source));
  return parsed.get(path)!;
}

// Node loads this on first use.
performance.now();
loadModel({ ...(JSON.parse(process.argv[2]) as RunRequest), readNed });
startupSnapshot.setDeserializeMainFunction(() =>
  serveRun((request, frontEnd) => performRun({ ...request, readNed }, frontEnd)),
);
