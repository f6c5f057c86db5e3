import { dirname, join, normalize } from 'node:path';
import ts from 'typescript';
import { NED_DECLARATIONS } from '../../../src-kernel/lang/declarations.ts';
import { type CompiledMsg, compileMsg } from '../../../src-kernel/lang/msg/compile/compileMsg.ts';
import { MsgProject } from '../../../src-kernel/lang/msg/msgProject.ts';
import { parseMsg } from '../../../src-kernel/lang/msg/parse.ts';
import { type Location, SourceFile } from '../../../src-kernel/lang/source.ts';
import { installationRoot } from '../../../src-kernel/project/installation.ts';
import { msgSourcesOnDisk } from '../../../src-kernel/project/msgSources.ts';
import { readSource } from '../../../src-kernel/project/readSource.ts';
import { quietly } from '../../check/findings.ts';
import { kindOf } from '../../../src-kernel/project/folders.ts';
import { findSources } from '../../check/findSources.ts';
import { areSame, type Buffers, ParseCache } from '../../check/parseCache.ts';

/** Past this many, further files join only when they are opened or imported. */
const MAX_ROOT_FILES = 500;

/** As a run treats the code. A `tsconfig.json` in the open folder can change how strictly it is checked. */
const defaults: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.esnext.d.ts'],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  allowJs: true,
  resolveJsonModule: true,
  useDefineForClassFields: false,
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

/** The open folder's code for TypeScript, with unsaved text, and with declarations of NED and msg files that are not on disk. */
export class ScriptProject {
  readonly service: ts.LanguageService;
  private buffers: Buffers = new Map();
  private nedDeclarations = '';
  private version = 0;
  private readonly opened = new Set<string>();
  private readonly texts = new ParseCache((source) => ({ source }));
  private readonly msgFiles = new ParseCache(parseMsg);
  private readonly compiled = new Map<string, CompiledMsg | undefined>();
  private readonly versions = new Map<string, { text: string | undefined; version: number }>();
  private onDisk: { files: string[]; options: ts.CompilerOptions } | undefined;

  constructor(private readonly root: string) {
    this.service = ts.createLanguageService({
      getProjectVersion: () => String(this.version),
      getCompilationSettings: () => this.disk.options,
      getScriptFileNames: () => [...new Set([join(root, NED_DECLARATIONS), ...this.disk.files, ...this.opened])],
      getScriptVersion: (path) => this.versionOf(normalize(path)),
      getScriptSnapshot: (path) => {
        const text = this.textOf(normalize(path));
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      readFile: (path) => this.textOf(normalize(path)),
      fileExists: (path) => kindOf(path.replace(/(?<=\.msg)\.ts$/, '')) === 'file' || this.buffers.has(normalize(path)),
      directoryExists: (path) => kindOf(path) === 'folder',
      getDirectories: (path) => ts.sys.getDirectories(path),
      readDirectory: (...args) => ts.sys.readDirectory(...args),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => root,
      getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
    });
  }

  /** Brings the project up to date for a question about one file, and gives that file. Throws `InputError`. */
  use(path: string, buffers: Buffers): SourceFile {
    if (!areSame(buffers, this.buffers) || !this.opened.has(path)) this.noteChange();
    this.buffers = buffers;
    this.opened.add(path);
    return this.texts.get(path, buffers).source;
  }

  declare(text: string): void {
    if (text !== this.nedDeclarations) this.noteChange();
    this.nedDeclarations = text;
  }

  noteDiskChange(): void {
    this.onDisk = undefined;
    this.noteChange();
  }

  /** A place in a message's generated class stands for the definition that it came from. */
  locate(fileName: string, { start, length }: ts.TextSpan): Location | undefined {
    const path = normalize(fileName);
    const compiled = this.compiledAt(path);
    if (this.isGenerated(path) && !compiled) return undefined;
    const source = quietly(() => this.texts.get(compiled ? path.slice(0, -3) : path, this.buffers).source);
    if (!source || !compiled) return source && { source, from: start, to: start + length };
    const from = compiled.origins[new SourceFile(path, compiled.code).positionAt(start).line - 1] ?? 0;
    return { source, from, to: from };
  }

  isGenerated(path: string): boolean {
    return path.endsWith('.msg.ts') || path.endsWith(NED_DECLARATIONS);
  }

  private noteChange(): void {
    this.version++;
    this.compiled.clear();
  }

  private get disk(): NonNullable<ScriptProject['onDisk']> {
    if (this.onDisk) return this.onDisk;
    const files = findSources(this.root, /\.m?ts$/).filter((path) => !this.isGenerated(path));
    const { config } = ts.readConfigFile(join(this.root, 'tsconfig.json'), (path) => this.textOf(path)) as {
      config?: { compilerOptions?: object };
    };
    const own = ts.convertCompilerOptionsFromJson(config?.compilerOptions, this.root).options;
    const strictness = Object.entries(own).filter(([name]) =>
      /^(?:strict|no(?!Lib|Resolve|Emit)|exact|useUnknown|checkJs)/.test(name),
    );
    const options = {
      ...defaults,
      ...Object.fromEntries(strictness),
      paths: { simwright: [join(installationRoot, 'out/types/index.d.ts')] },
      types: ['node'],
      typeRoots: [join(dirname(dirname(dirname(ts.getDefaultLibFilePath(defaults)))), '@types')],
    };
    return (this.onDisk = { files: files.slice(0, MAX_ROOT_FILES), options });
  }

  private textOf(path: string): string | undefined {
    if (path === join(this.root, NED_DECLARATIONS)) return this.nedDeclarations;
    if (path.endsWith('.msg.ts')) return this.compiledAt(path)?.code;
    return quietly(() => this.texts.get(path, this.buffers).source.text);
  }

  private versionOf(path: string): string {
    const [text, known] = [this.textOf(path), this.versions.get(path)];
    if (known?.text !== text || !known) this.versions.set(path, { text, version: this.version });
    return String(this.versions.get(path)!.version);
  }

  private compiledAt(path: string): CompiledMsg | undefined {
    if (!path.endsWith('.msg.ts')) return undefined;
    if (!this.compiled.has(path)) {
      const project = new MsgProject({
        ...msgSourcesOnDisk([this.root]),
        readMsg: (each) => this.msgFiles.get(each, this.buffers),
        readCode: (each) => this.buffers.get(each) ?? quietly(() => readSource(each).text) ?? '',
      });
      this.compiled.set(
        path,
        quietly(() => compileMsg(project.unit(path.slice(0, -3)))),
      );
    }
    return this.compiled.get(path);
  }
}
