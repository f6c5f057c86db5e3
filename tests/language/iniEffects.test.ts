import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { model, openProject } from './project.ts';

const everything = { toggled: [], filter: '', origin: 'all' };
const general = { config: 'General', run: 0 };

function withIni(lines, ned = model['Net.ned']) {
  const project = openProject({ ...model, 'Net.ned': ned, 'omnetpp.ini': `[General]\nnetwork = Net\n${lines}` });
  const file = project.file('omnetpp.ini');
  const hints = (choice) => project.service.hints(...file, { from: 0, to: 1e6 }, choice).map(({ text }) => text);
  return {
    ...project,
    hints,
    network: (query, choice = general) => project.service.network(...file, choice, { ...everything, ...query }),
  };
}

test('says what each line does', () => {
  const { hints, faults } = withIni(
    '**.gap = 1s\n*.host[0].app.gap = 2s\n**.id = 1\n**.none = 1\n*.sink.size = 1\n**.size = 2',
  );
  expect(hints()).toEqual([
    '1 run',
    'sets 2 parameters',
    'shadowed by line 3',
    'NED assigns all that it matches',
    'matches nothing',
    'sets 1 parameter',
    'sets 2 of 3 parameters',
  ]);
  expect(faults()[0]).toBe('This line has no effect: line 3 matches all that it does, and the first match wins.');
});

test.each([
  ['**.vector-recording = false\n*.sink.**.vector-recording = true', 1],
  ['*.host[0..1].app.size = 1\n*.host[*].app.size = 2', 1],
  ['**.size = 1\n*.sink.size = 2\n[Config A]\n*.sink.size = 3', 1],
  ['*.*.size = 1\n*.**.size = 2', 0],
  ['**.size = 1\n*.sink.size = 1', 0],
])('in %j, %i lines are shadowed', (lines, count) => {
  expect(withIni(lines).faults()).toEqual(Array(count).fill(expect.stringContaining('line 3 matches all')));
});

test('a line that another section overrides, or that some run needs, is no fault', () => {
  const { hints, faults } = withIni(
    '*.host[0..1].app.size = 1\n*.host[*].app.size = 2\n[Config A]\n*.n = 3\n[Config B]\n**.size = 3',
  );
  expect(faults()).toEqual([]);
  expect(hints({ config: 'A', run: 0 })[2]).toBe('sets 1 of 3 parameters');
  expect(hints({ config: 'B', run: 0 })[1]).toBe('shadowed by line 8 in B');
});

test('gives each value with the line that it came from', () => {
  const { network, places } = withIni('*.host[1].app.gap = 250ms\n*.sink.size = "big"\n*.host[0].app.size = 2 * 4');
  const rows = network({}).rows.filter(({ path }) =>
    /host\[1\]\.(id|app\.(gap|size))|host\[0\]\.app\.(gap|size)|sink\.|\[0\].*delay/.test(path),
  );
  expect(rows.map(({ path, value, origin, target }) => `${path} ${value} ${origin} ${places([target])}`)).toEqual([
    'Net.host[0].app.gap 3s default Net.ned:9',
    'Net.host[0].app.size 8 ini omnetpp.ini:5',
    'Net.host[1].id 1 ned Net.ned:23',
    'Net.host[1].app.gap 0.25s ini omnetpp.ini:3',
    'Net.host[1].app.size 64 default apps/Apps.ned:17',
    'Net.sink.size "big" refused omnetpp.ini:4',
    'Net.host[0].out.channel.delay 0.001s ned Net.ned:27',
  ]);
  expect(network({ filter: 'host[1].*.g*' }).rows.map(({ name }) => name)).toEqual(['Net', 'host[1]', 'app', 'gap']);
  expect(network({ toggled: ['Net'] }).rows).toHaveLength(1);
});

test('finds the unassigned parameters, and adds their lines', () => {
  const project = withIni('', model['Net.ned'].replace('{ id = index; }', ';'));
  expect(project.hints()).toEqual(['1 run', '2 unassigned parameters']);
  expect(project.network({ origin: 'unassigned' }).rows.at(-1)).toMatchObject({
    path: 'Net.host[1].id',
    origin: 'unassigned',
  });
  project.apply(project.service.assignMissing(...project.file('omnetpp.ini'), general));
  expect(project.files['omnetpp.ini']).toBe('[General]\nnetwork = Net\n*.host[*].id =   # int\n');
});

test('counts and lists the runs', () => {
  const { service, file } = openProject();
  const { all, networks } = service.configurations(...file('omnetpp.ini'));
  expect(all.map(({ name, runCount }) => `${name} ${runCount}`)).toEqual(['General 1', 'Many 4', 'More 4']);
  expect(all[2].options.map(({ key, section }) => `${key} ${section}`)).toEqual([
    'extends More',
    'repeat Many',
    'network General',
  ]);
  expect(networks).toEqual(['Net']);
  expect(service.runRows(...file('omnetpp.ini'), 'More', 2, 100)).toEqual({
    count: 4,
    variables: ['N'],
    rows: [0, 1].map((repetition) => ({ runNumber: 2 + repetition, repetition, values: ['4'] })),
  });
});

test('follows unsaved edits, and the disk once it is told of a change', () => {
  const project = openProject();
  project.edit('apps/Apps.ned', model['apps/Apps.ned'].replace('simple Sink', 'simple Drain'));
  expect(project.faults()).not.toEqual([]);
  project.file('')[1].clear();
  expect(project.faults()).toEqual([]);
  project.edit('Net.ned', model['Net.ned'].replace('sink: Sink;', 'sink: Sink; extra: Extra;'));
  writeFileSync(join(project.root, 'Extra.ned'), 'simple Extra {}');
  project.checker.noteDiskChange();
  expect(project.faults()).toEqual([]);
});

test('builds past the function with which INET chooses types', () => {
  const { network } = withIni('', model['Net.ned'].replace('"Ping"', 'firstAvailableOrEmpty("Gone", "Bulk")'));
  expect(network({}).rows.find(({ name }) => name === 'app').value).toBe('Bulk');
});
