import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { Confinement, isWithin } from '../workspace/confinement.ts';

const mediaTypes = { '.png': 'png', '.svg': 'svg+xml', '.gif': 'gif', '.jpg': 'jpeg' };
const maxImageBytes = 8 * 2 ** 20;

/** The picture of that name in the nearest `images` folder above a NED file, as a `data:` address. */
export function findImage(root: string, nedFile: string, name: string): string | undefined {
  const { confine } = new Confinement(root);
  const stem = name.replace(/\.(png|svg|gif|jpg)$/, '');
  for (let folder = dirname(nedFile); isWithin(root, folder); folder = dirname(folder)) {
    for (const [extension, type] of Object.entries(mediaTypes)) {
      try {
        const path = confine(join(folder, 'images', stem + extension));
        const status = statSync(path);
        if (status.isFile() && status.size <= maxImageBytes)
          return `data:image/${type};base64,${readFileSync(path, 'base64')}`;
      } catch (error) {
        if (!(error instanceof InputError || (error as NodeJS.ErrnoException).syscall)) throw error;
      }
    }
    if (folder === root) break;
  }
  return undefined;
}
