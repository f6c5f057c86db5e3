import { existsSync } from 'node:fs';
import { errorAt, InputError } from '../../../src-kernel/lang/diagnostic.ts';
import { describeRuns } from '../../../src-kernel/lang/ini/describeRuns.ts';
import type { Inifile } from '../../../src-kernel/lang/ini/inifile.ts';
import { readEntry } from '../../../src-kernel/lang/ini/options.ts';
import { noSuchRun, parseRunRanges, type RunRange, selectRuns } from '../../../src-kernel/lang/ini/runSelection.ts';
import { GENERAL } from '../../../src-kernel/lang/ini/sections.ts';
import { nearest } from '../../../src-kernel/lang/nearest.ts';
import { installedVersion } from '../../../src-kernel/project/installation.ts';
import { SyntaxCache } from '../../../src-kernel/project/syntaxCache.ts';
import type { Debugger } from '../../../src-kernel/runner/debugging.ts';
import { type CodeRequest, loadCodeAlone, openInifile, type WholeRequest } from '../../../src-kernel/runner/prepare.ts';
import { type Join, performRun } from '../../../src-kernel/runner/run.ts';
import { ExitCode, UsageError } from '../command.ts';
import { type PartitionCode, partitionFlags, readPlace } from '../partitionFlags.ts';
import { parseRunArguments, runFlagsHelp } from '../../runs/runArguments.ts';
import { printFailure, terminalFrontEnd } from '../runTerminal.ts';

const usage = `Usage: simwright run [OPTIONS]

Runs a simulation, or several one after the other. Ctrl-C ends the current one cleanly and keeps its results.

${runFlagsHelp}
  -l PATH           Model code: a TypeScript or JavaScript file, or a folder. Default: the files beside the NED files
  -u NAME           The user interface: Cmdenv, or one that the model exports
  --inspect[=PORT]  Waits for a JavaScript debugger. Default port: 9229
  --profile         Shows time and events by module type at the end of each run
  -p INDEX,COUNT    Does one partition of a parallel run. Without it, and without mpirun, all are started here
  --plan            Shows how a parallel run would be split and whether that will pay, instead of running it
  -a                Lists the configurations
  -x CONFIG         Counts its runs; with -g, lists their variables; with -G, their entries too
  -X CONFIG         Lists the sections that it is made of
  -v                Prints the version
  -h TOPIC          Lists config, configdetails, configvars, nedfunctions, neddecls, units, classes, classdesc, enums,
                    resultfilters, resultrecorders, userinterfaces or all`;

const DEBUGGER_PORT = '9229';
/** How long the model's own timers and sockets may keep the process alive after its last run. */
const LINGER_MS = 2000;

export async function main(args: string[], ranThrough?: () => void, parallel?: PartitionCode): Promise<number> {
  const words = args.map((word) => (word === '--inspect' ? `--inspect=${DEBUGGER_PORT}` : word));
  const given = parseRunArguments(words, {
    '--inspect': 'value',
    '--profile': 'switch',
    ...(parallel && partitionFlags),
  });
  const { iniFiles, nedPath, libraries, userInterface, query, help } = given;
  if (userInterface === 'Tkenv' || userInterface === 'Qtenv') {
    throw new UsageError(`${userInterface} is part of OMNeT++. Use Cmdenv, or "simwright ide".`);
  }
  const options = userInterface ? { ...given.options, 'user-interface': userInterface } : given.options;
  const workingDirectory = process.cwd();
  const request = {
    workingDirectory,
    iniFiles,
    nedPath,
    libraries,
    options,
    isProfiled: '--profile' in given.own,
    parses: new SyntaxCache(workingDirectory),
  };
  try {
    if (help === '') return show(usage);
    if (help !== undefined) return show(await listing(help, request));
    if (given.version) return show(`Simwright ${installedVersion()}, on Node ${process.versions.node}`);
    const place = parallel && readPlace(given.own['-p']);
    const attached = await debuggerAt(given.own['--inspect']);
    const inifile = await openInifile(request);
    if (query) return show(describeRuns(inifile, query));
    const named = inifile.option(GENERAL, 'cmdenv-config-name');
    const config = given.config ?? ((named && readEntry(named, 'string')) || GENERAL);
    const runs = selectRuns(given.runs ?? runsToExecute(inifile, config), inifile.study(config).runCount);
    if (runs.length === 0) throw new InputError(errorAt(undefined, noSuchRun(0, 0)));
    if (parallel && '--plan' in given.own)
      return show(await parallel.describeSplit({ ...request, inifile, config, runNumber: runs[0] }, place?.count));
    const join: Join | undefined = place && ((run, frontEnd) => parallel.joinRun(run, place, frontEnd));
    const exitCode = await performRuns({ ...request, inifile, config }, runs, attached, join);
    if (exitCode === ExitCode.done && !attached) ranThrough?.();
    return exitCode;
  } finally {
    setTimeout(() => process.stdout.write('', () => process.exit()), LINGER_MS).unref();
  }
}

async function performRuns(
  request: Omit<WholeRequest, 'runNumber'> & { inifile: Inifile },
  runs: readonly number[],
  attached: Debugger | undefined,
  join: Join | undefined,
): Promise<number> {
  const frontEnd = terminalFrontEnd(attached);
  const stopEntry = request.inifile.option(request.config, 'cmdenv-stop-batch-on-error');
  let exitCode: number = ExitCode.done;
  for (const runNumber of runs) {
    if (runNumber !== runs[0]) frontEnd.goingOn?.();
    const result = await performRun({ ...request, runNumber }, frontEnd, join);
    if (result.status === 'failed') {
      printFailure(result);
      exitCode = ExitCode.badInput;
      // The other partitions may not have heard of it, and would wait for this one in the failed run.
      if (join && (request.inifile.option(request.config, 'parallel-simulation')?.value ?? 'false') !== 'false') break;
      if (stopEntry && readEntry(stopEntry, 'bool')) break;
    }
    if (frontEnd.stop.aborted) break;
  }
  return exitCode;
}

function show(text: string): number {
  console.log(text);
  return ExitCode.done;
}

/** Includes the model's own things, where there is a model. */
async function listing(topic: string, request: CodeRequest): Promise<string> {
  const { describeTopic, helpTopics } = await import('../../../src-kernel/runner/listings.ts');
  if (!helpTopics.includes(topic)) {
    const guess = nearest(topic, helpTopics);
    const hint = guess ? `Did you mean "${guess}"?` : `There are ${helpTopics.join(', ')}.`;
    throw new UsageError(`-h has no topic "${topic}". ${hint}`);
  }
  const hasIni = request.iniFiles.join() !== 'omnetpp.ini' || existsSync('omnetpp.ini');
  if (!hasIni && request.libraries.length === 0 && !request.nedPath?.length) return describeTopic(topic);
  return describeTopic(topic, await loadCodeAlone(request, hasIni));
}

async function debuggerAt(port: string | undefined): Promise<Debugger | undefined> {
  if (port === undefined) return undefined;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new UsageError(`--inspect takes a port number, not "${port}".`);
  const attached = (await import('../../../src-kernel/runner/debugging.ts')).attachDebugger(Number(port));
  if (!attached) throw new UsageError(`Port ${port} is not free. Choose another with --inspect=PORT.`);
  return attached;
}

function runsToExecute(inifile: Inifile, config: string): RunRange[] | undefined {
  const entry = inifile.option(config, 'cmdenv-runs-to-execute');
  const text = entry && readEntry(entry, 'string');
  if (!text) return undefined;
  const ranges = parseRunRanges(text);
  if (!ranges) throw new InputError(errorAt(entry.location, `"${text}" is not a list of runs, such as 0,3..5.`));
  return ranges;
}
