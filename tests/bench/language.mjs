// Usage: node tests/bench/language.mjs --inet PATH
// Times `simwright check` on all of INET's NED, and then the language server on edits in its largest files.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startLsp } from '../language/lspClient.mjs';
import { launcher } from './measure.mjs';

const EDITS = 15;
const { inet } = parseArgs({ options: { inet: { type: 'string' } } }).values;
if (!inet) {
  console.error('Usage: node tests/bench/language.mjs --inet PATH');
  process.exit(2);
}
const root = resolve(inet);
const folders = readFileSync(join(root, '.nedfolders'), 'utf8').match(/^[^-#\s].*/gm);
const files = folders.flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
);
const bySize = (ending) =>
  files
    .filter((name) => name.endsWith(ending))
    .map((name) => ({ name, size: statSync(join(root, name)).size }))
    .sort((a, b) => a.size - b.size)
    .map(({ name }) => name);

async function timed(work, times = 1) {
  const durations = [];
  for (let i = 0; i < times; i++) {
    const start = performance.now();
    await work(i);
    durations.push(performance.now() - start);
  }
  return durations.sort((a, b) => a - b);
}

function report(what, durations, goal) {
  const [median, worst] = [durations[durations.length >> 1], durations.at(-1)].map((ms) => `${ms.toFixed(0)} ms`);
  const spread = durations.length > 1 ? `worst ${worst}` : '';
  console.log(`${median.padStart(8)}  ${spread.padEnd(16)}${(goal ? `goal ${goal} ms` : '').padEnd(14)}${what}`);
}

const nedFiles = bySize('.ned');
function checkAll() {
  const { status, stderr } = spawnSync(process.execPath, [launcher, 'check', ...nedFiles], {
    cwd: root,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`check failed:\n${stderr}`);
}
report(`check ${nedFiles.length} NED files, whole process`, await timed(checkAll, 3), 3000);

const lsp = await startLsp(root);
const iniFiles = bySize('omnetpp.ini').filter((name) =>
  files.some((other) => other.endsWith('.ned') && dirname(other) === dirname(name)),
);
const host = nedFiles.find((name) => name.endsWith('StandardHost.ned'));
// Each edit brings in a fault of its own, so that an answer shows that the new text was checked.
const faultyNed = (i) => `\nmodule Bench extends Missing${i} {}\n`;
const faultyIni = (i) => `\nsim-time-limit = Missing${i}\n`;
const cases = [
  [host, faultyNed],
  [nedFiles.at(-1), faultyNed],
  [iniFiles[iniFiles.length >> 1], faultyIni],
  [iniFiles.at(-1), faultyIni],
];
// Where a network is large, the first answer to an edit is the quick one, and a thorough one follows a pause.
for (const [name, fault] of cases) {
  const text = readFileSync(join(root, name), 'utf8');
  report(`open ${name}`, await timed(() => lsp.open(name, text)));
  const edit = async (i) => {
    if ((await lsp.change(name, { text: text + fault(i) })).length === 0) throw new Error(`No diagnostic in ${name}.`);
  };
  report(`an edit's diagnostics, ${text.split('\n').length} lines`, await timed(edit, EDITS), 100);
  const isNed = name.endsWith('.ned');
  const typed = `${text}\n${isNed ? 'module Bench { submodules: a: ' : '**.'}`;
  await lsp.change(name, { text: typed });
  const position = { line: typed.split('\n').length - 1, character: 100 };
  report('completion', await timed(() => lsp.ask('textDocument/completion', name, { position }), 5));
  await lsp.close(name);
}

const lines = readFileSync(join(root, host), 'utf8').split('\n');
const position = { line: lines.findIndex((line) => line.startsWith('module StandardHost')), character: 10 };
const references = () => lsp.ask('textDocument/references', host, { position, context: { includeDeclaration: true } });
report('references of StandardHost', await timed(references, 3));
await lsp.stop();
