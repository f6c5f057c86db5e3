import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { digest } from './record/digest.ts';

/** File systems allow 255 bytes, and a simulator may add a host name and a process id. */
const LONGEST_NAME_BYTES = 200;
const deviceName = /^(con|prn|aux|nul|com\d|lpt\d)(?=\s*(\.|$))/i;

const escape = (character: string): string => `#${character.charCodeAt(0).toString(16).padStart(2, '0')}`;

/** A name that Windows takes, and so every other system too. A name that is legal already stays as it is. */
export function legalName(name: string): string {
  // eslint-disable-next-line no-control-regex
  const legal = name.replace(/[<>:"/\\|?*\x00-\x1f]|[. ]$/g, escape).replace(deviceName, '$1#');
  if (Buffer.byteLength(legal) <= LONGEST_NAME_BYTES) return legal;
  const extension = /\.\w{1,8}$/.exec(legal)?.[0] ?? '';
  const characters = [...legal].slice(0, 150);
  while (Buffer.byteLength(characters.join('')) > 150) characters.pop();
  // Without its extension, so that a run's files keep one stem.
  return `${characters.join('')}~${digest(legal.slice(0, legal.length - extension.length))}${extension}`;
}

/** Makes result paths legal. Folders that exist are the user's own choice, and keep their names. */
export class LegalPaths {
  private readonly folders = new Map<string, string>();

  file(path: string): string {
    return join(this.folder(dirname(path)), legalName(basename(path)));
  }

  private folder(path: string): string {
    let legal = this.folders.get(path);
    if (legal === undefined) {
      legal = dirname(path) === path || existsSync(path) ? path : this.file(path);
      this.folders.set(path, legal);
    }
    return legal;
  }
}
