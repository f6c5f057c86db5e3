import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface ShellArguments {
  /** The folder or file to open. */
  readonly path?: string;
  readonly port?: string;
}

/**
 * What is ours on Electron's command line. Chromium's own switches may stand anywhere in it, and a Linux desktop may
 * name a file by its URL. An app that is not packaged has its own folder as the first argument.
 */
export function shellArguments(argv: readonly string[], isPackaged: boolean): ShellArguments {
  const given = argv.slice(1).filter((word) => !word.startsWith('-'))[isPackaged ? 0 : 1];
  return {
    path: given && (given.startsWith('file://') ? fileURLToPath(given) : resolve(given)),
    port: argv.find((word) => word.startsWith('--port=')),
  };
}
