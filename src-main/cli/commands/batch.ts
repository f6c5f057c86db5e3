import { resolve } from 'node:path';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Choice } from '../../contract/runs.ts';
import { formatCommand } from '../../contract/runsStatus.ts';
import type { Batch } from '../../runs/batch.ts';
import { Project } from '../../runs/project.ts';
import { findRun } from '../../runs/provenance.ts';
import { cancelPending, pendingBatches } from '../../runs/slurm/pending.ts';
import { batchFlags, batchHelp, launchOf } from '../batchArguments.ts';
import { followBatch, printEnding, printPlan, printSummary } from '../batchReport.ts';
import { ExitCode } from '../command.ts';
import { parseRunArguments } from '../../runs/runArguments.ts';

export async function main(args: string[]): Promise<number> {
  const given = parseRunArguments(args, batchFlags);
  const has = (flag: string): boolean => flag in given.own;
  const project = Project.around(process.cwd());
  if (given.help !== undefined) {
    console.log(batchHelp);
    return ExitCode.done;
  }
  if (has('--provenance')) return printProvenance(resolve(given.own['--provenance']), project);
  if (has('--attach') || has('--cancel')) return takeOverFromSlurm(project, given.all('-c'), has('--cancel'));

  const launch = launchOf(given, project);
  const batch = has('--dry-run') ? project.plan(launch) : await project.prepare(launch);
  if (batch.table.entries.length === 0) throw refusal(`No run satisfies ${launch.runs}.`);
  await batch.survey();
  if (has('--save')) project.launchFile.saveLaunch(given.own['--save'], launch);
  if (has('--dry-run')) {
    printPlan(batch, batch.table.entries, Infinity);
    printSummary(batch);
    return ExitCode.done;
  }
  return run(batch, has('--force') ? 'all' : has('--failed') ? 'failed' : 'needed', has('--detach'));
}

async function run(batch: Batch, choice: Choice, isDetached = false): Promise<number> {
  let isInterrupted = false;
  const leave = (): void => {
    isInterrupted = true;
    void batch.close();
  };
  // Node undoes nohup, which shows only in that the output is not a terminal.
  const handlers = Object.entries({ SIGINT: leave, SIGTERM: leave, SIGHUP: process.stdout.isTTY ? leave : () => {} });
  for (const [signal, handler] of handlers) process.on(signal, handler);
  const stopFollowing = followBatch(batch);
  try {
    await batch.start(choice);
    await (isDetached ? batch.close() : batch.done);
  } finally {
    stopFollowing();
    for (const [signal, handler] of handlers) process.off(signal, handler);
  }
  const isSuccess = printSummary(batch);
  const { queued, running } = batch.table.counts;
  if (queued + running > 0)
    console.log('Slurm goes on. Follow it with "simwright batch --attach", or end it with --cancel.');
  return isSuccess && !isInterrupted ? ExitCode.done : ExitCode.badInput;
}

async function takeOverFromSlurm(project: Project, configs: readonly string[], isToCancel: boolean): Promise<number> {
  const journal = project.journalFor(process.cwd());
  const chosen = (await pendingBatches(journal)).filter(
    ({ launch }) => configs.length === 0 || launch.configs.some((config) => configs.includes(config)),
  );
  if (chosen.length === 0) console.log('No runs are left on Slurm.');
  let exitCode: number = ExitCode.done;
  for (const pending of chosen) {
    if (isToCancel) {
      await cancelPending(journal, pending, (text) => text && console.error(`warning: ${text}`));
      console.log(`Cancelled what was left of ${pending.launch.configs.join(', ')}.`);
      continue;
    }
    const [batch, open] = [await project.prepare(pending.launch), new Set(pending.keys)];
    await batch.survey();
    for (const entry of batch.table.entries) {
      if (entry.state === 'failed' && !open.has(entry.job!.key)) printEnding(batch, entry);
    }
    exitCode = Math.max(exitCode, await run(batch, 'onSlurm'));
    if (batch.table.counts.queued + batch.table.counts.running > 0) break;
  }
  return exitCode;
}

async function printProvenance(file: string, project: Project): Promise<number> {
  const run = await findRun(file, project.root);
  if (!run) throw refusal(`No batch wrote ${file}, or the file has changed since.`);
  const { provenance } = run;
  const shown = { ...provenance, command: formatCommand(provenance.command), changedInputs: run.changedInputs() };
  console.log(JSON.stringify(shown, undefined, 2));
  return ExitCode.done;
}
