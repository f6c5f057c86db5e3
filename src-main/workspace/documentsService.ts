import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { libraryFolder } from '../../src-kernel/project/standardLibrary.ts';
import { type documentsContract, type StoredText, storedText } from '../contract/documents.ts';
import { isWithin } from './confinement.ts';
import type { Service } from './service.ts';
import { StateFile } from './stateFile.ts';
import { TextFiles } from './textFiles.ts';
import { nameFor, stateFolderOf } from './userData.ts';

const unsavedText = storedText.extend({ path: z.string() });

const revisionOf = (text: string): string => createHash('sha256').update(text).digest('base64url');

export const documentsService: Service<typeof documentsContract> = ({ root }) => {
  const unsavedFolder = join(stateFolderOf(root), 'unsaved');
  const files = new TextFiles();
  function read(path: string): StoredText | undefined {
    if (!existsSync(path)) return undefined;
    const { text, format } = files.read(path);
    return { text, format, revision: revisionOf(text) };
  }
  return {
    read,
    save(path, { text, format, revision }) {
      if (isWithin(libraryFolder, path) && !isWithin(root, path))
        throw refusal('This file is part of Simwright. To change one of its types, extend it in a file of your own.');
      if ((read(path)?.revision ?? revision) !== revision) return undefined;
      mkdirSync(dirname(path), { recursive: true });
      files.write(path, text, format);
      return revisionOf(text);
    },
    keepUnsaved(path, content) {
      const file = join(unsavedFolder, `${nameFor(path)}.json`);
      if (content) new StateFile(file).set('document', { path, ...content });
      else rmSync(file, { force: true });
    },
    unsaved: () =>
      (existsSync(unsavedFolder) ? readdirSync(unsavedFolder) : [])
        .filter((name) => name.endsWith('.json'))
        .flatMap((name) => unsavedText.safeParse(new StateFile(join(unsavedFolder, name)).read().document).data ?? []),
  };
};
