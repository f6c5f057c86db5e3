import { once } from 'node:events';
import { formatDiagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import { dumpLines } from '../../../src-kernel/network/dump.ts';
import { Network } from '../../../src-kernel/network/network.ts';
import { loadModel } from '../../../src-kernel/project/loadModel.ts';
import { SyntaxCache } from '../../../src-kernel/project/syntaxCache.ts';
import { createRngPool } from '../../../src-kernel/random/configuredRngs.ts';
import { ExitCode, UsageError } from '../command.ts';
import { parseRunArguments, runFlagsHelp } from '../../runs/runArguments.ts';

const usage = `Usage: simwright ned dump [OPTIONS]

Builds the network of one run without loading any behaviour, and prints its modules, parameters and connections as
JSON Lines.

${runFlagsHelp}`;

const CHUNK_LENGTH = 1 << 16;

export async function main(args: string[]): Promise<number> {
  const { iniFiles, config, runs = [], nedPath, options, help, query } = parseRunArguments(args);
  if (help !== undefined) {
    console.log(usage);
    return ExitCode.done;
  }
  if (query) throw new UsageError('-a, -x and -X belong to "simwright run".');
  if (runs.length > 1 || runs.some(({ first, last }) => first !== last))
    throw new UsageError('A dump shows one run, so -r takes one number.');
  const model = loadModel({
    workingDirectory: process.cwd(),
    iniFiles,
    config,
    runNumber: runs.at(0)?.first,
    nedPath,
    options,
    parses: new SyntaxCache(process.cwd()),
  });
  const warnings = new Set<string>();
  const network = new Network(model.types, model.config, createRngPool(model.config), {
    functionMissing(_, { place, message }) {
      const cause = message.replace(/^Parameter \S+: /, '');
      const text = formatDiagnostic({ severity: 'warning', place, message: `${cause} Values that need it are null.` });
      if (!warnings.has(text)) console.error(text);
      warnings.add(text);
    },
  });
  await print(dumpLines(network.build(model.networkType)));
  return ExitCode.done;
}

async function print(lines: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}
