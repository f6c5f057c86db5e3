import { ref } from 'vue';
import type { Sample } from '../../src-main/contract/eventlog.ts';
import type { Workbench } from '../workbench/index.ts';

/** Registers the command that leads from a vector's sample to its event. */
export function activateExplanation(workbench: Workbench): void {
  const { backend, commands, editors, notifications, paths, scope, status } = workbench;
  const waiting = ref(0);
  const fraction = ref<number>();

  async function explain(sample: Sample): Promise<void> {
    waiting.value++;
    fraction.value = undefined;
    const explanation = await backend.eventlog.explain(sample).finally(() => waiting.value--);
    if (explanation.outcome === 'cancelled') return;
    if (explanation.outcome === 'impossible') return notifications.warn(explanation.reason);
    if (explanation.outcome === 'changed') {
      const names = explanation.files.map((file) => paths.name(file)).join(', ');
      return notifications.warn(
        `The model has changed since this run (${names}), so it cannot be replayed. Run it again first.`,
      );
    }
    await editors.open(explanation.path, { args: { event: explanation.event, resultFile: sample.resultFile } });
  }

  scope.own(backend.eventlog.on('replayProgress', (done) => (fraction.value = done)));
  scope.own(commands.add({ id: 'sequenceChart.explainSample', run: explain }));
  scope.own(
    commands.add({
      id: 'sequenceChart.cancelReplay',
      title: 'Cancel the Replay',
      enabled: () => waiting.value > 0,
      run: () => backend.eventlog.cancelExplanation(),
    }),
  );
  scope.own(
    status.add({
      id: 'replay',
      side: 'left',
      command: 'sequenceChart.cancelReplay',
      show() {
        const text =
          fraction.value === undefined
            ? 'Finding the event'
            : `Replaying the run: ${Math.floor(fraction.value * 100)}%`;
        return waiting.value > 0 ? { text, icon: 'loading', spin: true, tooltip: 'Click to cancel' } : undefined;
      },
    }),
  );
}
