import { existsSync } from 'node:fs';
import { type IniFile, parseIni } from '../lang/ini/parseIni.ts';
import type { NedFile } from '../lang/ned/ast.ts';
import { BUILT_IN_PATH, builtInFile } from '../lang/ned/builtIn.ts';
import { parseNed } from '../lang/ned/parse.ts';
import { SourceFile } from '../lang/source.ts';
import { CacheEntry } from './diskCache.ts';
import { readSource } from './readSource.ts';

/** A file's text, and its syntax in JSON, where each `source` is null. */
type Stored = readonly [text: string, syntax: string];

/** Larger files are generated ones, whose syntax would fill the cache. */
const LONGEST_STORED_TEXT = 4 * 2 ** 20;

/**
 * The NED and ini files that runs in one folder have parsed, since a parser that has just been loaded is slow. Files
 * are always read, and compared by content.
 */
export class SyntaxCache {
  private readonly entry: CacheEntry;
  private stored: Map<string, Stored> | undefined;
  private readonly used = new Map<string, NedFile | IniFile>();
  private readonly news: (NedFile | IniFile)[] = [];

  constructor(workingDirectory: string) {
    this.entry = new CacheEntry('syntax', [workingDirectory]);
  }

  readonly readNed = (path: string): NedFile => {
    builtInFile((source) => this.ned(source));
    return this.ned(readSource(path));
  };

  readonly parseIni = (source: SourceFile): IniFile =>
    this.get(source, parseIni, (json) => JSON.parse(json, (key, value) => (key === 'source' ? source : value)));

  /** Stores what this process has had to parse. */
  save(): void {
    const { stored, news } = this;
    this.stored = undefined;
    if (!stored || news.length === 0) return;
    for (const path of stored.keys()) if (!existsSync(path) && path !== BUILT_IN_PATH) stored.delete(path);
    for (const file of news.splice(0)) stored.set(file.source.path, [file.source.text, toJson(file)]);
    this.entry.write(JSON.stringify([...stored]));
  }

  private ned(source: SourceFile): NedFile {
    return this.get(source, parseNed, (json) => Object.assign(JSON.parse(json) as NedFile, { source }));
  }

  private get<File extends NedFile | IniFile>(
    source: SourceFile,
    parse: (source: SourceFile) => File,
    fromJson: (json: string) => File,
  ): File {
    const { path, text } = source;
    const known = this.used.get(path);
    if (known?.source.text === text) return known as File;
    const stored = (this.stored ??= new Map(this.entry.readJson() as [string, Stored][] | undefined)).get(path);
    const isStored = stored?.[0] === text;
    const file = isStored && stored[1] ? fromJson(stored[1]) : parse(source);
    if (!isStored && file.diagnostics.length === 0 && text.length <= LONGEST_STORED_TEXT) this.news.push(file);
    this.used.set(path, file);
    return file;
  }
}

/** Empty for syntax that JSON cannot hold, such as an infinite number. */
function toJson(file: NedFile | IniFile): string {
  let isFaithful = true;
  const json = JSON.stringify(file, (_, value: unknown) => {
    if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0))) isFaithful = false;
    return value instanceof SourceFile ? null : value;
  });
  return isFaithful ? json : '';
}
