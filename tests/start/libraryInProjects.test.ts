import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadNed } from '../../src-kernel/project/loadNed.ts';
import { libraryFolder, libraryNed } from '../../src-kernel/project/standardLibrary.ts';
import { Checker } from '../../src-main/check/checker.ts';
import { languageService } from '../../src-main/language/languageService.ts';
import { documentsService } from '../../src-main/workspace/documentsService.ts';
import { folderWith, projectRoot, simwright } from '../support/product.ts';

const project = {
  'omnetpp.ini': '[General]\nnetwork = N\n**.maxJobs = 3\n',
  'N.ned': `import simwright.queueing.Source;
    simple Sink { gates: input in; }
    network N { submodules: source: Source; sink: Sink; connections: source.out --> sink.in; }`,
  'code/Own.ts': `import { SimpleModule } from 'simwright';
    export class Source extends SimpleModule { initialize() { throw new Error('wrong class'); } }
    export class Sink extends SimpleModule { handleMessage() { console.log('own sink'); } }`,
};

test('a project that does not name the library does not load it, nor does one with its own copy', () => {
  const paths = (files) => loadNed([folderWith(files)], {}).types.units.map(({ file }) => file.source.path);
  expect(paths({ 'A.ned': 'simple Source {}' })).not.toContain(libraryNed);
  expect(paths(project)).toContain(libraryNed);
  expect(paths({ ...project, 'simwright/queueing/Q.ned': readFileSync(libraryNed) })).not.toContain(libraryNed);
});

test.for([4, 5, 6])("in dialect %i it runs beside a model's own types and classes of the same names", (dialect) => {
  const { stdout, stderr } = simwright(['run', '-l', 'code', `--ned-dialect=${dialect}`], { cwd: folderWith(project) });
  expect([stderr, stdout.match(/own sink/g)?.length]).toEqual(['', 3]);
});

test("a batch's record holds the library's files, so that a changed library makes its runs stale", () => {
  const cwd = folderWith(project);
  expect(simwright(['batch', '-l', 'code'], { cwd }).status).toBe(0);
  const { stdout } = simwright(['batch', '--provenance', 'results/General-0.sca'], { cwd });
  for (const name of ['Queueing.ned', 'stations.ts']) expect(stdout).toContain(name);
});

test('editors offer the library, and follow unsaved text that starts to use it', () => {
  const root = folderWith({ 'N.ned': 'network N {}' });
  const path = join(root, 'N.ned');
  const checker = new Checker({ root, isWatched: true });
  const language = languageService(checker);
  const faults = (text) => checker.check([path], new Map([[path, text]])).diagnostics.map(({ message }) => message);
  const using = 'network N { submodules: pool: ResourcePool; }';
  const buffers = new Map([[path, using]]);
  const at = using.indexOf('ResourcePool');
  expect(language.complete(path, buffers, at + 3).items.map(({ label }) => label)).toContain('ResourcePool');
  expect(JSON.stringify(language.fixes(path, buffers, { from: at, to: at }))).toContain('simwright.queueing.Resource');
  expect(faults(using)).toHaveLength(1);
  expect(faults(`import simwright.queueing.*; ${using}`)).toEqual([]);
});

test('the library passes check, and the IDE does not save over it', async () => {
  expect(new Checker({ root: libraryFolder }).check([libraryFolder]).diagnostics).toEqual([]);
  const documents = await documentsService({ root: folderWith() });
  // With a revision that is not the file's, nothing is written even if the refusal is missing.
  const content = { ...documents.read(libraryNed), revision: 'other' };
  expect(() => documents.save(libraryNed, content)).toThrow('extend it in a file of your own');
});

test("the manual's example runs, also with a block that is extended as the manual says", () => {
  const manual = readFileSync(join(projectRoot, 'docs/queueing.md'), 'utf8');
  const [[, clinic], [, till]] = [/```ned\n(.*?)```/s.exec(manual), /`(simple Till .*)`/.exec(manual)];
  const cwd = folderWith({
    'Clinic.ned': `${clinic} ${till} network Shop { submodules: s: Source; till: Till; e: Sink;
      connections: s.out --> till.in++; till.out --> e.in++; }`,
    'omnetpp.ini': '[General]\nsim-time-limit = 5h\n**.result-recording-modes = all\n',
  });
  for (const network of ['Shop', 'Clinic']) expect(simwright(['run', `--network=${network}`], { cwd }).stderr).toBe('');
  expect(readFileSync(join(cwd, 'results/General-0.sca'), 'utf8')).toMatch(/Clinic.wait\s+waitingTime:histogram/);
});
