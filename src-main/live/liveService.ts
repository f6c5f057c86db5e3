import { join, relative } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { RunRequest } from '../../src-kernel/runner/protocol.ts';
import { forwardedMethods, type liveContract, type Settings } from '../contract/live.ts';
import type { Launch } from '../contract/runsLaunch.ts';
import type { Handlers } from '../contract/service.ts';
import { LaunchFile } from '../runs/launchFile.ts';
import { Guard } from '../runs/process/guard.ts';
import { derivedFolderOf } from '../workspace/derivedFolder.ts';
import type { Service } from '../workspace/service.ts';
import { LiveRun } from './liveRun.ts';

type Forwarded = keyof typeof forwardedMethods;

/** A live run may be changed by hand or cut short, so its files go to `outputFolder` and never among a study's results. */
function requestFor(root: string, launch: Launch, config: string, runNumber: number, outputFolder: string): RunRequest {
  const { folder, iniFiles, options, recordEventLog } = launch;
  const { executable, nedPath, libraries } = launch.simulator ?? new LaunchFile(root).simulatorFor(folder);
  if (executable) throw refusal(`The live view shows models in TypeScript, and this launch uses ${executable}.`);
  const output = (suffix: string): string =>
    relative(folder, join(outputFolder, `${config.replace(/[^\p{L}\d_-]/gu, '_')}-${runNumber}.${suffix}`));
  return {
    workingDirectory: folder,
    iniFiles: iniFiles.map((file) => relative(folder, file)),
    config,
    runNumber,
    nedPath,
    libraries,
    options: {
      ...options,
      ...(recordEventLog && { 'record-eventlog': 'true' }),
      'output-scalar-file': output('sca'),
      'output-scalar-file-append': 'false',
      'output-vector-file': output('vec'),
      'eventlog-file': output('elog'),
      'snapshot-file': output('sna'),
      'parallel-simulation': 'false',
    },
  };
}

export const liveService: Service<typeof liveContract> = ({ root, emit, own, allowFolders }) => {
  const guard = new Guard();
  let run: LiveRun | undefined;
  let sessions = 0;

  function current(): LiveRun {
    if (!run) throw refusal('No run is being watched.');
    return run;
  }

  function begin(request: RunRequest, settings: Settings): void {
    void run?.close();
    run = new LiveRun(guard, request, settings, ++sessions, (status) => emit('changed', status));
  }

  async function close(): Promise<void> {
    const closing = run?.close();
    run = undefined;
    emit('changed', undefined);
    await closing;
  }

  own(() => close().then(() => guard.close()));
  const forward = (name: Forwarded) => [name, (...args: unknown[]) => current().call(name, args)];
  const forwarded = Object.fromEntries((Object.keys(forwardedMethods) as Forwarded[]).map(forward));
  return {
    ...(forwarded as Pick<Handlers<typeof liveContract>, Forwarded>),
    start(launch, config, runNumber, settings) {
      const outputFolder = derivedFolderOf(root, 'live');
      allowFolders([outputFolder]);
      begin(requestFor(root, launch, config, runNumber, outputFolder), settings);
    },
    restart: () => begin(current().request, current().settings),
    close,
    status: () => run?.status,
    interrupt: () => current().interrupt(),
    configure: (settings) => run?.configure(settings),
    stepBack: () => current().goBack(),
    goTo: (position) => current().goBack(position),
  };
};
