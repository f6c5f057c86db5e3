import { expect } from 'vitest';
import * as blocks from '../../resources/library/queueing/blocks.ts';
import { createSimulation } from '../../src-kernel/index.ts';

/** Runs a model to its end in this process, with the library's classes, and gives its results. */
export function simulate({ classes = {}, ...options }) {
  const simulation = createSimulation({ ...options, classes: { ...blocks, ...classes } });
  simulation.run();
  return simulation.results;
}

/** The 99.5th percentile of Student's t with nine degrees of freedom. */
const t = 3.25;

/** Ten seeds give a 99% interval, which must hold the theory's value and be narrow enough to mean something. */
export function expectWithinInterval(measure, theory, relativeWidth = 0.1) {
  const values = Array.from({ length: 10 }, (_, seed) => measure(seed));
  const mean = values.reduce((sum, value) => sum + value) / 10;
  const halfWidth = t * Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 9 / 10);
  expect(Math.abs(mean - theory), `${mean} ± ${halfWidth} against ${theory}`).toBeLessThan(halfWidth);
  expect(halfWidth / theory).toBeLessThan(relativeWidth);
}

/** The chance that all of c servers are busy under an offered load of a, when nobody waits. */
export const erlangB = (c, a) => (c === 0 ? 1 : 1 / (1 + c / (a * erlangB(c - 1, a))));

/** The mean wait in an M/M/c queue whose mean service time is 1. */
export function erlangWait(c, load) {
  const blocked = erlangB(c, c * load);
  return blocked / (1 - load * (1 - blocked)) / (c * (1 - load));
}
