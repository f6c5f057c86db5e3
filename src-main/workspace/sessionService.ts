import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { z } from 'zod';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { installedVersion } from '../../src-kernel/project/installation.ts';
import type { sessionContract } from '../contract/session.ts';
import { createProject, findStarter } from '../start/createProject.ts';
import { starters } from '../start/starters.ts';
import { listFolder } from './listing.ts';
import { ResultFolders } from './resultFolders.ts';
import type { Service } from './service.ts';
import { StateFile } from './stateFile.ts';
import { provideSamples, samplesFolder, stateFolderOf, userDataFolder } from './userData.ts';

const maxRecentFolders = 12;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw refusal('The value to store is not JSON.');
  }
}

export function sessionService(
  openFolder: (path: string) => Promise<void>,
  file?: string,
): Service<typeof sessionContract> {
  return ({ root }) => {
    const requestedFiles = file === undefined ? [] : [file];
    const files = {
      user: new StateFile(join(userDataFolder(), 'settings.json')),
      folder: new StateFile(join(stateFolderOf(root), 'state.json')),
    };
    const resultFolders = new ResultFolders(root);
    const recentFolders = (): string[] => z.array(z.string()).catch([]).parse(files.user.read().recentFolders);
    const expand = (path: string): string => resolve(root, path.replace(/^~(?=$|[/\\])/, homedir));
    try {
      files.user.set('recentFolders', [...new Set([root, ...recentFolders()])].slice(0, maxRecentFolders));
    } catch (error) {
      console.error(`warning: Settings and unsaved text cannot be kept. ${(error as Error).message}`);
    }

    return {
      info: () => ({
        root,
        separator: sep,
        version: installedVersion(),
        isSamples: existsSync(samplesFolder()) && realpathSync.native(samplesFolder()) === root,
        stored: { user: files.user.read(), folder: files.folder.read() },
      }),
      takeRequestedFile: () => requestedFiles.shift(),
      store: (scope, key, json) => files[scope].set(key, parseJson(json)),
      recentFolders: () => recentFolders().filter((folder) => folder !== root && existsSync(folder)),
      async browse(wanted) {
        const path = expand(wanted);
        const entries = await listFolder(path);
        const folders = entries.filter(({ name, isFolder }) => isFolder && !name.startsWith('.'));
        return {
          path,
          parent: dirname(path) === path ? undefined : dirname(path),
          folders: folders.map((f) => f.name),
        };
      },
      resultFolders: (paths) => ({
        granted: resultFolders.granted(),
        missing: resultFolders.missingFor(paths.map((path) => resolve(root, path))),
      }),
      grantResultFolder: (folder) => resultFolders.grant(resolve(root, folder)),
      revokeResultFolder: (folder) => resultFolders.revoke(folder),
      starters: () => starters().map(({ folders, ...starter }) => starter),
      createProject(kind, name, folder) {
        createProject(findStarter(kind, name), expand(folder));
        return realpathSync.native(expand(folder));
      },
      openFolder: (folder) => openFolder(folder === undefined ? provideSamples() : expand(folder)),
    };
  };
}
