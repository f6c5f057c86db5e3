import { expect, test } from 'vitest';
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
