import { z } from 'zod';
import { event, filePath, method } from './service.ts';

export interface FileChange {
  readonly kind: 'added' | 'changed' | 'removed';
  readonly path: string;
  readonly isFolder: boolean;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

export const filesContract = {
  methods: {
    /** Folders first, then in natural order. */
    list: method(filePath).returns<FolderEntry[]>(),
    /** Absolute paths of the open folder's files, or of those that end in one of the given suffixes. */
    find: method(z.array(z.string()).optional()).returns<string[]>(),
    /** Makes the folders above it too. Neither this nor `rename` ever replaces what exists. */
    create: method(filePath, z.enum(['file', 'folder'])).returns(),
    rename: method(filePath, filePath).returns(),
    /** Deletes a file, or a folder with all that it holds, for good. */
    remove: method(filePath).returns(),
  },
  events: {
    changed: event<readonly FileChange[]>(),
  },
};
