import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { errorAt, InputError } from '../../src-kernel/lang/diagnostic.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { readText, type TextFormat, writeText } from '../../src-kernel/project/readSource.ts';
import type { ProjectLaunches } from '../contract/runs.ts';
import { type Launch, launchSchema, type Simulator, simulatorSchema } from '../contract/runsLaunch.ts';
import { LAUNCH_FILE } from '../contract/runsStatus.ts';
import { locateInJson, parseVersionedJson } from '../workspace/versionedJson.ts';
import { wayFrom } from './record/store.ts';

const VERSION = 1;

const fileSchema = z.strictObject({
  version: z.literal(VERSION),
  simulator: simulatorSchema.prefault({}),
  launches: z.array(launchSchema.extend({ name: z.string().min(1) })).default([]),
});
type Content = z.output<typeof fileSchema>;

/** A project's saved launches. A file that cannot be understood is reported, and never written over. */
export class LaunchFile {
  private readonly path: string;

  constructor(private readonly root: string) {
    this.path = join(root, LAUNCH_FILE);
  }

  read(): ProjectLaunches {
    const { simulator, launches } = this.load().content;
    const named = launches.map(({ name, ...launch }): [string, Launch] => {
      const folder = resolve(this.root, launch.folder);
      return [name, { ...launch, folder, iniFiles: launch.iniFiles.map((file) => resolve(folder, file)) }];
    });
    return { simulator, launches: new Map(named) };
  }

  /** The project's simulator, with paths that hold in the given working directory. */
  simulatorFor(folder: string): Simulator {
    const { executable, nedPath, libraries } = this.load().content.simulator;
    const move = (path: string): string => (isAbsolute(path) ? path : wayFrom(folder, resolve(this.root, path)));
    // A bare name is left to the system's search paths.
    const moveFile = (name: string): string =>
      /[/\\]/.test(name) || existsSync(join(this.root, name)) ? move(name).replace(/^(?=[^/\\]*$)/, './') : name;
    return {
      executable: executable && moveFile(executable),
      nedPath: nedPath.map(move),
      libraries: libraries.map(moveFile),
    };
  }

  saveLaunch(name: string, launch: Launch | undefined): void {
    this.change(({ launches }) => {
      const place = launches.findIndex((saved) => saved.name === name);
      const iniFiles = launch?.iniFiles.map((file) => wayFrom(launch.folder, file));
      const saved = launch ? [{ name, ...launch, folder: wayFrom(this.root, launch.folder), iniFiles: iniFiles! }] : [];
      launches.splice(place < 0 ? launches.length : place, 1, ...saved);
    });
  }

  saveSimulator(simulator: Simulator): void {
    this.change((content) => (content.simulator = simulator));
  }

  private change(edit: (content: Content) => unknown): void {
    const { content, format } = this.load();
    const before = serialize(content);
    edit(content);
    if (serialize(content) !== before) writeText(this.path, serialize(content), format);
  }

  private load(): { content: Content; format?: TextFormat } {
    if (!existsSync(this.path)) return { content: fileSchema.parse({ version: VERSION }) };
    const { text, format } = readText(this.path);
    return { content: parse(new SourceFile(this.path, text)), format };
  }
}

function parse(source: SourceFile): Content {
  const content = parseVersionedJson(source, fileSchema, VERSION);
  const names = content.launches.map(({ name }) => name);
  const twice = names.findIndex((name, index) => names.indexOf(name) < index);
  if (twice < 0) return content;
  throw new InputError(
    errorAt(locateInJson(source, ['launches', twice, 'name']), `Two launches are named "${names[twice]}".`),
  );
}

function withoutDefaults(value: object, defaults: object): object {
  const isDefault = (key: string, field: unknown): boolean => isDeepStrictEqual(field, Reflect.get(defaults, key));
  return Object.fromEntries(Object.entries(value).filter(([key, field]) => !isDefault(key, field)));
}

function serialize({ simulator, launches }: Content): string {
  const defaults = launchSchema.parse({});
  const content = {
    version: VERSION,
    simulator: withoutDefaults(simulator, simulatorSchema.parse({})),
    launches: launches.map(({ name, ...launch }) => ({
      name,
      ...withoutDefaults(
        { ...launch, slurm: withoutDefaults(launch.slurm, defaults.slurm) },
        { ...defaults, slurm: {} },
      ),
    })),
  };
  return `${JSON.stringify(withoutDefaults(content, { simulator: {}, launches: [] }), undefined, 2)}\n`;
}
