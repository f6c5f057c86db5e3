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
  },
  events: {
    changed: event<readonly FileChange[]>(),
  },
};
