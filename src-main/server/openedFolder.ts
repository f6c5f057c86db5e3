import { join } from 'node:path';
import { z } from 'zod';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { splitPathList } from '../../src-kernel/lang/ini/paths.ts';
import type { FileChange } from '../contract/files.ts';
import { contracts } from '../contract/index.ts';
import { Emitter, Scope } from '../contract/lifetime.ts';
import { type Contract, parseArguments } from '../contract/service.ts';
import type { Outcome, PageFunctions } from '../contract/wire.ts';
import { Confinement } from '../workspace/confinement.ts';
import { shrinkAtFirstPause } from '../workspace/garbage.ts';
import { ResultFolders } from '../workspace/resultFolders.ts';
import { outcomeOf, type Service, type UntypedHandlers } from '../workspace/service.ts';
import { StateFile } from '../workspace/stateFile.ts';
import { stateFolderOf } from '../workspace/userData.ts';
import { watchFolder } from '../workspace/watcher.ts';
import type { ServiceLoaders } from './services.ts';

function own<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The services of one open folder, behind validation and confinement. */
export class OpenedFolder {
  private readonly scope = new Scope();
  private readonly changes = new Emitter<readonly FileChange[]>();
  private readonly started = new Map<string, Promise<UntypedHandlers>>();
  private readonly confinement: Confinement;
  /** Restored tabs ask for their files before any service has found the NED path again. */
  private readonly nedPathFile: StateFile;
  private readonly foundNedPath = new Set<string>();
  private isClosed = false;

  constructor(
    readonly root: string,
    private readonly loaders: ServiceLoaders,
    private readonly broadcast: PageFunctions['event'],
  ) {
    this.confinement = new Confinement(root, () => new ResultFolders(root).granted());
    this.nedPathFile = new StateFile(join(stateFolderOf(root), 'ned-path.json'));
    this.allowFolders(splitPathList(process.env.NEDPATH ?? ''));
    void outcomeOf(() => this.allowFolders(z.array(z.string()).catch([]).parse(this.nedPathFile.read().folders)));
    // The watcher's first report ends its scan, which leaves much garbage.
    const stopWaiting = this.changes.on(() => (stopWaiting(), void shrinkAtFirstPause()));
    this.scope.own(watchFolder(root, (changes) => this.changes.emit(changes)));
  }

  call(service: string, name: string, args: unknown): Promise<Outcome> {
    return outcomeOf(async () => {
      if (this.isClosed) throw refusal('The folder has been closed.');
      const method = own(own<Contract>(contracts, service)?.methods, name);
      if (!method) throw refusal(`The backend has no method "${service}.${name}".`);
      const parsed = parseArguments(method, args, this.confinement.confine);
      if (!parsed.success) throw refusal(`Wrong arguments for "${service}.${name}": ${z.prettifyError(parsed.error)}`);
      if (!this.started.has(service)) this.started.set(service, this.start(service as keyof ServiceLoaders));
      return (await this.started.get(service)!)[name](...(parsed.data as unknown[]));
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.started.values());
    await outcomeOf(() => this.scope.dispose());
  }

  private allowFolders(folders: readonly string[]): void {
    // An entry that cannot be followed allows nothing; whoever loads the NED path reports it.
    for (const folder of folders) void outcomeOf(() => this.confinement.allow(folder));
  }

  private extendNedPath(folders: readonly string[]): void {
    const added = folders.filter((folder) => !this.foundNedPath.has(folder));
    if (added.length === 0) return;
    this.allowFolders(added);
    for (const folder of added) this.foundNedPath.add(folder);
    void outcomeOf(() => this.nedPathFile.set('folders', [...this.foundNedPath]));
  }

  private async start(name: keyof ServiceLoaders): Promise<UntypedHandlers> {
    try {
      const service = (await this.loaders[name]()) as unknown as Service;
      return (await service({
        root: this.root,
        emit: (event, payload) => this.broadcast(name, event, payload),
        // One service's fault must not keep a change from the others.
        onFilesChanged: (listener) => this.scope.own(this.changes.on((batch) => void outcomeOf(() => listener(batch)))),
        allowFolders: (folders) => this.extendNedPath(folders),
        own: (dispose) => this.scope.own(dispose),
      })) as UntypedHandlers;
    } catch (error) {
      this.started.delete(name);
      throw error;
    }
  }
}
