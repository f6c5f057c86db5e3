import type { ConfigEntry } from '../../../src-kernel/lang/ini/configuration.ts';
import type { Inifile } from '../../../src-kernel/lang/ini/inifile.ts';
import type { IniFile } from '../../../src-kernel/lang/ini/parseIni.ts';
import { GENERAL, type Section } from '../../../src-kernel/lang/ini/sections.ts';
import type { NedType } from '../../../src-kernel/lang/ned/nedType.ts';
import { quietly } from '../../check/findings.ts';
import type { NedProject } from '../../check/nedProject.ts';
import { namesNetwork, type Survey } from '../../check/survey.ts';

/** An ini file among those that it includes or, if it is only a part, within one that includes it. */
export class IniScope {
  readonly file: IniFile;
  readonly inifile: Inifile;
  readonly project: NedProject;

  constructor(
    readonly survey: Survey,
    path: string,
  ) {
    this.file = survey.sources.readIni(path);
    const own = survey.inifiles.get(path)!;
    const wholes = [own, ...survey.inifiles.values()];
    this.inifile = wholes.find((whole) => whole.sections.files.has(path) && namesNetwork(whole)) ?? own;
    this.project = survey.projectOfIni(this.inifile);
  }

  /** This file's own, each with the name of its section. */
  get entries(): [ConfigEntry, string][] {
    return [...this.inifile.sections.byName.values()].flatMap(({ name, entries }) =>
      entries
        .filter(({ location }) => location.source === this.file.source)
        .map((entry): [ConfigEntry, string] => [entry, name]),
    );
  }

  sectionAt(offset: number): string {
    const header = this.file.statements.findLast((line) => line.kind === 'section' && line.location.from <= offset);
    if (header?.kind === 'section') return header.name;
    const first = this.file.statements[0];
    return (first?.kind === 'entry' && this.entries.find(([entry]) => entry === first.entry)?.[1]) || GENERAL;
  }

  /** Strongest first. Just the section itself while its `extends` is at fault. */
  chain(name: string): readonly Section[] {
    const { sections } = this.inifile;
    return quietly(() => sections.chain(name)) ?? [sections.byName.get(name) ?? []].flat();
  }

  /** The configurations that read a section and have a network, its own first. */
  readers(section: string): string[] {
    return [...new Set([section, ...this.inifile.configNames])].filter(
      (name) => (name === section || this.chain(name).some((each) => each.name === section)) && this.networkEntry(name),
    );
  }

  networksFor(section: string): NedType[] {
    const entries = new Set(this.readers(section).map((name) => this.networkEntry(name)!));
    const named = [...entries].flatMap((entry) =>
      (entry.value.match(/[\p{L}_][\p{L}\p{N}_.]*/gu) ?? []).map((name) => this.network(name, entry)),
    );
    return [...new Set(named)].filter((type) => type !== undefined);
  }

  /** As a run looks for it: in the package of the line's folder, and then as a full name. */
  network(name: string, { baseDirectory }: Pick<ConfigEntry, 'baseDirectory'>): NedType | undefined {
    const { ned } = this.project;
    return ned.types.get(`${ned.packageOf(baseDirectory)}.${name}`) ?? ned.types.get(name);
  }

  /** The shortest name that the `network` option can give each network, those of the file's own package first. */
  networkNames(baseDirectory: string): Map<string, NedType> {
    const networks = this.project.types.all.filter((type) => type.isNetwork);
    const isLocal = (type: NedType): boolean => this.network(type.name, { baseDirectory }) === type;
    return new Map([
      ...networks.filter(isLocal).map((type) => [type.name, type] as const),
      ...networks.filter((type) => !isLocal(type)).map((type) => [type.qualifiedName, type] as const),
    ]);
  }

  private networkEntry(name: string): ConfigEntry | undefined {
    for (const { entries } of this.chain(name)) for (const entry of entries) if (entry.key === 'network') return entry;
    return undefined;
  }
}
