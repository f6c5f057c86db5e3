// The script of `node --build-snapshot`, with a `RunRequest` in JSON as its argument.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import type { LoadScript } from '../../project/cachedScript.ts';

const filename = join(dirname(process.argv[1]), 'preloadedRunner.script.js');

// Compiled now, every function's bytecode goes into the snapshot, and no run compiles it again.
setFlagsFromString('--no-lazy');
const load = runInThisContext(readFileSync(filename, 'utf8'), { filename }) as LoadScript;
setFlagsFromString('--lazy');
load(createRequire(filename), pathToFileURL(filename).href).main(() => {});
