import { execFile } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readEntry } from '../../src-kernel/lang/ini/options.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { loadInifile } from '../../src-kernel/project/loadConfiguration.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';
import { writeAtomically } from '../../src-kernel/project/writeAtomically.ts';
import { upFrom } from '../../src-kernel/project/folders.ts';
import { NedFolders } from '../../src-kernel/project/nedFolders.ts';
import type { Launch } from '../contract/runsLaunch.ts';
import { LAUNCH_FILE } from '../contract/runsStatus.ts';
import { Batch } from './batch.ts';
import { askVersion, confirmRuns, findExecutable } from './executable.ts';
import type { Setup } from './job.ts';
import { LaunchFile } from './launchFile.ts';
import { readJson } from './record/files.ts';
import { Journal } from './record/journal.ts';
import { Store, wayFrom } from './record/store.ts';

/** A folder whose batches share their launch settings and their record. */
export class Project {
  readonly launchFile: LaunchFile;
  private readonly journals = new Map<string, Journal>();

  constructor(readonly root: string) {
    this.launchFile = new LaunchFile(root);
  }

  /** The nearest folder with launch settings or a record of runs, or else the folder itself. */
  static around(folder: string): Project {
    const folders = upFrom(folder);
    const withLaunches = folders.find((candidate) => existsSync(join(candidate, LAUNCH_FILE)));
    return new Project(withLaunches ?? folders.find((candidate) => new Store(candidate).exists) ?? folder);
  }

  journalFor(workingDirectory: string): Journal {
    const store = Store.covering(workingDirectory, this.root);
    if (!this.journals.has(store.root)) this.journals.set(store.root, new Journal(store));
    return this.journals.get(store.root)!;
  }

  /** A batch to look at. Nothing is run for it, so an executable's version is the one that it last told. */
  plan(launch: Launch): Batch {
    return new Batch(this.setupOf(launch), this.journalFor(launch.folder));
  }

  /** A batch to start. */
  async prepare(launch: Launch): Promise<Batch> {
    const journal = this.journalFor(launch.folder);
    let setup: Setup = { ...this.setupOf(launch), ...(await gitState(launch.folder)) };
    const { executable } = setup.simulator;
    if (!executable) {
      const batch = new Batch(setup, journal);
      // An executable may know options that Simwright does not.
      batch.planner.checkOptionNames();
      return batch;
    }

    const omnetppVersion = await askVersion(setup);
    if (omnetppVersion !== setup.omnetppVersion) rememberVersion(journal.store, executable, omnetppVersion);
    setup = { ...setup, omnetppVersion };
    const batch = new Batch(setup, journal);
    for (const config of new Set(launch.configs)) await confirmRuns(setup, batch.planner, config);
    return batch;
  }

  setupOf(launch: Launch): Setup {
    const named = launch.simulator ?? this.launchFile.simulatorFor(launch.folder);
    if (!named.executable) return { launch, simulator: named };
    const simulator = named.nedPath.length > 0 ? named : { ...named, nedPath: impliedNedPath(launch) };
    const executable = findExecutable(named.executable, launch.folder);
    const version = knownVersions(this.journalFor(launch.folder).store)[executable];
    return { launch, simulator: { ...simulator, executable }, omnetppVersion: version };
  }
}

/** The NED path that the editors take the ini file to have, where an executable would not find it alone. */
function impliedNedPath({ folder, iniFiles, options }: Launch): string[] {
  if (process.env.NEDPATH) return [];
  const finder = new NedFolders((path) => parseNed(readSource(path)));
  const entry = loadInifile({ workingDirectory: folder, iniFiles, options }).option('General', 'ned-path');
  const listed = entry && !entry.value.includes('${') ? readEntry(entry, 'path') : [];
  const folders = finder.pathFor(folder, { given: [], listed }).folders.filter((each) => !listed.includes(each));
  return folders.every((each) => each === folder) && listed.length === 0
    ? []
    : folders.map((each) => wayFrom(folder, each));
}

const versionsFile = (store: Store): string => join(store.folder, 'executables.json');

function knownVersions(store: Store): Record<string, string | undefined> {
  const stored = readJson(versionsFile(store)) as
    { version?: number; executables?: Record<string, string> } | undefined;
  return (stored?.version === 1 && stored.executables) || {};
}

function rememberVersion(store: Store, executable: string, version: string): void {
  mkdirSync(store.folder, { recursive: true });
  const executables = { ...knownVersions(store), [executable]: version };
  writeAtomically(versionsFile(store), JSON.stringify({ version: 1, executables }));
}

async function gitState(cwd: string): Promise<Pick<Setup, 'gitCommit' | 'gitModified'>> {
  const args = ['--no-optional-locks', 'status', '--porcelain=v2', '--branch', '--untracked-files=no'];
  // Without git, or outside a repository, there is no commit to record.
  const { stdout } = await promisify(execFile)('git', args, { cwd, timeout: 20_000, maxBuffer: 2 ** 26 }).catch(() => ({
    stdout: '',
  }));
  const gitCommit = /^# branch\.oid (\w+)$/m.exec(stdout)?.[1];
  return gitCommit ? { gitCommit, gitModified: /^[^#\n]/m.test(stdout) } : {};
}
