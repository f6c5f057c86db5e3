import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, projectRoot, simwright } from '../support/product.ts';
import { examplesIn } from './support.ts';

const [jobMsg, frameMsg] = examplesIn('messages.md', 'msg');
const [source, frame] = examplesIn('messages.md', 'ts');

const MODEL = {
  'Job.msg': jobMsg,
  'Source.ts': source,
  'Sink.ts': `import { SimpleModule } from 'simwright';
    export class Sink extends SimpleModule {
      handleMessage(job) { console.log('got', job.getByteLength(), job.getVisited(0), String(job.getDeadline())); }
    }`,
  'Net.ned': `simple Source { gates: output out; } simple Sink { gates: input in; }
    network Net { submodules: source: Source; sink: Sink; connections: source.out --> sink.in; }`,
  'omnetpp.ini': '[General]\nnetwork = Net\n',
};

function outputOf(cwd, ...args) {
  const { stdout, stderr } = simwright(args, { cwd });
  return stdout + stderr;
}

test('a run imports a definition, and sees each change to it', () => {
  const cwd = folderWith(MODEL);
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  expect(outputOf(cwd, 'run')).toContain('got 64 source 0.5');
  write('Job.msg', `cplusplus {{\n#include "Sizes_m.h"\n}}\n${jobMsg.replace('64', 'SIZE')}`);
  write('Job.ts', 'export const SIZE = 65;');
  expect(outputOf(cwd, 'run')).toContain('got 65');
  // A file that was missing, and then one that is only read for its enum.
  for (const size of [66, 67]) {
    write('Sizes.msg', `enum Sizes { SIZE = ${size}; }`);
    expect(outputOf(cwd, 'run')).toContain(`got ${size}`);
  }
});

test('faults are shown at the line of the definition', () => {
  const folder = (value) => folderWith({ ...MODEL, 'Job.msg': jobMsg.replace('64', value) });
  const { status, stderr } = simwright(['run'], { cwd: folder('SIZE') });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Job.msg:8:18: error: "SIZE" has no value here.*\n$/)]);
  expect(outputOf(folder('-1'), 'run')).toMatch(/^Job.msg:8:5: error: .*cannot be -8 bits/m);
});

test('the event log shows fields with their declared types', () => {
  const cwd = folderWith(MODEL);
  outputOf(cwd, 'run', '--record-eventlog=true', '--eventlog-message-detail-pattern=*:declaredOn(Job)');
  expect(readFileSync(join(cwd, 'results/General-0.elog'), 'utf8')).toContain(
    String.raw`class Job {\n   int urgency = 1\n   simtime_t deadline = 0.5\n   string visited[0] = source\n}`,
  );
});

test('check reports the faults of a definition', () => {
  const cwd = folderWith({
    'A.msg': 'import lib.B;\npacket A extends B { sise = 1; }',
    'lib/B.msg': 'packet B { int size; }',
  });
  expect(simwright(['check'], { cwd })).toMatchObject({
    status: 1,
    stdout: 'Checked 2 files: 1 error, 0 warnings.\n',
    stderr: 'A.msg:2:22: error: A inherits no field "sise". Did you mean "size"?\n',
  });
});

test('msg writes code that plain Node runs, and that a run never takes for the definition', () => {
  const cwd = folderWith({
    ...MODEL,
    'package.json': '{ "type": "module" }',
    'Source.ts': source.replace('Job.msg', 'Job.msg.ts'),
    'Frame.msg': frameMsg,
    'Frame.ts': frame.replace("Frame.msg'", "Frame.msg.ts'"),
    'Big.msg': 'import Frame; packet Big extends Frame { large = true; }',
    'main.ts': `import { createSimulation, SimpleModule } from 'simwright';
      import { Big } from './Big.msg.ts';
      class Node extends SimpleModule { initialize() { console.log(new Big().dup().getByteLength()); } }
      const ned = 'simple Node {} network Net { submodules: node: Node; }';
      createSimulation({ ned, options: { network: 'Net' }, classes: { Node } }).run();`,
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(projectRoot, join(cwd, 'node_modules/simwright'), 'junction');
  expect(outputOf(cwd, 'msg', 'Big.msg', 'Job.msg')).toBe('Wrote Big.msg.ts\nWrote Job.msg.ts\nWrote Frame.msg.ts\n');
  expect(spawnSync(process.execPath, ['main.ts'], { cwd, encoding: 'utf8' })).toMatchObject({ stdout: '1500\n' });
  writeFileSync(join(cwd, 'Job.msg'), jobMsg.replace('64', '65'));
  expect(outputOf(cwd, 'run')).toContain('got 65');
});

test('msg replaces no file of the user, and writes nothing for a faulty definition', () => {
  const cwd = folderWith({ 'A.msg': 'class A {}', 'A.msg.ts': '// Mine', 'B.msg': 'class B {' });
  const { status, stderr } = simwright(['msg'], { cwd });
  expect([status, readFileSync(join(cwd, 'A.msg.ts'), 'utf8'), existsSync(join(cwd, 'B.msg.ts'))]).toEqual([
    1,
    '// Mine',
    false,
  ]);
  expect(stderr).toMatch(/Cannot write A.msg.ts: Simwright did not generate.*\nB.msg:1:10: error: Expected "}"/);
});
