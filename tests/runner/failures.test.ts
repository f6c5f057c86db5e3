import { expect, test } from 'vitest';
import { clockCode, clockNed, clockProject } from './support.ts';

const failingAtThirdTick = (statement, members) =>
  clockProject({ 'Clock.ts': clockCode(`if (this.ticks === 3) { ${statement} }`, members) });
const samplesIn = (vectorFile) => vectorFile.match(/^0\t/gm).length;

test('a model error names the module, event, time and line, and keeps what was recorded', () => {
  const model = failingAtThirdTick(
    'this.check();',
    "check() { this.recordScalar('last', 7); throw new Error('Jam'); }",
  );
  const { status, stderr } = model.run('--record-eventlog=true');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^Clock.ts:12:\d+: error: Jam \(in module Net.clock at event #3, t=2\)\n {4}called from Clock.handleMessage, Clock.ts:8\n$/,
  );
  expect(samplesIn(model.result('vec'))).toBe(3);
  expect(model.result('sca')).toMatch(/last \t7/);
  expect(model.result('sca')).not.toMatch(/ticks/);
  expect(model.result('elog')).toMatch(/^E # 0 .*\nSE e 1 c 9 m "Jam /s);
});

test.each([
  [
    'a refused call',
    'this.scheduleAt(0, timer);',
    /^Clock.ts:8:\d+: error: Cannot schedule .* in the past.*#3, t=2\)\n$/,
  ],
  ['a TypeError', 'this.nothing.x;', /^Clock.ts:8:\d+: error: TypeError: Cannot read .*#3, t=2\)\n$/],
  ['a thrown string', "throw 'oops';", /^error: The model threw 'oops'\. .*Net.clock at event #3, t=2\)\n$/],
  ['a thrown object', 'throw { code: 7 };', /^error: The model threw \{ code: 7 \}\. /],
  ['a thrown undefined', 'throw undefined;', /^error: The model threw undefined\. .*event #3/],
  [
    'a rejected promise',
    "void (async () => { throw new Error('Late'); })();",
    /^Clock.ts:8:\d+: error: Late \(outside any/,
  ],
  [
    'process.exit()',
    'process.exit(0);',
    /^Clock.ts:8:\d+: error: The process ended in the middle .*event #3, t=2\)\n$/,
  ],
])('%s fails the run without a trace of the kernel', (_, statement, expected) => {
  const model = failingAtThirdTick(statement);
  const { status, stderr } = model.run();
  expect(stderr).toMatch(expected);
  expect(stderr).not.toMatch(/\.js\b|node:/);
  expect(status).toBe(1);
  expect(samplesIn(model.result('vec'))).toBeGreaterThanOrEqual(3);
});

test('a stack overflow is reported in a few lines', () => {
  const { status, stderr } = failingAtThirdTick('this.descend();', 'descend() { this.descend(); }').run();
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^Clock.ts:12:\d+: error: The stack has overflowed\..*event #3, t=2\)\n {4}called from .*:12\n$/,
  );
});

test.each([
  ['async handleMessage', /Net.ned:1:8: error: Clock.handleMessage\(\) must not be async/],
  ['*handleMessage', /Clock.handleMessage\(\) must not be a generator/],
])('%s is refused before the run', (declaration, expected) => {
  const model = clockProject({ 'Clock.ts': clockCode().replace('handleMessage', declaration) });
  expect(model.run()).toMatchObject({ status: 1, stderr: expect.stringMatching(expected) });
  expect(model.results()).toEqual([]);
});

test.each([
  ['a syntax error', clockCode('let x = ;'), /^Clock.ts:8:13: error: Unexpected ";"\n$/],
  [
    'a missing import',
    `import './gone.ts';\n${clockCode()}`,
    /^Clock.ts:1:8: error: Could not resolve "\.\/gone.ts"\n$/,
  ],
  ['an error at the top level', `throw new Error('No');\n${clockCode()}`, /^Clock.ts:1:7: error: No \(while loading/],
  [
    'a misspelt import',
    clockCode().replaceAll('SimpleModule', 'SimpleModul'),
    /^Clock.ts:\d.*no export "SimpleModul".*"SimpleModule"/,
  ],
  [
    'a top-level await',
    `await 1;\n${clockCode()}`,
    /^Clock.ts:1:1: error: A model cannot use await outside a function/,
  ],
])('%s in model code is reported at its line', (_, code, expected) => {
  expect(clockProject({ 'Clock.ts': code }).run()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(expected),
  });
});

test('a fingerprint is verified, and a mismatch exits 1 with the results kept', () => {
  const model = clockProject();
  const { status, stderr } = model.run('--fingerprint=0000-0000');
  const [, actual] = /calculated (\w{4}-\w{4}), expected 0000-0000/.exec(stderr);
  expect(status).toBe(1);
  expect(model.result('sca')).toMatch(/ticks \t5/);
  const again = model.run(`--fingerprint=1111-1111 ${actual}`);
  expect(again.status).toBe(0);
  expect(again.stdout).toContain(`Fingerprint successfully verified: ${actual}`);
});

test('a run that fails before it starts leaves the previous results, and one that starts replaces all', () => {
  const early = "constructor() { super(); if (this.par('step').doubleValue() < 0) this.error('Too early'); }";
  const model = clockProject({
    'Clock.ts': clockCode('', early),
    'Net.ned': `${clockNed} simple Absent {} network Other { submodules: a: Absent; }`,
  });
  model.run('--record-eventlog=true');
  const contents = () => model.results().map((name) => model.read(`results/${name}`));
  const before = contents();
  expect(before).toHaveLength(4);
  for (const fault of ['--network=Other', '--**.step=1s', '--**.step=-1', '--rng-class=None', '--warmup-period=1']) {
    expect(model.run('--record-eventlog=true', fault).status, fault).toBe(1);
    expect(contents(), fault).toEqual(before);
  }
  model.run('--vector-recording=false');
  expect(model.results()).toEqual(['General-0.sca']);
});

test('a result folder that cannot be made is an error, without a trace', () => {
  const { status, stderr } = clockProject({ results: 'a file' }).run();
  expect(status).toBe(1);
  expect(stderr).toMatch(/^(\S+ )?error: Cannot write ".*General-0\.\w+"/);
  expect(stderr).not.toMatch(/\.js\b/);
});
