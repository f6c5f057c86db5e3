import { z } from 'zod';
import { method } from './service.ts';
import { type Starter, starterKind } from './starters.ts';

export interface SessionInfo {
  /** The open folder, as an absolute path without links. */
  readonly root: string;
  readonly separator: '/' | '\\';
  readonly version: string;
  /** Whether the open folder is the user's copy of the samples. */
  readonly isSamples: boolean;
  /** What pages have stored for this folder, and for the user in any folder. */
  readonly stored: Readonly<Record<StorageScope, Readonly<Record<string, unknown>>>>;
}

const storageScope = z.enum(['folder', 'user']);
export type StorageScope = z.infer<typeof storageScope>;

export const sessionContract = {
  methods: {
    info: method().returns<SessionInfo>(),
    /** The file that the folder was opened for. Only the first page to ask gets it. */
    takeRequestedFile: method().returns<string | undefined>(),
    /** `json` is the value's JSON text. */
    store: method(storageScope, z.string().max(1000), z.string().max(10_000_000)).returns(),
    recentFolders: method().returns<string[]>(),
    /** The names of a folder's subfolders, for choosing one to open. It tells nothing about files. */
    browse: method(z.string()).returns<{ path: string; parent?: string; folders: string[] }>(),
    /** The folders elsewhere in which results may be read, and those that these paths would need besides. */
    resultFolders: method(z.array(z.string())).returns<{ granted: string[]; missing: string[] }>(),
    /** Call this only on the user's word. It lasts until it is revoked. */
    grantResultFolder: method(z.string()).returns(),
    revokeResultFolder: method(z.string()).returns(),
    starters: method().returns<Starter[]>(),
    /** Writes a starter's files into a folder, over none that exist, and gives the folder's path without links. */
    createProject: method(starterKind, z.string(), z.string()).returns<string>(),
    /** Stops all services and starts them on another folder, a file's project or the samples. Every page reloads. */
    openFolder: method(z.string().optional()).returns(),
  },
  events: {},
};
