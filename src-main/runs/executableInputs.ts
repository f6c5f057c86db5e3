import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { Configuration } from '../../src-kernel/lang/ini/configuration.ts';
import { readOption } from '../../src-kernel/lang/ini/options.ts';
import { givenFolders } from '../../src-kernel/project/loadModel.ts';
import { findNedFiles } from '../../src-kernel/project/loadNed.ts';
import type { Simulator } from '../contract/runsLaunch.ts';

const documentCall = /\b(?:xmldoc|readFile|readJSON|readCSV|readXML)\(\s*"([^"]+)"/g;
const systemLibrary = /^\/(usr\/)?lib(32|64)?\//;

/** OMNeT++ does not say what a run has read, so this works it out: code, NED files, and files that ini values name. */
export class ExecutableInputs {
  private shared?: Promise<string[]>;

  constructor(
    private readonly folder: string,
    private readonly simulator: Simulator,
  ) {}

  async of(configuration: Configuration): Promise<string[]> {
    const documents = configuration.entries.flatMap(({ value, baseDirectory }) =>
      [...value.matchAll(documentCall)].flatMap(([, name]) => [
        resolve(baseDirectory, name),
        resolve(this.folder, name),
      ]),
    );
    const shared = await (this.shared ??= this.findShared(configuration));
    return [...new Set([...shared, ...documents.filter((file) => existsSync(file))])];
  }

  /** The NED path and the libraries are global options. */
  private async findShared(configuration: Configuration): Promise<string[]> {
    const { executable, libraries } = this.simulator;
    const nedFiles = nedFilesOfExecutable(this.folder, this.simulator, configuration);
    const named = [...libraries, ...readOption(configuration, 'load-libs')];
    const code = [executable!, ...named.flatMap((name) => this.findLibrary(name) ?? [])];
    return [...nedFiles, ...code, ...(await Promise.all(code.map(linkedLibraries))).flat()];
  }

  /** A library is named without its prefix and suffix, and a bare name is on the loader's path. */
  private findLibrary(name: string): string | undefined {
    const { LD_LIBRARY_PATH, DYLD_LIBRARY_PATH, PATH } = process.env;
    const searched = (LD_LIBRARY_PATH ?? DYLD_LIBRARY_PATH ?? PATH ?? '').split(delimiter);
    const stem = basename(name);
    const files = [`lib${stem}.so`, `lib${stem}.dylib`, `lib${stem}.dll`, `${stem}.dll`, stem];
    return [dirname(name), ...(stem === name ? searched : [])]
      .flatMap((folder) => files.map((file) => resolve(this.folder, join(folder, file))))
      .find((path) => existsSync(path));
  }
}

export function nedFilesOfExecutable(folder: string, { nedPath }: Simulator, configuration: Configuration): string[] {
  const seen = new Set<string>();
  const roots = [...givenFolders(nedPath), ...readOption(configuration, 'ned-path')];
  return (roots.length > 0 ? roots : ['.']).flatMap((root) => findNedFiles(resolve(folder, root), seen, []));
}

/** A model's code often lies in a library that the executable is linked to. Only Linux tells which. */
async function linkedLibraries(file: string): Promise<string[]> {
  if (process.platform !== 'linux') return [];
  // ldd fails on a script and on a static executable, which have none.
  const { stdout } = await promisify(execFile)('ldd', [file]).catch(() => ({ stdout: '' }));
  return [...stdout.matchAll(/=> (\/.*) \(0x/g)]
    .map(([, path]) => resolve(path))
    .filter((path) => !systemLibrary.test(path));
}
