// A small study whose runs misbehave on demand: a file `trouble-<run number>` says how.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { folderWith, launcher } from '../support/product.ts';

export const studyFiles = {
  'Dice.ned': `simple Die {
  parameters:
    int run;
    int throws = default(20);
    volatile double value;
    @signal[thrown](type=double);
    @statistic[thrown](record=mean,vector);
}
network Dice {
  submodules:
    die: Die;
}
`,
  'Dice.ts': `import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Message, registerSignal, SimpleModule, simTime } from 'simwright';

const thrown = registerSignal('thrown');

export class Die extends SimpleModule {
  private left = this.par('throws').intValue();
  private order = 'trouble-' + this.par('run').intValue();

  initialize() {
    this.scheduleAt(1, new Message('throw'));
  }

  handleMessage(timer) {
    const trouble = this.left === 10 && existsSync(this.order) ? readFileSync(this.order, 'utf8') : '';
    if (trouble && !existsSync(this.order + '.pid')) writeFileSync(this.order + '.pid', String(process.pid));
    if (trouble === 'wait') {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      return this.scheduleAt(simTime(), timer);
    }
    if (trouble === 'throw') throw new Error('The die fell off the table.');
    if (trouble === 'crash') process.kill(process.pid, 'SIGABRT');
    if (trouble === 'exit') process.exit(0);
    if (trouble === 'hang') spawn('sleep', ['600'], { stdio: 'ignore' });
    if (trouble === 'hog') globalThis.kept = Buffer.alloc(400 * 2 ** 20, 1);
    if (trouble === 'hang' || trouble === 'hog') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    this.emit(thrown, this.par('value').doubleValue());
    if (--this.left > 0) this.scheduleAt(simTime().plus(1), timer);
  }
}
`,
  'omnetpp.ini': `[General]
network = Dice
*.die.run = \${runnumber}

[Config Study]
repeat = 2
*.die.value = uniform(0, \${sides=4,6})

[Config Other]
*.die.value = 1
`,
};

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 50 });

export function studyIn(folder = folderWith(studyFiles), env = {}) {
  const path = (name) => join(folder, name);

  /** `prefix` is shell text that sets limits. */
  function start(args, { prefix = '', node = process.execPath } = {}) {
    const command = [node, launcher, 'batch', ...args];
    const [program, ...words] = prefix ? ['sh', '-c', `${prefix}; exec "$@"`, 'sh', ...command] : command;
    const child = spawn(program, words, { cwd: folder, env: { ...process.env, ...env } });
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (printed[name] += text));
    const ended = new Promise((resolve) => child.on('close', (status) => resolve({ ...printed, status })));
    onTestFinished(() => void child.kill('SIGKILL'));
    return { child, printed, ended };
  }

  return {
    folder,
    path,
    start,
    batch: (...args) => start(args).ended,
    read: (name) => readFileSync(path(name), 'utf8'),
    edit: (name, from, to) => writeFileSync(path(name), readFileSync(path(name), 'utf8').replace(from, to)),
    trouble(run, kind = '') {
      rmSync(path(`trouble-${run}.pid`), { force: true });
      // Emptied and not removed, since a waiting run may have just seen that it exists.
      writeFileSync(path(`trouble-${run}`), kind);
    },
    /** Waits until the run is in its trouble, and gives its process id. */
    async troubled(run) {
      const pid = () => existsSync(path(`trouble-${run}.pid`)) && Number(readFileSync(path(`trouble-${run}.pid`)));
      await eventually(pid).toBeTruthy();
      return pid();
    },
    /** The result files' text, without what tells one try from another. */
    results() {
      const names = existsSync(path('results'))
        ? readdirSync(path('results')).filter((name) => /\.(sca|vec)$/.test(name))
        : [];
      const varying = /^(run|attr (datetime|processid)) .*\n/gm;
      return Object.fromEntries(
        names.map((name) => [name, readFileSync(path(`results/${name}`), 'utf8').replace(varying, '')]),
      );
    },
    /** The processes that work in the study's folder. Linux only. */
    processes: () =>
      readdirSync('/proc').filter((pid) => {
        try {
          return /^\d+$/.test(pid) && readlinkSync(`/proc/${pid}/cwd`) === folder;
        } catch {
          return false;
        }
      }),
  };
}

let reference;

/** What one undisturbed job gives for the configuration Study. */
export function referenceResults() {
  const run = async () => {
    const study = studyIn();
    expect(await study.batch('-c', 'Study', '-j', '1')).toMatchObject({ status: 0, stderr: '' });
    expect(Object.keys(study.results())).toHaveLength(8);
    return study.results();
  };
  return (reference ??= run());
}

/** The run numbers that the output reports in this state, in rising order. */
export const reported = (output, state) =>
  [...output.matchAll(new RegExp(`#(\\d+) \\(.*\\) ${state}`, 'g'))]
    .map(([, run]) => Number(run))
    .sort((a, b) => a - b);

export const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;

/** A `prefix` under which the folder `results` is a disk of this size. */
export const onSmallDisk = (size) =>
  `exec unshare -rm sh -c 'mount -t tmpfs -o size=${size} none results && exec "$@"' sh "$@"`;
