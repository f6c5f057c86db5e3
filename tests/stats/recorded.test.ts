import { expect, test } from 'vitest';
import { recorded, runScript, stateOf, statisticOf } from './scripts.ts';

/** JSON has null for NaN. */
function expectClose(actual, expected, tolerance) {
  expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
  for (const [key, values] of Object.entries(expected)) {
    const isClose = (value, at) => Math.abs(value - values[at]) <= tolerance * (1 + Math.abs(value));
    const snapped = actual[key].map((value, at) =>
      Number.isNaN(value) ? null : isClose(value, at) ? values[at] : value,
    );
    expect(snapped, key).toEqual(values);
  }
}

const cases = Object.entries(recorded).filter(([, { summary }]) => summary);

test.each(cases)('as in 4.6: %s', (script, { saved, ...expected }) => {
  const { statistic, answers } = runScript(script);
  expectClose({ ...stateOf(statistic), ...answers }, expected, 1e-13);
});

test.each(cases.filter(([, { saved }]) => saved))('loads what 4.6 saved: %s', (script, { saved }) => {
  const loaded = statisticOf(script.split(';')[0]);
  loaded.loadFromString(saved);
  // 4.6 saves six digits.
  expectClose(stateOf(loaded), stateOf(statisticOf(script)), 1e-4);
});

test.each(cases)('saving, loading and copying lose nothing: %s', (script) => {
  const original = statisticOf(script);
  const loaded = new original.constructor();
  loaded.loadFromString(original.saveToString());
  // The functions of a k-split are not saved.
  const twins = /noExtension|critConst/.test(script) ? [original.dup()] : [original.dup(), loaded];
  for (const statistic of [original, ...twins]) for (let i = 0; i < 150; i++) statistic.collect((i * 7) % 13);
  for (const twin of twins) expect(stateOf(twin)).toEqual(stateOf(original));
});
