import { errorAt, InputError } from '../../../src-kernel/lang/diagnostic.ts';
import { describeRuns } from '../../../src-kernel/lang/ini/describeRuns.ts';
import type { Inifile } from '../../../src-kernel/lang/ini/inifile.ts';
import { readEntry } from '../../../src-kernel/lang/ini/options.ts';
import { parseRunRanges, type RunRange, selectRuns } from '../../../src-kernel/lang/ini/runSelection.ts';
import { GENERAL } from '../../../src-kernel/lang/ini/sections.ts';
import { loadInifile } from '../../../src-kernel/project/loadConfiguration.ts';
import { performRun } from '../../../src-kernel/runner/run.ts';
import { ExitCode, UsageError } from '../command.ts';
import { printDiagnostics, showPath } from '../report.ts';
import { parseRunArguments, runFlagsHelp } from '../runArguments.ts';

const usage = `Usage: simwright run [OPTIONS]

Runs a simulation, or several one after the other. Ctrl-C ends the current one cleanly and keeps its results.

${runFlagsHelp}
  -l PATH           Model code: a TypeScript or JavaScript file, or a folder. Default: the files beside the NED files
  -u Cmdenv         The user interface
  -a                Lists the configurations
  -x CONFIG         Counts its runs; with -g, lists their variables; with -G, their entries too
  -X CONFIG         Lists the sections that it is made of`;

export async function main(args: string[]): Promise<number> {
  const { iniFiles, nedPath, libraries, options, query, help, ...chosen } = parseRunArguments(args);
  if (help !== undefined) {
    console.log(usage);
    return ExitCode.done;
  }
  if (chosen.userInterface !== undefined && chosen.userInterface !== 'Cmdenv') {
    throw new UsageError(`There is no user interface "${chosen.userInterface}". Use Cmdenv, or "simwright ide".`);
  }
  const files = { workingDirectory: process.cwd(), iniFiles, options };
  const inifile = loadInifile(files);
  if (query) {
    console.log(describeRuns(inifile, query));
    return ExitCode.done;
  }
  const named = inifile.option(GENERAL, 'cmdenv-config-name');
  const config = chosen.config ?? ((named && readEntry(named, 'string')) || GENERAL);
  const runs = selectRuns(chosen.runs ?? runsToExecute(inifile), inifile.study(config).runCount);

  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  const frontEnd = { stop: stop.signal, print: (line: string) => process.stdout.write(`${line}\n`) };
  let exitCode: number = ExitCode.done;
  for (const runNumber of runs) {
    const { status, diagnostics, frames } = await performRun(
      { ...files, config, runNumber, nedPath, libraries },
      frontEnd,
    );
    printDiagnostics(diagnostics);
    for (const { name, place } of frames.slice(1)) {
      console.error(`    called from ${name || 'the top level'}, ${showPath(place.file)} line ${place.line}`);
    }
    if (status === 'failed') exitCode = ExitCode.badInput;
    if (stop.signal.aborted) break;
  }
  return exitCode;
}

function runsToExecute(inifile: Inifile): RunRange[] | undefined {
  const entry = inifile.option(GENERAL, 'cmdenv-runs-to-execute');
  const text = entry && readEntry(entry, 'string');
  if (!text) return undefined;
  const ranges = parseRunRanges(text);
  if (!ranges) throw new InputError(errorAt(entry.location, `"${text}" is not a list of runs, such as 0,3..5.`));
  return ranges;
}
