import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { formatDiagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { Checker } from '../../src-main/check/checker.ts';
import { ParseCache } from '../../src-main/check/parseCache.ts';
import { folderWith, simwright } from '../support/product.ts';

const ned = `moduleinterface IApp {}
simple Ping like IApp { double gap @unit(s) = default(1s); }
simple Bulk like IApp { int size = default(1); }
module Host { int id = 7; string name = default(""); submodules: app: <default("Ping")> like IApp; }
network Net { int n = default(2); submodules: host[n]: Host; }
`;

function check(files, targets = ['.'], nedPath = undefined) {
  const root = folderWith(files);
  const { diagnostics } = new Checker({ root, nedPath }).check(targets);
  return diagnostics.map((each) => formatDiagnostic(each, (path) => relative(root, path)));
}

/** The given lines start at line 2. */
const checkIni = (lines, others = {}) => check({ 'net.ned': ned, 'omnetpp.ini': `network = Net\n${lines}`, ...others });
const containing = (...parts) => parts.map((part) => expect.stringContaining(part));

test.each([
  [
    '**.gpa = 1s',
    '2:1: warning: This line sets nothing: nothing that it matches in Net has a parameter gpa. Did you mean "**.gap"?',
  ],
  ['*.host[*].app.size = 1', '2:1: warning: This line sets nothing: Ping has no parameter size.'],
  ['*.hots[*].app.gap = 1s', 'there is no module hots in Net. Did you mean "*.host[*].app.gap"?'],
  ['*.host.name = "a"', 'no module or channel in Net matches its path'],
  ['**.id = 1', 'NED assigns Net.host[0].id'],
  ['*.n = 1\n*.n = 2', '3:1: warning: This line has no effect: line 2'],
  ['*.n = ${1..50}\n**.gpa = 1s', '3:1: warning: This line sets nothing'],
  ['**.gap = 5', '2:10: error: For Ping.gap: This number needs a unit'],
  ['**.gap = ${1s, 2kg}', '2:10: error: For Ping.gap: A value in kg'],
  ['**.gap = 1s +', '2:10: error: This value cannot be read.'],
  ['**.gap = jitter()', '2:10: warning: For Ping.gap'],
  ['*.n = 3 // three', '2:9: error: Comments in ini files start with #.'],
  ['**.app.typename = "Pnig"', '2:19: error: The type of Net.host[0].app cannot be "Pnig"'],
  ['[Config A]\nnetwork = Nte', '3:11: error: There is no network "Nte"'],
  ['[Config A]\n*.n = 1e9', '2:1: error: The network cannot be built (net.ned:5)'],
  ['[Config A]\nextends = B', '3:11: error: There is no configuration named B.'],
  ['[Config A]\nsimtime-scale = -9', '3:1: warning: simtime-scale is meant for all configurations.'],
  ['*.n = ${count}', '2:7: error: There is no variable ${count}.'],
  ['sim-time-limt = 1s', '2:1: error: There is no option sim-time-limt. Did you mean "sim-time-limit"?'],
  ['sim-time-limit = ${1,2}', '2:18: error: Bad value for sim-time-limit.'],
  ['ned-path = .;gone', '2:12: error: The NED path names'],
])('reports %j', (lines, expected) => {
  expect(checkIni(lines)).toEqual(containing(expected));
});

test('one wrong value does not hide the next', () => {
  expect(checkIni('*.n = "two"\n**.name = 3\n**.gap = true')).toEqual(
    containing(':2:7: error', ':3:11: error', ':4:10: error'),
  );
});

test.each([
  ['a line that a stronger one overrides', '**.gap = 2s\n[Config A]\n**.app.gap = 3s'],
  ['a line that only an heir uses', '**.size = 2\n[Config A]\n**.app.typename = "Bulk"'],
  ['a line that only one run uses', '**.size = 2\n**.app.typename = ${"Ping", "Bulk"}'],
  ['a line that only an unsampled run uses', '*.n = ${1..3, 40, 4..20}\n*.host[30].name = "a"'],
  ['a line beyond the part that was built', '*.n = 1000000\n*.host[999999].name = "a"'],
  ['a line that depends on an answer', '*.n = ask\n*.host[5].name = "a"'],
  ['a variable that heirs define', '*.n = ${count}\n[Config A]\n**.name = "${count=1,2}"'],
  ['a URL in free text', 'description = see https://example.org // and more'],
])('says nothing of %s', (_, lines) => {
  expect(checkIni(lines)).toEqual([]);
});

test('says nothing of what code may add', () => {
  const code = {
    'Ping.cc': 'Define_NED_Function(f, "quantity jitter()"); Register_PerRunConfigOption(A, "database-host");',
  };
  expect(checkIni('**.gap = jitter()\ndatabase-host = x', code)).toEqual([]);
  expect(checkIni('database-host = x')).toEqual(containing('warning: There is no option database-host.'));
});

test('says nothing of modules that code may create', () => {
  expect(checkIni('*.worker*.speed = 1', { 'worker.ned': 'simple Worker { int speed; }' })).toEqual([]);
  expect(checkIni('*.extra.size = 1', { 'spawn.ts': "create('Bulk')" })).toEqual([]);
  expect(checkIni('*.extra.size = 1', { 'Ping.cc': 'Define_Module(Ping); cModuleType::get(line);' })).toEqual([]);
  expect(checkIni('*.extra.size = 1')).toHaveLength(1);
});

test('an included file is judged by all that include it', () => {
  const files = {
    'net.ned': ned,
    'parts/shared.ini': '**.size = 1\n**.sise = 1\n[Config Long]\nextends = Base',
    'ping.ini': 'network = Net\ninclude parts/shared.ini\n[Config Base]',
    'bulk.ini': 'network = Net\n**.app.typename = "Bulk"\ninclude parts/shared.ini\n[Config Base]',
  };
  expect(check(files)).toEqual(containing('shared.ini:2:1: warning'));
  expect(check(files, ['parts/shared.ini'])).toEqual(containing('shared.ini:2:1: warning'));
  expect(check(files, ['ping.ini'])).toEqual([]);
});

const library = { 'lib/package.ned': 'package lib;', 'lib/deep/Q.ned': 'package lib.deep; simple Q { int k; }' };
const user = {
  'sim/n.ned': 'import lib.deep.Q; network N { submodules: q: Q; }',
  'sim/omnetpp.ini': 'network = N\n*.q.k = 1',
};

test('a project that is named after its package is not held to the folders beside it', () => {
  const other = { 'other/Model.ned': 'network Model {}' };
  const alone = {
    'lab/package.ned': 'package lab;',
    'lab/N.ned': 'package lab; network N {}',
    'lab/omnetpp.ini': 'network = N',
  };
  expect(check({ ...other, ...alone }, ['lab'])).toEqual([]);
  const fitting = { 'beta/package.ned': 'package beta;', 'old/a/b/Model.ned': 'network Model {}' };
  expect(check({ ...fitting, ...alone }, ['lab'])).toEqual([]);
  const withSources = {
    'lab/src/package.ned': 'package lab;',
    'lab/src/Q.ned': 'package lab; module Q {}',
    'lab/simulations/package.ned': 'package lab.simulations;',
    'lab/simulations/N.ned': 'package lab.simulations; import lab.Q; network N { submodules: q: Q; }',
    'lab/simulations/omnetpp.ini': 'network = N',
  };
  expect(check({ ...other, ...withSources }, ['lab'])).toEqual([]);
});

test.for([
  'import lib.deep.Q; network N { submodules: q: Q; }',
  'import lib.**; network N { submodules: q: Q; }',
  'network N { submodules: q: lib.deep.Q; }',
])('a package finds its neighbour by "%s"', (text) => {
  const files = { 'sim/package.ned': 'package sim;', 'sim/n.ned': `package sim; ${text}` };
  expect(check({ ...library, ...user, ...files }, ['sim'])).toEqual([]);
});

test('a package finds a neighbour that only its ini file names', () => {
  const files = {
    'lib/deep/N.ned': 'package lib.deep; network N {}',
    'sim/package.ned': 'package sim;',
    'sim/omnetpp.ini': 'network = lib.deep.N',
  };
  expect(check(files, ['sim'])).toEqual([]);
  expect(check({ ...files, 'lib/deep/N.ned': 'package lib.deep; network M {}' }, ['sim']).join()).toContain('error');
});

test('finds the NED path from -n, ned-path, .nedfolders or a neighbouring project', () => {
  const files = { ...library, ...user };
  expect(check(files).join()).toContain('error');
  expect(check(files, ['.'], ['sim', 'lib'])).toEqual([]);
  expect(check({ ...files, 'sim/omnetpp.ini': 'network = N\nned-path = .;../lib' }, ['sim/n.ned'])).toEqual([]);
  expect(check({ ...files, '.nedfolders': 'lib\nsim\n-lib.off\n' })).toEqual([]);
  expect(
    check({ ...files, 'lib/.nedfolders': '.', 'sim/.nedfolders': '.', 'sim/.project': '<project>lib</project>' }),
  ).toEqual([]);
  expect(check(files, ['lib/deep/Q.ned'])).toEqual([]);
});

test("keeps unrelated projects and other programs' ini files apart", () => {
  const project = (name) => ({ [`${name}/net.ned`]: ned, [`${name}/omnetpp.ini`]: 'network = Net' });
  expect(check({ ...project('a'), ...project('b'), 'tox.ini': '[tox]\n; note\nenvlist = py' })).toEqual([]);
});

test('an ini file checked alone tells of broken NED files', () => {
  const files = { 'net.ned': 'network Net {', 'omnetpp.ini': 'network = Net\n**.x = 1' };
  expect(check(files, ['omnetpp.ini'])).toEqual(
    containing('omnetpp.ini:1:11: error: The NED files cannot be loaded (net.ned:1)'),
  );
  expect(check(files)).toEqual(containing('net.ned:1:'));
});

test('takes a model for OMNeT++ 6', () => {
  const later =
    'simple S { object routes = default([]); int k; } network N { int k = 1; submodules: s: S { k = parent.k; } }';
  expect(check({ 'n.ned': later, 'omnetpp.ini': '[Demo]\nnetwork = N\n*.s.routes = [{to: 1},\n  {to: 2}]' })).toEqual(
    [],
  );
});

test('a section header without Config marks a model for OMNeT++ 6 too', () => {
  expect(checkIni('[Config A]\n**.gap = intuniform(1s, 2s)')).toHaveLength(1);
  expect(checkIni('[A]\n**.gap = intuniform(1s, 2s)')).toEqual([]);
});

test('says when it had to guess the encoding of a value', () => {
  expect(check({ 'net.ned': ned, 'omnetpp.ini': Buffer.from('network = Net\n**.name = "Köln"', 'latin1') })).toEqual(
    containing('2:11: warning: This file is not UTF-8'),
  );
});

test('unsaved text counts instead of the file, and saved changes are seen', () => {
  const root = folderWith({ 'net.ned': ned, 'omnetpp.ini': 'network = Net\n**.gap = 2s' });
  const checker = new Checker({ root });
  const count = (buffers) => checker.check(['omnetpp.ini'], buffers).diagnostics.length;
  expect([count(), count(new Map([[join(root, 'net.ned'), ned.replace('gap', 'lap')]])), count()]).toEqual([0, 1, 0]);
  writeFileSync(join(root, 'omnetpp.ini'), 'network = Net\n**.gap = 2m');
  expect(count()).toBe(1);
});

test('a parse is reused while the text is the same', () => {
  const path = join(folderWith({ 'a.ini': 'a = 1' }), 'a.ini');
  const cache = new ParseCache(parseIni);
  const first = cache.get(path, new Map());
  expect(cache.get(path, new Map([[path, 'a = 1']]))).toBe(first);
  expect(cache.get(path, new Map([[path, 'a = 2']]))).not.toBe(first);
});

test('the command fails on errors only', () => {
  const cwd = folderWith({ 'net.ned': ned, 'omnetpp.ini': 'network = Net\n**.gpa = 1s' });
  expect(simwright(['check'], { cwd })).toMatchObject({ status: 0, stdout: 'Checked 2 files: 0 errors, 1 warning.\n' });
  expect(simwright(['check', 'gone.ned'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('does not exist'),
  });
  expect(simwright(['check', '-z'], { cwd }).status).toBe(2);
});

test('a configuration is told of the parameters that nothing assigns, unless they have a prompt or it is a base', () => {
  const open = 'simple S { int a; int b @prompt("b?"); }\nnetwork Net { submodules: s[2]: S; }';
  const ini = 'network = Net\n[Config Full]\n**.a = 1\n[Config Asks]\n**.a = ask\n[Config Lacks]\n';
  expect(check({ 'net.ned': open, 'omnetpp.ini': ini })).toEqual(
    containing('omnetpp.ini:6:1: warning: Nothing gives a value to Net.s[*].a.'),
  );
});

test("a build goes on past INET's firstAvailableOrEmpty(), and says where another function stops it", () => {
  const choosing = (call) => ({ 'net.ned': ned.replace('default("Ping")', `default(${call})`), 'a.cc': `"${call}"` });
  expect(checkIni('**.gap = 5', choosing('firstAvailableOrEmpty("None", "Ping")')).join()).toContain('needs a unit');
  expect(checkIni('', choosing('pickApp()')).join()).toContain(
    'The network is checked only in part: its structure depends on pickApp() (net.ned:4)',
  );
});

test('a network beside the NED path is a warning, wherever the check is started', () => {
  const project = folderWith({
    '.nedfolders': 'src\n',
    'src/A.ned': 'simple A {}',
    'extra/Net.ned': 'package extra;\nnetwork Net {}',
    'src/omnetpp.ini': 'network = extra.Net\n',
  });
  const inIni = (root) =>
    new Checker({ root }).check([project]).diagnostics.filter(({ place }) => place.file.endsWith('.ini'));
  expect(inIni(project)).toMatchObject([{ severity: 'warning' }]);
  expect(inIni(folderWith())).toEqual(inIni(project));
});
