import { join } from 'node:path';
import { cacheFolderOf } from '../workspace/userData.ts';

/** The site that the IDE shows. It lies outside the project, which therefore cannot bring pages of its own to be served. */
export function previewFolderOf(root: string): string {
  return join(cacheFolderOf(root), 'doc');
}
