import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { readEntry } from '../../src-kernel/lang/ini/options.ts';
import { splitPathList } from '../../src-kernel/lang/ini/paths.ts';
import { kindOf, upFrom } from '../../src-kernel/project/folders.ts';
import { isProject } from '../../src-kernel/project/nedFolders.ts';
import type { Checker } from '../check/checker.ts';
import { quietly } from '../check/findings.ts';
import { everywhere } from '../language/languageService.ts';
import { Confinement, isWithin } from '../workspace/confinement.ts';

const mediaTypes = { '.png': 'png', '.svg': 'svg+xml', '.gif': 'gif', '.jpg': 'jpeg' };
export const MAX_IMAGE_BYTES = 8 * 2 ** 20;
const imagePathKeys = ['image-path', 'tkenv-image-path'];

/**
 * The folders of icons that a NED file's project adds to those above the file: what its ini files and
 * OMNETPP_IMAGE_PATH list, and `images` in or beside each folder of its NED path, or at the top of that one's project.
 */
export function imageFolders(checker: Checker, nedFile: string): string[] {
  const survey = checker.survey(new Map());
  const { root, memory } = survey.sources;
  return memory.remember(`image folders ${dirname(nedFile)}`, () => {
    const inifiles = [...everywhere(survey, nedFile).inifiles.values()];
    const distance = ({ files }: Inifile): number => relative(dirname(nedFile), files[0]).split(sep).length;
    const listed = inifiles
      .sort((a, b) => distance(a) - distance(b))
      .flatMap(({ sections }) => [...sections.byName.values()].flatMap(({ entries }) => entries))
      .filter(({ key }) => imagePathKeys.includes(key))
      .flatMap((entry) => quietly(() => readEntry(entry, 'path')) ?? []);
    const given = splitPathList(process.env.OMNETPP_IMAGE_PATH ?? '').map((folder) => resolve(root, folder));
    const near = survey
      .projectOfNed(nedFile)
      .folders.filter((folder) => folder !== root)
      .flatMap((folder) => [folder, dirname(folder), upFrom(folder).find(isProject) ?? folder])
      .map((folder) => join(folder, 'images'));
    return [...new Set([...listed, ...given, ...near])].filter((folder) => kindOf(folder) === 'folder');
  });
}

/** The picture of that name in the nearest `images` folder above a NED file, or else in `others`, as a `data:` address. */
export function findImage(
  root: string,
  nedFile: string,
  name: string,
  others: readonly string[] = [],
): string | undefined {
  const confinement = new Confinement(root);
  for (const folder of others) if (!isWithin(root, folder)) confinement.allow(folder);
  const above = upFrom(dirname(nedFile)).filter((folder) => isWithin(root, folder));
  const stem = name.replace(/\.(png|svg|gif|jpg)$/, '');
  // A picture of another size is better than none.
  const stems = new Set([stem, stem.replace(/_(?:v?[ls])$/, ''), ...(stem.includes('/') ? [] : [`old/${stem}`])]);
  const candidates = [...stems].flatMap((each) =>
    Object.entries(mediaTypes).map(([extension, type]) => [each + extension, type]),
  );
  for (const folder of [...above.map((each) => join(each, 'images')), join(dirname(nedFile), 'bitmaps'), ...others]) {
    for (const [file, type] of candidates) {
      try {
        const path = confinement.confine(join(folder, file));
        const status = statSync(path);
        if (status.isFile() && status.size <= MAX_IMAGE_BYTES)
          return `data:image/${type};base64,${readFileSync(path, 'base64')}`;
      } catch (error) {
        if (!(error instanceof InputError || (error as NodeJS.ErrnoException).syscall)) throw error;
      }
    }
  }
  return undefined;
}
