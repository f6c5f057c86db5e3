// A file that was not there when a run was done can still change what the run would do now.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../../src-kernel/lang/diagnostic.ts';
import type { Configuration } from '../../../src-kernel/lang/ini/configuration.ts';
import type { NedFile } from '../../../src-kernel/lang/ned/ast.ts';
import { detectDialect } from '../../../src-kernel/lang/ned/detectDialect.ts';
import { loadNedPath } from '../../../src-kernel/project/loadModel.ts';
import { readSource } from '../../../src-kernel/project/readSource.ts';
import { SyntaxCache } from '../../../src-kernel/project/syntaxCache.ts';
import { findSources } from '../../../src-kernel/runner/code/findSources.ts';
import { nedFilesOfExecutable } from '../executableInputs.ts';
import type { Setup } from '../job.ts';
import { hidingFile } from './hiddenImports.ts';

const typeChoice = /\bfirstAvailable\s*\([^)]*\)/g;
const givenClass = /@class\s*\([^)]*\)/g;
const declaredClass = /\bclass\s+(\w+)/g;

/** The NED and code files that a run would load now. */
export class CurrentSources {
  private constructor(
    private readonly configuration: Configuration,
    private readonly nedFiles: readonly NedFile[],
    /** Missing for an executable. */
    private readonly codeFiles?: readonly string[],
  ) {}

  /** Nothing if they cannot be found, which the next run will report. */
  static find({ launch, simulator }: Setup, configuration: Configuration): CurrentSources | undefined {
    const parses = new SyntaxCache(launch.folder);
    try {
      if (simulator.executable) {
        const files = nedFilesOfExecutable(launch.folder, simulator, configuration).map(parses.readNed);
        parses.save();
        return new CurrentSources(configuration, files);
      }
      const request = { ...simulator, workingDirectory: launch.folder, iniFiles: launch.iniFiles, parses };
      const { types } = loadNedPath(request, configuration);
      const { sources } = findSources(request, types, configuration);
      return new CurrentSources(configuration, types.loadedFiles, sources);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Why a run that had read `inputs`, which are unchanged, might now go differently. */
  changeSince(inputs: ReadonlySet<string>): string | undefined {
    const onPath = new Set(this.nedFiles.map(({ source }) => source.path));
    const gone = [...inputs].find((path) => path.endsWith('.ned') && !onPath.has(path));
    if (gone) return `NED changed: ${basename(gone)} is no longer on the NED path.`;
    const hiding = this.codeFiles && hidingFile(inputs);
    if (hiding) return `Code changed: ${basename(hiding)} is new.`;
    const { old = [], added = [] } = Object.groupBy(this.nedFiles, ({ source }) =>
      inputs.has(source.path) ? 'old' : 'added',
    );
    const addedCode = this.codeFiles?.filter((path) => !inputs.has(path)) ?? [];
    if (added.length + addedCode.length === 0) return undefined;

    const names = this.namesLookedUp(old);
    const dialectOf = (files: NedFile[]): number => detectDialect(files, this.configuration.dialectHint);
    const ned = added.find(
      (file) =>
        basename(file.source.path) === 'package.ned' ||
        file.types.some(({ name }) => names.has(name.text)) ||
        (this.codeFiles && dialectOf([...old, file]) !== dialectOf(old)),
    );
    if (ned) return `NED changed: ${basename(ned.source.path)} is new.`;
    const code = addedCode.find((path) =>
      [...readSource(path).text.matchAll(declaredClass)].some(([, name]) => names.has(name)),
    );
    return code && `Code changed: ${basename(code)} is new.`;
  }

  /** A run that finished found every type that it asked for, except those that `firstAvailable()` only tried. */
  private namesLookedUp(files: readonly NedFile[]): Set<string> {
    const iniTexts = this.configuration.files.filter((path) => existsSync(path)).map((path) => readSource(path).text);
    const texts = [...files.map(({ source }) => source.text), ...iniTexts];
    const mentions = texts.flatMap((text) => [...(text.match(typeChoice) ?? []), ...(text.match(givenClass) ?? [])]);
    const defined = files.flatMap(({ types }) => types.map(({ name }) => name.text));
    return new Set([...defined, ...mentions.flatMap((text) => text.split(/[\s"(),.:]+/))]);
  }
}
