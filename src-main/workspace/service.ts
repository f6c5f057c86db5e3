import { type Diagnostic, InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { FileChange } from '../contract/files.ts';
import type { Dispose } from '../contract/lifetime.ts';
import type { Contract, EventName, Handlers, PayloadOf } from '../contract/service.ts';
import type { Outcome } from '../contract/wire.ts';

/** What a service gets from the backend, whether it runs in the main thread or in a worker. */
export interface ServiceContext<C extends Contract = Contract> {
  /** The open folder, as an absolute path without links. */
  readonly root: string;
  /** Sends an event to every connected page. */
  emit<Name extends EventName<C>>(name: Name, payload: PayloadOf<C, Name>): void;
  /** Listens to the shared watcher, which reports the open folder's changes in batches. */
  onFilesChanged(listener: (changes: readonly FileChange[]) => void): void;
  /** Lets pages name files in these folders too. It is meant for the project's NED path. */
  allowFolders(folders: readonly string[]): void;
  /** `dispose` runs, and is awaited, when the folder is closed or the IDE ends. */
  own(dispose: Dispose): void;
}

/** Starts a service. That happens on the first call to it. */
export type Service<C extends Contract = Contract> = (context: ServiceContext<C>) => Handlers<C> | Promise<Handlers<C>>;

/** A service's handlers as the transport sees them, after validation. */
export type UntypedHandlers = Record<string, (...args: unknown[]) => unknown>;

const causeByCode: Record<string, string> = {
  ENOENT: 'does not exist',
  EEXIST: 'already exists',
  EACCES: 'is not accessible: permission denied',
  EPERM: 'is not accessible: permission denied',
  EISDIR: 'is a folder',
  ENOTDIR: 'is not a folder',
  EROFS: 'is on a read-only disk',
  ENOSPC: 'cannot be written: the disk is full',
  ENAMETOOLONG: 'has too long a name',
  ELOOP: 'is a link that leads in a circle',
};

function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof InputError) return error.diagnostics;
  const { syscall, code = '', path, message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (syscall) {
    return [{ severity: 'error', message: path && causeByCode[code] ? `"${path}" ${causeByCode[code]}.` : message }];
  }
  console.error(error);
  return [{ severity: 'error', message: `Internal error: ${message}` }];
}

export async function outcomeOf(work: () => unknown): Promise<Outcome> {
  try {
    return { value: await work() };
  } catch (error) {
    return { diagnostics: diagnosticsOf(error) };
  }
}
