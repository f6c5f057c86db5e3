import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { copyParts } from '../../src-kernel/lang/ned/edit/clipboard.ts';
import { joinsBetween } from '../../src-kernel/lang/ned/edit/joins.ts';
import { typeIn } from '../../src-kernel/lang/ned/edit/planEdit.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { libraryFolder } from '../../src-kernel/project/standardLibrary.ts';
import { bearsOnChecks, Checker, type CheckerOptions, type CheckResult } from '../check/checker.ts';
import { quietly } from '../check/findings.ts';
import { codeFile } from '../check/codeHints.ts';
import { IniMemory } from '../check/iniMemory.ts';
import { LiveChecker } from '../check/liveChecker.ts';
import type { editingContract, projectCheckContract } from '../contract/editing.ts';
import type { FileChange } from '../contract/files.ts';
import { languageService } from '../language/languageService.ts';
import { LaunchFile } from '../runs/launchFile.ts';
import type { Service, ServiceContext } from '../workspace/service.ts';
import { describeType } from './describeType.ts';
import { paletteFor } from './palette.ts';
import { propertiesOf } from './partProperties.ts';
import { planInProject } from './planInProject.ts';
import { findImage, imageFolders } from './projectImages.ts';

const withInner = (type: NedType): NedType[] => [type, ...type.innerTypes.flatMap(withInner)];

/** The editors see the NED path that the project's runs are given. */
function checkerFor(root: string, options: Pick<CheckerOptions, 'isWatched' | 'iniMemory'>): Checker {
  return new Checker({
    root,
    ...options,
    get nedPath() {
      return quietly(() => new LaunchFile(root).read().simulator.nedPath);
    },
  });
}

/** A check also finds the NED path, whose files the user may then open. */
function deliver(
  { diagnostics, nedFolders }: CheckResult,
  allow: ServiceContext['allowFolders'],
): readonly Diagnostic[] {
  allow([...nedFolders, libraryFolder]);
  return diagnostics;
}

export const editingService: Service<typeof editingContract> = ({ root, allowFolders, onFilesChanged }) => {
  const checker = checkerFor(root, { isWatched: true });
  const typeAt = (path: string, buffers: ReadonlyMap<string, string>, name: string): NedType =>
    typeIn(checker.typesOnOffer(path, buffers), path, name);
  const live = new LiveChecker(checker);
  onFilesChanged((changes) => {
    const paths = changes.filter(bearsOnChecks).map(({ path }) => path);
    if (paths.length > 0) checker.noteDiskChange(paths);
  });
  return {
    ...languageService(checker),
    check(paths, buffers, pace) {
      const result = live.check(paths, buffers, pace === 'quick');
      return { diagnostics: deliver(result, allowFolders), isCutShort: result.isCutShort };
    },
    describe(path, buffers) {
      const types = checker.typesAround(path, buffers);
      return {
        types: types.typesIn(path).flatMap(withInner).map(describeType),
        isWellFormed: types.unit(path)!.file.diagnostics.length === 0,
      };
    },
    plan: (path, buffers, type, edit) => planInProject(checker, path, buffers, type, edit),
    palette: (path, buffers, type) => paletteFor(typeAt(path, buffers, type)),
    properties: (path, buffers, type, part) => propertiesOf(typeAt(path, buffers, type), part),
    joins: (path, buffers, type, from, to) => joinsBetween(typeAt(path, buffers, type), from, to),
    copy: (path, buffers, type, parts) => copyParts(typeAt(path, buffers, type), parts),
    image: (path, name) => findImage(root, path, name, imageFolders(checker, path)),
  };
};

/** What a check reads besides NED, ini and msg files: the model's code, and the data that parameters load. */
const isOtherInput = ({ path }: FileChange): boolean => codeFile.test(path) || /\.(xml|json|csv)$/.test(path);

export const projectCheckService: Service<typeof projectCheckContract> = ({ root, allowFolders, onFilesChanged }) => {
  const iniMemory = new IniMemory();
  const checker = checkerFor(root, { iniMemory });
  let fileCount = 0;
  onFilesChanged((changes) => changes.some(isOtherInput) && iniMemory.forget());
  return {
    check(buffers) {
      const result = checker.check([root], buffers);
      fileCount = result.files.length;
      return deliver(result, allowFolders);
    },
    fileCount: () => fileCount,
  };
};
