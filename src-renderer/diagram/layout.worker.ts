import { type LayoutProblem, type Positions, solveLayout } from '../../src-main/contract/diagram/layout.ts';

addEventListener('message', ({ data }: MessageEvent<{ problem: LayoutProblem; earlier?: Positions }>) => {
  postMessage(solveLayout(data.problem, data.earlier));
});
