import { type Ref, shallowRef, watch } from 'vue';
import type { Diagram } from '../../src-main/contract/diagram.ts';
import type { LayoutProblem, Positions } from './layout.ts';
import { placementOf } from './placement.ts';
import { type Scene, sceneOf } from './scene.ts';

/** Resolves only if it is not cancelled first. */
function solveInWorker(
  problem: LayoutProblem,
  earlier: Positions | undefined,
  onCancel: (cancel: () => void) => void,
): Promise<Positions> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  onCancel(() => worker.terminate());
  worker.postMessage({ problem, earlier });
  return new Promise<Positions>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`The diagram could not be laid out. ${message ?? ''}`));
  }).finally(() => worker.terminate());
}

/** The diagram with its geometry. Nothing moves unless the nodes, their sizes or their links change. */
export function useScene(diagram: () => Diagram): Readonly<Ref<Scene | undefined>> {
  const scene = shallowRef<Scene>();
  let solved: { key: string; positions: Positions } | undefined;
  watch(
    diagram,
    async (current, _, onCleanup) => {
      const placement = placementOf(current);
      const { problem } = placement;
      const key = JSON.stringify(problem);
      if (solved?.key !== key) {
        const positions = problem.blocks.every(({ fixedAt }) => fixedAt)
          ? new Map(problem.blocks.map(({ id, fixedAt }) => [id, fixedAt!]))
          : await solveInWorker(problem, solved?.positions, onCleanup);
        solved = { key, positions };
      }
      scene.value = sceneOf(current, placement, solved.positions);
    },
    { immediate: true },
  );
  return scene;
}
