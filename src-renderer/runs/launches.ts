import { computed, type Ref, shallowRef } from 'vue';
import type { ConfigSummary, ProjectLaunches } from '../../src-main/contract/runs.ts';
import type { Launch, Simulator } from '../../src-main/contract/runsLaunch.ts';
import type { Workbench } from '../workbench/index.ts';

/** The launches to choose from, and the one being edited. An ini file without a saved launch stands for a new one. */
export class Launches {
  readonly saved = shallowRef<ProjectLaunches>();
  readonly configs = shallowRef<readonly ConfigSummary[]>([]);
  readonly draft = shallowRef<Launch>();
  readonly name: Ref<string>;
  private readonly iniFiles = shallowRef<readonly string[]>([]);

  readonly names = computed(() => {
    const files = this.iniFiles.value.map((file) => this.nameOfFile(file));
    return [...new Set([...(this.saved.value?.launches.keys() ?? []), ...files])];
  });

  constructor(private readonly workbench: Workbench) {
    this.name = workbench.storage.ref('runs.launch', '');
  }

  /** Reads the project again. Unsaved changes to the draft stay, unless its saved form has changed. */
  async refresh(): Promise<void> {
    const { backend } = this.workbench;
    const savedForm = (): string => JSON.stringify(this.saved.value?.launches.get(this.name.value));
    const before = savedForm();
    [this.saved.value, this.iniFiles.value] = await Promise.all([
      backend.runs.launches(),
      backend.files.find(['.ini']),
    ]);
    const names = this.names.value;
    const usual = names.find((name) => this.saved.value!.launches.has(name) || name.endsWith('omnetpp.ini'));
    if (!names.includes(this.name.value)) this.choose(usual ?? names[0] ?? '');
    else if (!this.draft.value || savedForm() !== before) this.choose(this.name.value);
  }

  /** Whether the project's file holds what was last read from it. */
  async isCurrent(): Promise<boolean> {
    const text = (saved?: ProjectLaunches): string => JSON.stringify([saved?.simulator, [...(saved?.launches ?? [])]]);
    const now = await this.workbench.backend.runs.launches().catch(() => undefined);
    return now !== undefined && text(now) === text(this.saved.value);
  }

  choose(name: string): void {
    const file = this.iniFiles.value.find((candidate) => this.nameOfFile(candidate) === name);
    this.name.value = name;
    this.draft.value = this.saved.value?.launches.get(name) ?? (file ? this.newLaunch(file) : undefined);
  }

  nameOfFile(path: string): string {
    return this.workbench.paths.relative(path).replaceAll(this.workbench.paths.separator, '/');
  }

  change(fields: Partial<Launch>): void {
    this.draft.value &&= { ...this.draft.value, ...fields };
  }

  /** Lists the draft's configurations, and gives the draft with only those that exist. */
  async checked(): Promise<Launch | undefined> {
    const asked = this.draft.value?.iniFiles;
    const configs = asked ? await this.workbench.backend.runs.configs(asked) : [];
    const draft = this.draft.value;
    if (draft?.iniFiles !== asked) return this.checked();
    this.configs.value = configs;
    if (!draft) return undefined;
    const existing = draft.configs.filter((chosen) => configs.some(({ name }) => name === chosen));
    if (existing.length === 0 || existing.length < draft.configs.length) {
      this.change({ configs: existing.length > 0 ? existing : [configs[0].name] });
    }
    return this.draft.value;
  }

  async save(name: string, launch: Launch, simulator?: Simulator): Promise<void> {
    const { runs } = this.workbench.backend;
    await runs.saveLaunch(name, launch);
    if (simulator) await runs.saveSimulator(simulator);
    this.saved.value = await runs.launches();
    [this.name.value, this.draft.value] = [name, launch];
  }

  async remove(): Promise<void> {
    await this.workbench.backend.runs.saveLaunch(this.name.value, undefined);
    await this.refresh();
  }

  private newLaunch(iniFile: string): Launch {
    const folder = this.workbench.paths.parent(iniFile);
    const slurm = { runsPerTask: 1, pollSeconds: 10 };
    return {
      folder,
      iniFiles: [iniFile],
      configs: [],
      runs: '',
      options: {},
      recordEventLog: false,
      on: 'local',
      slurm,
    };
  }
}
