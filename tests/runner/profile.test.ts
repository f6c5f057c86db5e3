import { expect, test } from 'vitest';
import { project } from './support.ts';

const files = {
  'Net.ned': 'simple Slow {} simple Brief {} simple Idle {} network Net { submodules: slow: Slow; idle: Idle; }',
  'omnetpp.ini': '[General]\nnetwork = Net\nrecord-eventlog = true\n',
  'Net.ts': `import { Message, ModuleType, SimpleModule } from 'simwright';
export class Slow extends SimpleModule {
  left = 3;
  initialize() { this.scheduleAt(1, new Message()); }
  handleMessage(timer: Message) {
    // A clock that jumps makes this type the slow one on any machine.
    const now = performance.now.bind(performance);
    performance.now = () => now() + 1e6;
    ModuleType.get('Brief').createScheduleInit('brief', this.getParentModule());
    if (--this.left > 0) this.scheduleAfter(1, timer);
  }
}
export class Brief extends SimpleModule {
  *activity() {
    this.scheduleAfter(0.5, new Message('never delivered'));
    yield* this.wait(0.25);
    this.deleteModule();
  }
}
export class Idle extends SimpleModule {}
`,
};

test('--profile charges each event to its module type, and leaves the run as it is', () => {
  const model = project(files);
  const log = () => model.result('elog').replace(/^SB .*\n/m, '');
  expect(model.run().stdout).not.toContain('Profile');
  const plain = log();
  const { status, stdout } = model.run('--profile');
  const rows = [...stdout.matchAll(/^(\w+) +(\d+) +([\d.]+)% +(\d+)\.\d+ /gm)].map(([, ...cells]) => cells);
  expect([status, ...rows.map((row) => row.slice(0, 3).join(' '))]).toEqual([
    0,
    'Slow 3 33.3',
    'Brief 6 66.7',
    'All 9 100.0',
  ]);
  expect(Math.floor(rows[0][3] / 1000)).toBe(3);
  expect(log()).toBe(plain);
});
