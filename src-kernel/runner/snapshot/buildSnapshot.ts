// The script of `node --build-snapshot`, with a `RunRequest` in JSON as its argument.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { compileFunction } from 'node:vm';

const filename = join(dirname(process.argv[1]), 'preloadedRunner.js');

// Compiled now, every function's bytecode goes into the snapshot, and no run compiles it again.
setFlagsFromString('--no-lazy');
const preload = compileFunction(readFileSync(filename, 'utf8'), ['require', 'scriptUrl'], { filename });
setFlagsFromString('--lazy');
preload(createRequire(filename), pathToFileURL(filename).href);
