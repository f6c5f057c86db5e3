import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, projectRoot, simwright } from '../support/product.ts';
import { exchange } from './exchange.ts';

const recorded = (name) => join(projectRoot, 'tests/conformance/cases/expected', name);
const eventsIn = (text) => [...text.matchAll(/^E # (\d+)/gm)].map((match) => Number(match[1]));
const eventlog = (args, files = { 'a.elog': exchange }) => simwright(['eventlog', ...args], { cwd: folderWith(files) });

test('summary counts a log that OMNeT++ wrote', () => {
  const { stdout, stderr } = eventlog(['summary', '--json', recorded('TraceDynamic-0.elog')]);
  expect([JSON.parse(stdout), stderr]).toEqual([
    { events: 75, lastEvent: 74, lastTime: '3.000177762031', sends: 78 },
    '',
  ]);
});

test('a missing file and a wrong flag have their exit codes', () => {
  expect(eventlog(['summary', 'b.elog'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('does not exist'),
  });
  expect(eventlog(['filter', '-fe', 'soon', 'a.elog']).status).toBe(2);
});

describe('filter', () => {
  // What eventlogtool of OMNeT++ 4.6 keeps with the same flags.
  test.each([
    ['TraceDynamic-0.elog', ['-e', '40'], [0, 1, 5, 10, 11, 12, 13, 25, 35, 40, 42, 43, 44, 45]],
    ['TraceDynamic-0.elog', ['-e', '71', '-of'], [0, 1, 5, 10, 15, 21, 46, 51, 59, 60, 61, 62, 70, 71]],
    ['TraceDynamic-0.elog', ['-mn', 'sink', '-sn', 'data'], [0, 28, 34, 39, 45, 58, 73]],
    ['Trace-0.elog', ['-sti', '60'], [0, 28, 29, 73, 74]],
    ['Trace-0.elog', ['-sei', '70'], [0, 45, 46, 61, 121, 174, 215, 216]],
    ['Trace-0.elog', ['-mn', 'host[3]', '-te', '150'], [0, 71, 82, 84, 110]],
    [
      'Trace-0.elog',
      ['-se', 'n(data) and l({11000..}) and not id(40)', '-te', '250'],
      [0, 144, 145, 160, 161, 229, 230],
    ],
  ])('%s %j', (name, flags, kept) => {
    expect(eventsIn(eventlog(['filter', ...flags, recorded(name)]).stdout)).toEqual(kept);
  });

  test('writes a log that names its modules, even in place', () => {
    const cwd = folderWith({ 'a.elog': exchange });
    simwright(['eventlog', 'filter', '-mn', 'worker', '-ol', '-o', 'a.elog', 'a.elog'], { cwd });
    const text = readFileSync(join(cwd, 'a.elog'), 'utf8');
    expect(eventsIn(text)).toEqual([0, 6]);
    expect(text).toMatch(/MC id 7 .* n worker\n\nE # 6/);
  });
});

test('echo gives back a sound log, and names what it leaves out of another', () => {
  expect(eventlog(['echo', 'a.elog'])).toMatchObject({ status: 0, stdout: exchange });
  expect(eventlog(['echo', 'a.elog'], { 'a.elog': exchange.replace('MD id 7', 'ZZ 1 2\nMD id 7') })).toMatchObject({
    status: 1,
    stdout: exchange,
    stderr: 'a.elog:50:1: error: The entry type "ZZ" is unknown.\n',
  });
});

describe('diff', () => {
  const diff = (other, ...flags) =>
    eventlog(['diff', ...flags, 'a.elog', 'b.elog'], { 'a.elog': exchange, 'b.elog': other });

  test('shows the event that first acts otherwise, with the context of each run', () => {
    const { status, stdout } = diff(exchange.replaceAll('2.25', '2.5'));
    expect(status).toBe(1);
    expect(stdout).toContain('The runs part at event #4, after 4 events in common.');
    expect(stdout.match(/^>.*/gm)).toEqual([
      '>     Send frame (Frame), arriving at 2.25 s',
      '>     Send frame (Frame), arriving at 2.5 s',
    ]);
    expect(stdout.match(/^ {2}#3 /gm)).toHaveLength(2);
  });

  test('looks past ids, deletions, gaps and, unless asked, log lines', () => {
    const other = exchange
      .replace('BS id 4 ', 'BS id 44 ')
      .replace('msg 4', 'msg 44')
      .replace('- serving café', '- serving tea\nDM id 3 pe 5')
      .replace(/E # 2 [^]*?\n\n/, '');
    expect(diff(other)).toMatchObject({
      status: 0,
      stdout: 'The runs agree in 7 events.\nNot compared: 1 event that only one log recorded.\n',
    });
    expect(JSON.parse(diff(other, '--log-lines', '--json').stdout).parting.event).toBe(5);
  });

  test('tells when one run ends early', () => {
    expect(diff(exchange.split('E # 6')[0]).stdout).toContain(
      'The second log ends here, and the other goes on for 2 events.',
    );
  });
});
