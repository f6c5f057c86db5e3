import { computed, shallowReactive, shallowRef } from 'vue';
import { isFault, type TestInfo, type TestResult } from '../../src-main/contract/testsStatus.ts';
import { countOf } from '../ui/index.ts';
import type { Workbench } from '../workbench/index.ts';
import { onePerWorkbench } from '../workbench/onePerWorkbench.ts';
import { singleFlight } from '../workbench/singleFlight.ts';

const SEARCH_PAUSE_MS = 400;

/** The project's tests and their latest results. Nothing is asked of the backend before `follow`. */
class Tests {
  readonly all = shallowRef<readonly TestInfo[]>();
  readonly results = shallowReactive(new Map<string, TestResult>());
  readonly isRunning = shallowRef(false);
  readonly fault = shallowRef<unknown>();
  readonly faulty = computed(() => this.all.value?.filter(({ id }) => isFault(this.results.get(id))) ?? []);
  private isFollowing = false;

  constructor(private readonly workbench: Workbench) {}

  follow(): void {
    if (this.isFollowing) return;
    this.isFollowing = true;
    const { backend, connection, scope } = this.workbench;
    const search = singleFlight(SEARCH_PAUSE_MS, () => this.refresh());
    scope.own(search.cancel);
    scope.own(connection.reconnected.on(() => search.request(0)));
    scope.own(
      backend.files.on(
        'changed',
        (changes) =>
          changes.some(({ path, isFolder }) => isFolder || /\.(test|csv|ini)$/.test(path)) && search.request(),
      ),
    );
    scope.own(
      backend.tests.on('changed', ({ isRunning, results }) => {
        this.isRunning.value = isRunning;
        for (const [id, result] of results) {
          if (result) this.results.set(id, result);
          else this.results.delete(id);
        }
      }),
    );
    search.request(0);
  }

  async run(tests: readonly { id: string }[], isUpdate = false): Promise<void> {
    await this.workbench.documents.saveAll();
    await this.workbench.backend.tests.run(
      tests.map(({ id }) => id),
      isUpdate,
    );
  }

  /** Chooses among the tests as they are once all is saved. */
  async runWhere(isWanted: (test: TestInfo) => boolean): Promise<void> {
    this.follow();
    await this.workbench.documents.saveAll();
    await this.refresh();
    await this.run(this.all.value?.filter(isWanted) ?? []);
  }

  async accept(tests: readonly TestInfo[]): Promise<void> {
    const answer = await this.workbench.overlays.ask({
      title: `Accept the new results of ${countOf(tests.length, 'test')}?`,
      detail: 'They are run again, and their fingerprints and reference values are replaced in their files.',
      choices: ['Accept'],
    });
    if (answer) await this.run(tests, true);
  }

  async addFingerprints(): Promise<void> {
    const { backend, documents, notifications, overlays } = this.workbench;
    const answer = await overlays.ask({
      title: 'Record fingerprints?',
      detail:
        'The first run of each configuration is done to its end, and gets a row in fingerprints.csv. From then on, a test fails if its events change.',
      choices: ['Record'],
    });
    if (!answer) return;
    this.follow();
    await documents.saveAll();
    const ids = await backend.tests.addFingerprints();
    if (ids.length === 0) return notifications.info('There is no configuration that fingerprints.csv lacks.');
    await this.refresh();
    await backend.tests.run(ids, true);
  }

  private async refresh(): Promise<void> {
    const { tests } = this.workbench.backend;
    try {
      [this.all.value, this.fault.value] = [await tests.list(), undefined];
      const { isRunning, results } = await tests.state();
      this.isRunning.value = isRunning;
      this.results.clear();
      for (const [id, result] of results) this.results.set(id, result);
    } catch (error) {
      this.fault.value = error;
    }
  }
}

export const testsOf = onePerWorkbench(Tests);
