import { describe, expect, test, vi } from 'vitest';
import { closedNetwork, isAlive, pair, recorded, succeed } from './support.ts';

const inA = (action) => `handleMessage(ball) { if (this.isName('a')) { ${action}; } this.send(ball, 'out'); }`;

function expectRefusal(run, message) {
  expect(run.stderr).toMatch(message);
  expect([run.status, run.stderr.match(/error:/g).length]).toEqual([1, 1]);
}

describe('what cannot be split is refused with its names', () => {
  test.each([
    [
      'a link without a delay',
      '',
      { delay: '0s' },
      /from Pair\.a\.out in partition 0 to Pair\.b\.in in partition 1 has no delay/,
    ],
    [
      'a direct call',
      `poke() {} ${inA('sw.checkAndCast(this.other, Node).poke()')}`,
      {},
      /Pair\.ts:8:\d+: error: Pair\.a cannot call poke\(\) of Pair\.b, which is in partition 1/,
    ],
    ['reading a field', `count = 0; ${inA('this.other.count')}`, {}, /Pair\.a cannot read the field count of Pair\.b/],
    ['setting a field', inA('this.other.count = 1'), {}, /Pair\.a cannot set the field count of Pair\.b/],
    [
      'setting a parameter',
      inA("this.other.par('level').setIntValue(2)"),
      {},
      /Pair\.a cannot set the parameter level of Pair\.b/,
    ],
    ['listening', inA("this.other.subscribe('x', () => {})"), {}, /Pair\.a cannot call subscribe\(\) of Pair\.b/],
    [
      'a direct send',
      inA("this.sendDirect(new Message(), 5, 0, this.other.gate('direct'))"),
      {},
      /Pair\.a cannot use sendDirect\(\) to reach Pair\.b\.direct, which is in partition 1/,
    ],
    [
      'a link that gets shorter',
      inA("this.gate('out').getChannel().setDelay(0.5)"),
      {},
      /after 0\.5 s, but the lookahead is 1 s.*in module Pair\.a/,
    ],
    [
      'changing a channel from its far end',
      inA("this.gate('in').getPreviousGate().getChannel().setDisabled()"),
      {},
      /Pair\.a cannot set the parameter disabled on the link from Pair\.b\.out to Pair\.a\.in, which is simulated in partition 1/,
    ],
    [
      'cutting a link from its far end',
      inA("this.gate('in').getPreviousGate().disconnect()"),
      {},
      /Pair\.a cannot disconnect the link from Pair\.b\.out to Pair\.a\.in/,
    ],
    [
      'deleting a module that another partition sends to',
      inA('this.deleteModule()'),
      {},
      /cannot disconnect the link from Pair\.b\.out to Pair\.a\.in/,
    ],
    ['a function in a message', inA('ball.onDone = () => {}'), {}, /its field "onDone" holds a function/],
    ['an unassigned module', '', { ini: '*.b.partition-id = ""' }, /Pair\.b is assigned to no partition/],
    [
      'a partition too many',
      '',
      { ini: 'parsim-num-partitions = 1' },
      /omnetpp\.ini:6:\d+: error: Pair\.b is assigned to partition 1, but the run's last is 0/,
    ],
    ['a bad id', '', { ini: '*.b.partition-id = one' }, /omnetpp\.ini:4:\d+: error: partition-id must be/],
    [
      'a linked module with copies',
      '',
      { ini: '*.b.partition-id = 0,1' },
      /Pair\.b is in partitions 0, 1, so the link from Pair\.a\.out/,
    ],
    [
      'a scheduler',
      '',
      { ini: 'scheduler-class = cRealTimeScheduler' },
      /scheduler-class cannot be set in a parallel run/,
    ],
    [
      'auto with nothing to cut',
      '',
      { ini: '**.partition-id = auto', delay: '0s' },
      /Pair cannot be split into 2 partitions, but only into 1/,
    ],
  ])('%s', (_, body, options, message) => expectRefusal(pair(body, options).run(), message));

  test('and the earlier results stay', () => {
    const model = closedNetwork('[Config Trial]\nextends = On2');
    succeed(model.run('-c', 'Trial'));
    const before = recorded(model, 'Trial');
    expectRefusal(model.run('-c', 'Trial', '--*.station[3].out[0].channel.delay=0s'), /has no delay/);
    expect(recorded(model, 'Trial')).toEqual(before);
  });

  test('partitions that are started by hand must do the same run', async () => {
    const model = pair('');
    const runs = [0, 1].map((index) => model.start([`-p${index},2`, `--sim-time-limit=${index + 1}s`]));
    for (const run of runs) {
      expect((await run.ended).status).toBe(1);
      expect(run.stderr).toContain('Partitions 0 and 1 have different configurations');
    }
    expect(model.run('-p2,2').status).toBe(2);
  });
});

describe('no process outlives a run', () => {
  async function started(body = '') {
    const model = pair(`initialize() { console.log('pid', process.pid); this.send(new Message(), 'out'); } ${body}`);
    const run = model.start(['--cmdenv-status-frequency=0s']);
    const pids = [];
    for (const index of [0, 1]) pids.push(Number((await run.printed(new RegExp(`\\[p${index}\\] pid (\\d+)`)))[1]));
    return { model, run, pids };
  }
  const stuck = "console.log('stuck'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)";

  test('whose partition is killed, even if another is stuck in an event', async () => {
    const { run, pids } = await started(inA(stuck));
    await run.printed(/stuck/);
    process.kill(pids[1], 'SIGKILL');
    expect((await run.ended).status).toBe(1);
    expect(run.stderr).toBe('error: Partition 1 was killed by SIGKILL.\n');
    expect(pids.filter(isAlive)).toEqual([]);
  });

  test.each([
    [
      'an event',
      inA("throw new Error('Dropped')"),
      /^Pair\.ts:8:\d+: error: Dropped \(in module Pair\.a at event #1, t=1\)\n$/,
    ],
    [
      'finish()',
      `handleMessage() {} finish() { if (this.isName('b')) throw new Error('Late'); }`,
      /error: Late \(in module Pair\.b/,
    ],
    ['process.exit()', inA('process.exit(3)'), /error: Partition 0 exited with code 3/],
  ])('that fails in %s', async (_, body, cause) => {
    const { run, pids } = await started(body);
    expect((await run.ended).status).toBe(1);
    expect(run.stderr).toMatch(cause);
    expect(pids.filter(isAlive)).toEqual([]);
  });

  test('whose supervisor is killed', async () => {
    const { run, pids } = await started(inA(stuck));
    await run.printed(/stuck/);
    run.child.kill('SIGKILL');
    await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), 60_000);
  });

  test('that Ctrl-C stops, and all keep their results', async () => {
    const { model, run, pids } = await started("finish() { this.recordScalar('finished', 1); }");
    await run.printed(/Partition 1: [1-9]/);
    run.pressCtrlC();
    expect((await run.ended).status).toBe(0);
    expect(run.stdout).toContain('Stopped on request');
    expect([recorded(model).length, pids.filter(isAlive)]).toEqual([2, []]);
  });
});
