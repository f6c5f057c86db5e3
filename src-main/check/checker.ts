import { resolve } from 'node:path';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { splitPathList } from '../../src-kernel/lang/ini/paths.ts';
import { parseMsg } from '../../src-kernel/lang/msg/parse.ts';
import type { NedTypes } from '../../src-kernel/lang/ned/nedTypes.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { BuildClock } from './buildClock.ts';
import { checkIniFiles } from './checkIniFiles.ts';
import { checkMsgFiles } from './checkMsgFiles.ts';
import { codeFile, CodeScanner } from './codeHints.ts';
import { DiskMemory } from './diskMemory.ts';
import { Findings } from './findings.ts';
import { kindOf } from '../../src-kernel/project/folders.ts';
import { withLibrary } from '../../src-kernel/project/standardLibrary.ts';
import { findSources } from './findSources.ts';
import type { IniMemory } from './iniMemory.ts';
import { missingClasses } from './missingClasses.ts';
import { type Buffers, ParseCache } from './parseCache.ts';
import { Survey } from './survey.ts';

export interface CheckerOptions {
  /** The open folder, or the working directory. Relative paths start here. */
  readonly root: string;
  /** Folders given with `-n`. Without any, each file's NED path is found from its project. */
  readonly nedPath?: readonly string[];
  /** A promise to call `noteDiskChange`, in return for which a check does not search the disk again. */
  readonly isWatched?: boolean;
  /** For checking the same targets again and again, in full. */
  readonly iniMemory?: IniMemory;
}

export interface CheckResult {
  /** Only about `files`, or about no file at all. By file, then by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absolute paths of the files that were checked, including those without faults. */
  readonly files: readonly string[];
  /** The NED folders that were read, which may lie outside the root. */
  readonly nedFolders: readonly string[];
  /** The time for building networks ran out, or the disk is due for another search, so faults may be missing. */
  readonly isCutShort: boolean;
}

/** Checks all the files of one kind. It may add files that it comes upon to `survey.checked`. */
type KindChecker = (paths: readonly string[], survey: Survey, findings: Findings, clock: BuildClock) => void;

const kinds: Record<string, KindChecker> = { ned: checkNedFiles, ini: checkIniFiles, msg: checkMsgFiles };

const checkable = new RegExp(`\\.(?:${Object.keys(kinds).join('|')})$`);

const existing = (path: string): boolean => kindOf(path) === 'folder';

/** Results and logs are written all through a run, and change nothing here. */
export function bearsOnChecks({ path, isFolder }: { path: string; isFolder?: boolean }): boolean {
  return isFolder === true || checkable.test(path) || codeFile.test(path) || /[\\/]\.[^\\/]*$/.test(path);
}

/** Finds the faults in NED, ini and msg files. It blocks, and remembers its parses, so keep one in a worker. */
export class Checker {
  private readonly iniFiles = new ParseCache(parseIni);
  private readonly nedFiles = new ParseCache(parseNed);
  private readonly msgFiles = new ParseCache(parseMsg);
  private readonly code = new CodeScanner();

  private readonly memory = new DiskMemory();

  constructor(private readonly options: CheckerOptions) {}

  /** Without `paths`, anything may have changed. */
  noteDiskChange(paths?: readonly string[]): void {
    this.memory.forget({ keepsCode: paths?.every((path) => checkable.test(path)) });
  }

  /** `targets` are files and folders. Checking only the file being edited is much quicker than its whole project. */
  check(targets: readonly string[], buffers: Buffers = new Map(), maxBuildMs = Infinity): CheckResult {
    const clock = new BuildClock(maxBuildMs);
    // Searching the disk again is left to a check that nobody waits for.
    const isPutOff = this.memory.isOld && maxBuildMs < Infinity;
    if (this.memory.isOld && !isPutOff) this.memory.forget();
    const { root } = this.options;
    const findings = new Findings();
    const survey = this.startSurvey(buffers, findings);
    for (const path of targets.map((target) => resolve(root, target))) {
      if (existing(path)) survey.addFolder(path, findSources(path, checkable));
      else if (checkable.test(path)) survey.addFile(path);
      else
        findings.add([
          {
            severity: 'error',
            message: `${path} ${kindOf(path) ? 'is not a NED, ini or msg file' : 'does not exist'}.`,
          },
        ]);
    }
    const found = [...survey.checked];
    for (const [extension, check] of Object.entries(kinds))
      check(
        found.filter((path) => path.endsWith(`.${extension}`)),
        survey,
        findings,
        clock,
      );
    const diagnostics = findings.sorted().filter(({ place }) => !place || survey.checked.has(place.file));
    return {
      diagnostics,
      files: [...survey.checked],
      nedFolders: survey.nedFolders,
      isCutShort: clock.hasRunOut || isPutOff,
    };
  }

  /** The types that a NED file sees, its own included, as `check` finds them. Throws `InputError`. */
  typesAround(path: string, buffers: Buffers): NedTypes {
    const survey = this.survey(buffers);
    survey.addFile(path);
    return survey.projectOfNed(path).typesWith(survey.sources.readNed(path));
  }

  /** The same with the standard library, which an edit may bring into use. Throws `InputError`. */
  typesOnOffer(path: string, buffers: Buffers): NedTypes {
    return withLibrary(this.typesAround(path, buffers), (file) => this.nedFiles.get(file, buffers));
  }

  /** An empty survey over this checker's parses, for questions other than "what is wrong?". */
  survey(buffers: Buffers, { seesExcluded = false } = {}): Survey {
    return this.startSurvey(buffers, new Findings(), seesExcluded);
  }

  private startSurvey(buffers: Buffers, findings: Findings, seesExcluded = false): Survey {
    const { root, nedPath = [], isWatched, iniMemory } = this.options;
    if (!isWatched) this.memory.forget();
    const given = nedPath.map((folder) => resolve(root, folder));
    for (const folder of given.filter((path) => !existing(path)))
      findings.add([{ severity: 'error', message: `The NED path names ${folder}, which is not a folder.` }]);
    return new Survey({
      root,
      nedPath: (given.length > 0
        ? given
        : splitPathList(process.env.NEDPATH ?? '').map((folder) => resolve(root, folder))
      ).filter(existing),
      readIni: (path) => this.iniFiles.get(path, buffers),
      readNed: (path) => this.nedFiles.get(path, buffers),
      readMsg: (path) => this.msgFiles.get(path, buffers),
      code: this.code,
      memory: this.memory,
      iniMemory,
      buffers,
      seesExcluded,
    });
  }
}

function checkNedFiles(paths: readonly string[], survey: Survey, findings: Findings): void {
  for (const path of paths) {
    findings.attempt(() => {
      const [project, file] = [survey.projectOfNed(path), survey.sources.readNed(path)];
      findings.add([...project.validate(file), ...missingClasses(file, project)]);
    });
  }
}
