import { statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simwright } from '../support/product.ts';
import { clockCode, clockNed, clockProject, project } from './support.ts';

const elsewhere = (files, ini) =>
  clockProject({ 'Clock.ts': undefined, 'code/deep/Clock.ts': clockCode(), ...files }, ini);

test('classes are found beside NED files, where other scripts are not run', () => {
  const model = clockProject({
    'plot.js': "throw new Error('ran');",
    'Clock.test.ts': "export class T {} throw new Error('ran');",
    'video.ts': Buffer.from([0x47, 0, 0, 0x10, 0, 0, 0xb0, 0x0d, 0, 1, 0xc1, 0, 0]),
  });
  expect(model.run()).toMatchObject({ status: 0, stderr: '' });
  expect(elsewhere().run().stderr).toMatch(/No behaviour for Clock/);
});

test.each(['code', 'code/deep/Clock.ts', 'code/deep/Clock'])('-l %s and load-libs load code', (path) => {
  expect(elsewhere().run('-l', path)).toMatchObject({ status: 0, stderr: '' });
  expect(elsewhere({}, `load-libs = ${path}`).run()).toMatchObject({ status: 0, stderr: '' });
});

test('-l replaces the code beside the NED files', () => {
  const model = clockProject({ 'other/Clock.ts': clockCode("console.log('other');") });
  expect(model.run('-l', 'other').stdout).toContain('other');
});

test('a C++ library stops -l with advice, and is passed over in load-libs', () => {
  const model = clockProject({ 'src/libINET.so': '\x7fELF' });
  const advice = /libINET.so is a C\+\+ library.*simwright batch --executable/;
  expect(model.run('-l', 'src/INET')).toMatchObject({ status: 1, stderr: expect.stringMatching(advice) });
  expect(model.run('-l', 'src/Unbuilt').stderr).toMatch(/no TypeScript or JavaScript file.*--executable/);
  expect(model.run('--load-libs=src/INET')).toMatchObject({ status: 0, stderr: expect.stringMatching(advice) });
  expect(model.run('--load-libs=Gone.ts')).toMatchObject({ status: 1, stderr: expect.stringMatching(/no such file/) });
});

test('an edit is noticed even if size and date stay the same, in imported files too', () => {
  const model = clockProject({
    'Clock.ts': `import { word } from './word.ts'; import data from './data.json';\n${clockCode('console.log(word, data);')}`,
    'word.ts': "export const word = 'one';",
    'data.json': '1',
  });
  const edit = (name, text) => {
    const path = join(model.cwd, name);
    const { atime, mtime } = statSync(path);
    writeFileSync(path, text);
    utimesSync(path, atime, mtime);
  };
  expect(model.run().stdout).toContain('one 1');
  edit('word.ts', "export const word = 'two';");
  expect(model.run().stdout).toContain('two 1');
  edit('data.json', '2');
  expect(model.run().stdout).toContain('two 2');
});

const accented = clockCode("if (this.ticks === 2) throw new Error('déjà vu');");
test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${accented}`)],
  ['UTF-16', Buffer.from(`\ufeff${accented}`, 'utf16le')],
  ['Windows-1252 with CRLF', Buffer.from(accented.replaceAll('\n', '\r\n'), 'latin1')],
  ['lines that end in CR', Buffer.from(accented.replaceAll('\n', '\r'))],
])('model code in %s gives the same text and line', (_, bytes) => {
  expect(clockProject({ 'Clock.ts': bytes }).run().stderr).toMatch(/^Clock.ts:8:33: error: déjà vu/);
});

test('paths may hold spaces, brackets and letters outside ASCII', () => {
  const folder = 'Mes études (2) #1 100% 実験';
  const model = project({
    [`${folder}/Net.ned`]: clockNed,
    [`${folder}/ma horloge é#%20.ts`]: accented,
    [`${folder}/mon essai.ini`]: '[General]\nnetwork = Net',
  });
  const { stderr } = model.run('-n', folder, `${folder}/mon essai.ini`);
  expect(stderr).toContain(`${folder}/ma horloge é#%20.ts:8:33: error: déjà vu`);
  expect(model.read(`${folder}/results/General-0.vec`)).toMatch(/^0\t2\t1\t2$/m);
});

test('a model may import packages and modules of Node, and knows its own folder', () => {
  const model = clockProject({
    'Clock.ts': `import { readFileSync } from 'node:fs'; import shout from 'shout';
      ${clockCode("console.log(shout(readFileSync(import.meta.dirname + '/note.txt', 'utf8')));")}`,
    'note.txt': 'hello',
    'node_modules/shout/index.js': 'module.exports = (text) => text.toUpperCase();',
  });
  expect(model.run().stdout).toContain('HELLO');
});

test('-r takes lists and ranges, each run starts afresh, and a failed one does not stop the rest', () => {
  const code = `let made = 0;\n${clockCode("if (this.par('step').doubleValue() === 3) this.error('Three');", 'n = console.log(`made ${++made}`);')}`;
  const model = clockProject({ 'Clock.ts': code }, '**.step = ${1..6}');
  const { status, stdout } = model.run('-r', '4,1..3');
  expect(status).toBe(1);
  expect(stdout.match(/(?<=run #)\d/g)).toEqual(['4', '1', '2', '3']);
  expect(stdout.match(/made \d/g)).toEqual(Array(4).fill('made 1'));
  expect(model.results().filter((name) => name.endsWith('.sca'))).toEqual([1, 3, 4].map((n) => `General-${n}.sca`));
  expect(model.run('-r', '6')).toMatchObject({ status: 1, stderr: expect.stringMatching(/runs 0 to 5/) });
  expect(model.run('-r', 'x').status).toBe(2);
  expect(model.run('--constraint=false')).toMatchObject({ status: 1, stderr: expect.stringMatching(/has no runs/) });
});

test('several ini files are merged, and NEDPATH finds the model', () => {
  const model = project({
    'm/Net.ned': clockNed,
    'm/Clock.ts': clockCode(),
    'w/a.ini': 'network = Net',
    'w/b.ini': 'sim-time-limit = 2s',
  });
  const { stdout } = simwright(['run', '-f', 'a.ini', 'b.ini'], {
    cwd: join(model.cwd, 'w'),
    env: { ...process.env, NEDPATH: '../m' },
  });
  expect(stdout).toContain('finished at 2');
});

test('a timer that the model leaves running does not keep the command from ending', () => {
  expect(clockProject({ 'Clock.ts': clockCode('setInterval(() => {}, 100);') }).run().status).toBe(0);
});

test("a time at the top of a file has the run's resolution", () => {
  const constant =
    "import { SimTime } from 'simwright'; export class Other {} console.log(`${SimTime.parse('500fs')}`);";
  expect(clockProject({ 'Other.ts': constant }).run('--simtime-scale=-15').stdout).toContain('0.0000000000005\n');
});

test("the kernel's classes keep their names in the built runner", () => {
  const names = `import * as kernel from 'simwright';
    export const names = Object.entries(kernel).filter(([key, value]) => /^[A-Z]/.test(key) && value.prototype);
    console.log('renamed:', names.filter(([key, { name }]) => name.replace(/^_/, '') !== key).map(([key]) => key), 'of', names.length);`;
  expect(clockProject({ 'Clock.ts': clockCode() + names }).run().stdout).toMatch(/renamed: \[\] of \d\d/);
});
