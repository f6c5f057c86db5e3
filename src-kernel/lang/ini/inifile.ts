import type { Diagnostic } from '../diagnostic.ts';
import type { Dialect, DialectHint } from '../dialect.ts';
import { SourceFile } from '../source.ts';
import type { ConfigEntry } from './configuration.ts';
import { findOption, isPerObject } from './optionCatalogue.ts';
import { type IniStatement, isOfVersion3 } from './parseIni.ts';
import { folderOf, resolvePath } from './paths.ts';
import { GENERAL, type IniReader, Sections } from './sections.ts';
import { Study } from './study.ts';

export interface IniRequest {
  /** Absolute. Relative paths in the request start here. */
  readonly workingDirectory: string;
  readonly iniFiles: readonly string[];
  /** `--key=value` overrides, which are stronger than any section. */
  readonly options?: Readonly<Record<string, string>>;
}

/** Ini files with their includes and the command line's overrides: everything that is known before a run is chosen. */
export class Inifile {
  readonly sections: Sections;
  readonly overrides: readonly ConfigEntry[];
  private hint: DialectHint | undefined;
  private readonly studies = new Map<string, Study>();

  /** Throws `InputError` only if one of the named files cannot be read. Other faults go to `diagnostics`. */
  constructor(
    private readonly request: IniRequest,
    read: IniReader,
  ) {
    const { workingDirectory, iniFiles, options = {} } = request;
    this.sections = new Sections(
      iniFiles.map((file) => resolvePath(workingDirectory, file)),
      read,
    );
    this.overrides = Object.entries(options).map(([key, value]) => overrideEntry(key, value, workingDirectory));
  }

  /** Syntax errors and failed includes. */
  get diagnostics(): readonly Diagnostic[] {
    return this.sections.diagnostics;
  }

  /** Absolute, with the included ones. */
  get files(): string[] {
    return [...this.sections.files.keys()];
  }

  /** In the order of the file. `General` is among them if it has a header or entries. */
  get configNames(): string[] {
    return [...this.sections.byName.keys()];
  }

  /** A bad `ned-dialect` counts as none here, and is reported with the other options. */
  get dialectHint(): DialectHint {
    const general = [...this.overrides, ...(this.sections.byName.get(GENERAL)?.entries ?? [])];
    const written = general.find(({ key }) => key === 'ned-dialect')?.value;
    return (this.hint ??= {
      stated: ([4, 5, 6] as const).find((dialect) => String(dialect) === written),
      hasLaterSyntax: [...this.sections.files.values()].some(({ statements }) => statements.some(isLaterSyntax)),
    });
  }

  /** For iterations and constraints, which are worked out without any NED file. */
  get dialect(): Dialect {
    const { stated, hasLaterSyntax } = this.dialectHint;
    return stated ?? (hasLaterSyntax ? 6 : 4);
  }

  /** The entries of a configuration as written, strongest first. Throws `InputError`. */
  entries(configName: string): ConfigEntry[] {
    return [...this.overrides, ...this.sections.chain(configName).flatMap(({ entries }) => entries)];
  }

  /** An option as written, such as `description` or `cmdenv-config-name`; `readEntry` gives its value. */
  option(configName: string, key: string): ConfigEntry | undefined {
    return this.entries(configName).find((entry) => entry.key === key);
  }

  /** Throws `InputError`. */
  study(configName: string): Study {
    let study = this.studies.get(configName);
    if (!study) {
      const { files } = this;
      const source = {
        configName,
        files,
        dialectHint: this.dialectHint,
        mainFile: this.request.iniFiles.at(-1)!,
        baseDirectory: folderOf(files[0]),
        entries: this.entries(configName),
      };
      this.studies.set(configName, (study = new Study(source, this.dialect)));
    }
    return study;
  }
}

function isLaterSyntax(line: IniStatement): boolean {
  if (line.kind === 'section') return !line.hasConfigPrefix && line.name !== GENERAL && !isOfVersion3(line.name);
  if (line.kind !== 'entry') return false;
  const { key, value } = line.entry;
  return key.includes('.') && /(?<![\w.])parent\.\w/.test(value.replace(/"(?:[^"\\]|\\.)*"/g, ''));
}

function overrideEntry(name: string, value: string, baseDirectory: string): ConfigEntry {
  const source = new SourceFile('<command line>', `--${name}=${value}`);
  const option = findOption(name);
  return {
    key: option && isPerObject(option) ? `**.${name}` : name,
    value: value.trim(),
    keyLocation: { source, from: 2, to: 2 + name.length },
    location: { source, from: 3 + name.length, to: source.text.length },
    baseDirectory,
  };
}
