import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requiredFields } from '../../src-main/eventlog/entry.ts';
import { folderWith, simwright } from '../support/product.ts';

const project = {
  'Net.ned': `simple Actor { gates: input in @directIn; output out; }
simple Sink { gates: input in; input direct @directIn; }
module Box { parameters: @display("i=box"); }
network Net {
  submodules: actor: Actor; sink: Sink; box: Box;
  connections allowunconnected: actor.out --> { delay = 1ms; @display("ls=red"); } --> sink.in;
}
`,
  'Net.ts': `import { ev, Message, ModuleType, Packet, SimpleModule, simTime } from 'simwright';

class Letter extends Packet {
  sender = 'Ada';
  secret = 'hidden';
}

export class Actor extends SimpleModule {
  override initialize(): void {
    for (let second = 1; second <= 5; second++) this.scheduleAt(second, new Message('turn'));
  }

  override handleMessage(turn: Message): void {
    const net = this.getParentModule()!;
    ev\`turn at \${simTime()}\`;
    this.bubble('Hello');
    const letter = new Letter('letter');
    this.sendDirect(letter.dup(), net.getSubmodule('sink')!.gate('direct'));
    this.send(letter, 'out');
    this.scheduleAfter(10, turn);
    this.cancelAndDelete(turn);
    const guest = ModuleType.get('Sink').createScheduleInit('guest', net);
    guest.changeParentTo(net.getSubmodule('box')!);
    guest.deleteModule();
    if (simTime().equals(5)) this.gate('out').disconnect();
  }
}

export class Sink extends SimpleModule {
  override handleMessage(): void {}
}
`,
};

function record(...settings) {
  const ini = ['[General]', 'network = Net', 'record-eventlog = true', ...settings, ''].join('\n');
  const cwd = folderWith({ ...project, 'omnetpp.ini': ini });
  expect(simwright(['run'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(simwright(['eventlog', 'echo', 'results/General-0.elog'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  return readFileSync(join(cwd, 'results/General-0.elog'), 'utf8');
}

test('the kernel writes every entry type of 4.6', () => {
  const codes = new Set(record().match(/^\S+/gm));
  expect([...codes].sort()).toEqual(
    '- BS BU CC CD CE CL CM CS DM E ES GC GD KF MB MC MD ME MR MS SB SD SE SH'.split(' '),
  );
  expect([...codes].filter((code) => !requiredFields.has(code))).toEqual(['-']);
});

test('it honours recording intervals, muted modules and detail patterns', () => {
  const log = record(
    'eventlog-recording-intervals = 2..2.5, 4..',
    '**.sink.module-eventlog-recording = false',
    'eventlog-message-detail-pattern = Letter:sen*',
  );
  expect(log.match(/(?<=^E # \d+ t )\S+ m \d+/gm)).toEqual(['0 m 1', '2 m 2', '4 m 2', '5 m 2']);
  expect(log).toMatch(/^BS .* n letter d ".*sender = Ada/m);
  expect(log).not.toContain('secret');
});
