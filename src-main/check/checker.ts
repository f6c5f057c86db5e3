import { dirname, resolve } from 'node:path';
import type { Diagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { checkKey } from '../../src-kernel/lang/ini/checkKeys.ts';
import { Inifile } from '../../src-kernel/lang/ini/inifile.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { Findings } from './findings.ts';
import { findSources, kindOf } from './findSources.ts';
import { type Buffers, ParseCache } from './parseCache.ts';

export interface CheckerOptions {
  /** The open folder, or the working directory. Relative paths start here. */
  readonly root: string;
  /** Folders given with `-n`. Without any, each file's NED path is found from its project. */
  readonly nedPath?: readonly string[];
}

export interface CheckResult {
  /** Only about `files`, or about no file at all. By file, then by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absolute paths of the files that were checked, including those without faults. */
  readonly files: readonly string[];
  /** The NED folders that were read, which may lie outside the root. */
  readonly nedFolders: readonly string[];
}

/** Finds the faults in NED and ini files. It blocks, and remembers its parses, so keep one in a worker. */
export class Checker {
  private readonly iniFiles = new ParseCache(parseIni);

  constructor(private readonly options: CheckerOptions) {}

  /** `targets` are files and folders. Checking only the file being edited is much quicker than its whole project. */
  check(targets: readonly string[], buffers: Buffers = new Map()): CheckResult {
    const findings = new Findings();
    const paths = targets.map((target) => resolve(this.options.root, target));
    const files = paths.flatMap((path) => (kindOf(path) === 'folder' ? findSources(path, /\.ini$/) : [path]));
    for (const file of files.filter((path) => path.endsWith('.ini'))) {
      findings.attempt(() => {
        const inifile = new Inifile({ workingDirectory: dirname(file), iniFiles: [file] }, (path) =>
          this.iniFiles.get(path, buffers),
        );
        findings.add(inifile.diagnostics);
        for (const { entries } of inifile.sections.byName.values())
          findings.add(entries.flatMap((entry) => checkKey(entry) ?? []));
      });
    }
    return { diagnostics: findings.sorted(), files, nedFolders: [] };
  }
}
