import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Guard } from '../../src-main/runs/process/guard.ts';
import { runOnKernel, spawnRunner } from '../../src-main/runs/process/kernelRun.ts';
import { buildRunnerSnapshot } from '../../src-main/runs/process/runnerSnapshot.ts';
import { folderWith, simwright } from '../support/product.ts';
import { referenceResults, reported, studyFiles, studyIn } from './study.ts';

const withIni = (lines) => studyIn(folderWith({ ...studyFiles, 'omnetpp.ini': studyFiles['omnetpp.ini'] + lines }));

test('one job, two jobs and "simwright run" give the same results', async () => {
  const [batch, plain] = [studyIn(), studyIn()];
  expect(await batch.batch('-c', 'Study', '-j', '2')).toMatchObject({ status: 0, stderr: '' });
  expect(simwright(['run', '-c', 'Study'], { cwd: plain.folder }).status).toBe(0);
  expect(batch.results()).toEqual(await referenceResults());
  expect(plain.results()).toEqual(await referenceResults());
  expect(readdirSync(batch.path('results')).filter((name) => name.startsWith('.'))).toEqual([]);
});

describe('choosing runs', () => {
  const listed = async (study, ...args) =>
    [...(await study.batch('--dry-run', ...args)).stdout.matchAll(/^([A-Z]\w+) +(\d+) /gm)].map(
      ([, config, run]) => `${config}${run}`,
    );

  test('by configuration, number, range and condition', async () => {
    const study = studyIn();
    expect(await listed(study, '-c', 'Study', '-r', '3,0..1')).toEqual(['Study0', 'Study1', 'Study3']);
    expect(await listed(study, '-c', 'Study', '-r', '$sides > 4 || $repetition == 1')).toEqual([
      'Study1',
      'Study2',
      'Study3',
    ]);
    expect(await listed(study, '-c', 'Other', '-c', 'Study', '-r', '$runnumber < 1')).toEqual(['Other0', 'Study0']);
    expect(readdirSync(study.folder).sort()).toEqual(Object.keys(studyFiles).sort());
  });

  test.each([
    [['-r', '$side > 1'], 1, 'Study has no variable $side. It has $runnumber, $sides, $repetition.'],
    [['-r', '$sides > 9'], 1, 'No run satisfies'],
    [['-r', '9'], 1, 'There is no run 9'],
    [['--sim-time-limt=1s'], 1, 'sim-time-limit'],
    [['--executable', 'absent'], 1, 'The executable "absent" was not found.'],
    [['-j', '0'], 2, '-j takes a whole number'],
    [['--time-limit', '3kg'], 2, '--time-limit takes a time'],
    [['--partition', 'main'], 2, '--partition goes with --on slurm.'],
  ])('%j is refused', async (args, status, message) => {
    const study = studyIn();
    expect(await study.batch('-c', 'Study', ...args)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(study.path('results'))).toBe(false);
  });

  test('a saved launch runs from any folder of the project', async () => {
    const study = studyIn(folderWith({ ...studyFiles, 'notes/empty': '' }));
    await study.batch('-c', 'Study', '-r', '$sides == 6', '--time-limit', '2min', '--save', 'größer', '--dry-run');
    expect(JSON.parse(study.read('simwright.launch.json'))).toEqual({
      version: 1,
      launches: [{ name: 'größer', configs: ['Study'], runs: '$sides == 6', timeLimitSeconds: 120 }],
    });
    expect(
      reported((await studyIn(study.path('notes')).batch('--launch', 'größer'.normalize('NFD'))).stdout, 'finished'),
    ).toEqual([2, 3]);
  });
});

describe('starting again', () => {
  test('does only what is missing or out of date, and says why', async () => {
    const study = studyIn();
    const reasons = async (...args) =>
      [
        ...(await study.batch('-c', 'Study', '--dry-run', ...args)).stdout.matchAll(
          / {2}(?:up to date|out of date|missing) *(.*)/g,
        ),
      ].map(([, why]) => why);
    const whileEdited = async (file, from, to) => {
      study.edit(file, from, to);
      const found = await reasons();
      study.edit(file, to, from);
      return found;
    };
    await study.batch('-c', 'Study', '-r', '0..2');
    expect(await reasons()).toEqual(['', '', '', 'Not run yet.']);
    expect(reported((await study.batch('-c', 'Study')).stdout, 'finished')).toEqual([3]);

    expect(await whileEdited('omnetpp.ini', 'value = 1', 'value = 2 # elsewhere')).toEqual(['', '', '', '']);
    expect(await whileEdited('omnetpp.ini', '4,6', '4,8')).toEqual([
      '',
      '',
      ...Array(2).fill('Its ini settings changed.'),
    ]);
    expect(await whileEdited('Dice.ned', 'default(20)', 'default(21)')).toEqual(
      Array(4).fill('NED changed: Dice.ned.'),
    );
    expect(await whileEdited('Dice.ts', 'plus(1)', 'plus(2)')).toEqual(Array(4).fill('Code changed: Dice.ts.'));
    expect(await reasons('--seed-set=${repetition}')).toEqual(['', '', ...Array(2).fill('Its seeds changed.')]);
    expect(await reasons('--record-eventlog=true')).toEqual(Array(4).fill('It has no event log.'));

    rmSync(study.path('results/Study-0.vec'));
    truncateSync(study.path('results/Study-2.sca'), 100);
    expect(await reasons()).toEqual(['Study-0.vec is missing.', '', 'Study-2.sca was changed.', '']);
    expect((await study.batch('-c', 'Study')).stdout).toContain('4 runs: 4 finished (2 up to date).');
    expect(study.results()).toEqual(await referenceResults());
  });

  test('a new file outdates runs only if it could change them', async () => {
    const study = studyIn();
    study.edit('Dice.ned', 'int run;', 'int run; string kind = firstAvailable("Loaded", "Die");');
    await study.batch('-c', 'Other');
    const withFile = async (name, text) => {
      mkdirSync(study.path('more'), { recursive: true });
      writeFileSync(study.path(name), text);
      const { stdout } = await study.batch('-c', 'Other', '--dry-run');
      rmSync(study.path(name));
      return /out of date +(.*)/.exec(stdout)?.[1];
    };
    expect(await withFile('Coin.ned', 'simple Coin {} network Coins { submodules: die: Die; }')).toBeUndefined();
    expect(await withFile('Coin.ts', 'export class Coin {}')).toBeUndefined();
    expect(await withFile('more/Twin.ned', 'package more; simple Die {}')).toBe('NED changed: Twin.ned is new.');
    expect(await withFile('Loaded.ned', 'simple Loaded {}')).toBe('NED changed: Loaded.ned is new.');
    expect(await withFile('package.ned', 'package dice;')).toBe('NED changed: package.ned is new.');
    expect(await withFile('Six.ned', 'simple Six { object o; }')).toBe('NED changed: Six.ned is new.');
    expect(await withFile('Loaded.ts', 'export class Loaded {}')).toBe('Code changed: Loaded.ts is new.');
    mkdirSync(study.path('more/extra'));
    writeFileSync(study.path('more/extra/Extra.ned'), 'package more.extra; simple Extra {}');
    await study.batch('-c', 'Other', '--force');
    expect(await withFile('.nedexclusions', 'more')).toBe('NED changed: Extra.ned is no longer on the NED path.');
  });

  test('a new file counts if an import finds it first', async () => {
    const study = studyIn();
    const add = (name, text = 'export const sides = 6;') => writeFileSync(study.path(name), text);
    const plan = async () => /out of date +(.*)/.exec((await study.batch('-c', 'Other', '--dry-run')).stdout)?.[1];
    add('rules.js');
    add('table.ts', 'export type Table = number[];');
    add('table.json', '[]');
    study.edit('Dice.ts', /^/, "import './rules'; import { Table } from './table'; import './table.json';");
    await study.batch('-c', 'Other');
    add('rules.json', '{}');
    expect(await plan()).toBeUndefined();
    add('rules.ts');
    expect(await plan()).toBe('Code changed: rules.ts is new.');
    expect(reported((await study.batch('-c', 'Other')).stdout, 'finished')).toEqual([0]);
    expect(await plan()).toBeUndefined();
  });

  test.runIf(process.platform !== 'win32')('code behind a link is up to date until the link is turned', async () => {
    const study = studyIn();
    const code = study.read('Dice.ts');
    const linkTo = (text) => {
      rmSync(study.path('Dice.ts'));
      symlinkSync(`${folderWith({ 'Variant.ts': text })}/Variant.ts`, study.path('Dice.ts'));
    };
    const table = async () => (await study.batch('-c', 'Other', '--dry-run')).stdout;
    linkTo(code);
    await study.batch('-c', 'Other');
    expect(await table()).toContain('1 run: 1 finished');
    linkTo(code.replace('plus(1)', 'plus(2)'));
    expect(await table()).toContain('Code changed: Dice.ts.');
  });

  test('a copy of the project is up to date, whatever else its journal holds', async () => {
    const study = studyIn();
    await study.batch('-c', 'Other');
    const copy = studyIn(folderWith());
    cpSync(study.folder, copy.folder, { recursive: true });
    const [journal] = readdirSync(copy.path('.simwright/runs/journal'));
    appendFileSync(copy.path(`.simwright/runs/journal/${journal}`), 'null\n{"v":2,"run":7}\n{"v":1,"run":{"key":"res');
    expect((await copy.batch('-c', 'Other')).stdout).toBe('1 run: 1 finished (1 up to date).\n');
  });

  test('a file name with the time in it does not make a run look missing', async () => {
    const study = withIni('output-scalar-file = results/${runid}.sca\n');
    await study.batch('-c', 'Other');
    expect(Object.keys(study.results())).toContainEqual(
      expect.stringMatching(/^Other-0-\d{8}-\d\d#3a\d\d#3a\d\d-\d+\.sca$/),
    );
    expect((await study.batch('-c', 'Other')).stdout).toContain('1 up to date');
  });
});

test("a run without an event log removes its own earlier one, and never another run's", async () => {
  const study = withIni('eventlog-file = trace.elog\n\n[Config Traced]\nextends = Other\nrecord-eventlog = true\n');
  await study.batch('-c', 'Traced');
  const log = study.read('trace.elog');
  expect((await study.batch('-c', 'Other')).status).toBe(0);
  expect(study.read('trace.elog')).toBe(log);
  await study.batch('-c', 'Traced', '--force', '--record-eventlog=false');
  expect(existsSync(study.path('trace.elog'))).toBe(false);
});

test('out-of-date results that a batch did not replace are named', async () => {
  const study = withIni('repeat = 2\n');
  await study.batch('-c', 'Other', '--precise', 'thrown:mean', '--min-replications', '3');
  expect(await study.batch('-c', 'Other', '-r', '0')).toMatchObject({ status: 0, stderr: '' });
  study.edit('omnetpp.ini', 'value = 1\nrepeat = 2', 'value = 2');
  expect(await study.batch('-c', 'Other')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('include them: Other-1.sca, Other-2-r2.sca.'),
  });
});

test('two runs that would write the same file are refused before launch', async () => {
  const study = studyIn();
  const { status, stderr } = await study.batch('-c', 'Study', '--output-vector-file=results/${sides}.vec');
  expect([status, existsSync(study.path('results'))]).toEqual([1, false]);
  expect(stderr).toContain('Study #0 and Study #1 would both write results/4.vec.');
});

test("the NED path is that of the OMNeT++ project's .nedfolders", async () => {
  const { 'omnetpp.ini': ini, 'Dice.ned': ned, 'Dice.ts': code } = studyFiles;
  const project = folderWith({
    '.nedfolders': 'model\nstudies\n',
    'studies/omnetpp.ini': ini,
    'model/Dice.ned': ned,
    'model/Dice.ts': code,
  });
  expect(await studyIn(`${project}/studies`).batch('-c', 'Other')).toMatchObject({ status: 0, stderr: '' });
});

test('file names are legal on Windows', async () => {
  const study = withIni('description = ${name="a:b?", "nul"}\noutput-scalar-file = results/${name}.sca\n');
  expect(await study.batch('-c', 'Other')).toMatchObject({ status: 0 });
  expect(Object.keys(study.results()).filter((name) => name.endsWith('.sca'))).toEqual([
    '#22a#3ab#3f#22.sca',
    '#22nul#22.sca',
  ]);
});

test('a run keeps its provenance', async () => {
  const study = studyIn();
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@localhost', ...args], {
      cwd: study.folder,
      encoding: 'utf8',
    });
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'Dice'],
  ])
    git(...args);
  await study.batch('-c', 'Study', '-r', '2', '--sim-time-limit=15s');
  const provenance = async () => JSON.parse((await study.batch('--provenance', 'results/Study-2.vec')).stdout);
  const { command, fingerprint, ...rest } = await provenance();
  expect(command).toBe('simwright run -f omnetpp.ini --sim-time-limit=15s -c Study -r 2');
  expect(rest).toMatchObject({
    version: simwright(['--version']).stdout.trim(),
    gitCommit: git('rev-parse', 'HEAD').trim(),
    gitModified: false,
    inputs: Object.fromEntries(
      Object.entries(studyFiles).map(([name, text]) => [
        study.path(name),
        createHash('sha256').update(text).digest('hex'),
      ]),
    ),
    changedInputs: [],
  });
  study.edit('omnetpp.ini', 'value = 1', 'value = 2');
  study.edit('Dice.ts', 'table', 'floor');
  expect((await provenance()).changedInputs).toEqual([study.path('Dice.ts')]);

  const again = simwright([...command.split(' ').slice(1), `--fingerprint=${fingerprint}`], { cwd: study.folder });
  expect(again.stdout).toContain(`Fingerprint successfully verified: ${fingerprint}`);
  expect((await study.batch('--provenance', 'results/Study-2.vec')).stderr).toContain('No batch wrote');
});

test('a runner that starts from a snapshot does what an ordinary one does, on the files as they are by then', async () => {
  const study = studyIn();
  study.edit('Dice.ned', 'int run;', 'int run;\n    xml notes = xml("<a/>");');
  const request = {
    workingDirectory: study.folder,
    iniFiles: ['omnetpp.ini'],
    config: 'Study',
    runNumber: 1,
    nedPath: [],
    libraries: [],
    options: {},
  };
  const guard = new Guard();
  onTestFinished(() => guard.close());
  const snapshot = await buildRunnerSnapshot(guard, request);
  expect(snapshot).toBeDefined();
  study.edit('Dice.ned', 'default(20)', 'default(30)');
  const run = async (from) => {
    const { status, fingerprint, reason, place } = await runOnKernel(
      spawnRunner(guard, study.folder, from),
      request,
      {},
    ).ended;
    return { status, fingerprint, reason, place, results: study.results() };
  };
  const finished = await run(snapshot);
  expect(finished).toMatchObject({ status: 'finished', reason: expect.stringContaining('t=30') });
  expect(finished).toEqual(await run(undefined));
  study.trouble(1, 'throw');
  const failed = await run(snapshot);
  expect(failed).toMatchObject({ status: 'failed', place: { file: study.path('Dice.ts'), line: 22 } });
  expect(failed).toEqual(await run(undefined));
  await guard.close();
  expect(existsSync(snapshot)).toBe(false);
});
