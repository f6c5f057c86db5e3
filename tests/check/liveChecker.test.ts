import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LiveChecker } from '../../src-main/check/liveChecker.ts';
import { model, openProject } from '../language/project.ts';

test('a check that is cut short keeps what is known about untouched lines', () => {
  const { checker, edit, file } = openProject({
    ...model,
    'omnetpp.ini': 'network = Net\n**.gpa = 1s\n**.size = "a"\n',
  });
  const [path, buffers] = file('omnetpp.ini');
  const live = new LiveChecker(checker, 0);
  function check(isQuick) {
    const { diagnostics, isCutShort } = live.check([path], buffers, isQuick);
    return [isCutShort, ...diagnostics.map(({ place }) => `${place.line}:${place.column}`)];
  }
  expect(check(true)).toEqual([false, '2:1', '3:11']);
  edit('omnetpp.ini', 'network = Net\nwarmup-period = x\n**.gap = 1s\n**.size = "a"\n');
  expect(check(true)).toEqual([true, '2:17', '4:11']);
  expect(check(false)).toEqual([false, '2:17', '4:11']);
});

test('a change on disk that nobody reported is found after a minute, but not while the user waits', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => vi.useRealTimers());
  const { checker, file } = openProject({ 'A.ned': 'module A extends B {}' });
  const [path, buffers] = file('A.ned');
  const live = new LiveChecker(checker);
  function check(isQuick) {
    const { diagnostics, isCutShort } = live.check([path], buffers, isQuick);
    return [diagnostics.length, isCutShort];
  }
  expect(check(true)).toEqual([1, false]);
  writeFileSync(file('B.ned')[0], 'module B {}');
  vi.advanceTimersByTime(61_000);
  expect(check(true)).toEqual([1, true]);
  expect(check(false)).toEqual([0, false]);
  expect(check(true)).toEqual([0, false]);
});
