import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, projectRoot, simwright } from '../support/product.ts';
import { errorsIn } from '../support/typeErrors.ts';
import { examplesIn } from './support.ts';

/** Exactly the lines that end in `// Error` must be refused. */
function expectMarkedErrors(files, prepare?) {
  const cwd = folderWith(files);
  expect(simwright(['types'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  prepare?.(cwd);
  const errors = errorsIn(cwd);
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text.split('\n').flatMap((line, i) => (line.includes('// Error') ? `${name}:${i + 1}` : [])),
  );
  expect(Object.keys(errors).sort(), JSON.stringify(errors, null, 1)).toEqual(marked.sort());
  return { cwd, errors };
}

const [server, fifos] = examplesIn('typed-models.md', 'ts');

const MODEL = {
  'Server.ned': examplesIn('typed-models.md', 'ned')[0],
  'Server.ts': server,
  'Fifos.ts': `${fifos}
    export class Inner<Ned extends NedTypeName = 'Fifo'> extends Fifo<Ned> { rate = this.par('rate').doubleValue(); }
    export class Limited extends BoundedFifo { size = this.par('capacity').intValue() + this.par('rate').doubleValue(); }
    export class Unlimited extends Fifo { size = this.par('capacity'); } // Error
    export class Either extends SimpleModule<'Fifo' | 'Server'> { both = [this.par('policy').stringValue(), this.par('rate').doubleValue()]; }
    export class Unknown extends SimpleModule<'Fiof'> {} // Error`,
  'lib/Node.ned': `package lib;
    simple Fifo { double rate; } simple BoundedFifo extends Fifo { int capacity; }
    simple Node { bool on; xml routes; @signal[sent-*]; @statistic[drops]; @statistic[mean](source=timeavg(length));
      gates: inout port[]; }
    channel Link extends ned.DatarateChannel { double jitter; }`,
  'Node.ts': `import { type Component, DatarateChannel, Message, type Module, type Par, registerSignal, SimpleModule } from 'simwright';
    const [drops, misspelt] = [registerSignal('drops'), registerSignal('dorps')];
    export class Node extends SimpleModule<'lib.Node'> {
      kept: Par = this.par('on');
      use(message: Message, name: string, id: number): [Component, Module, SimpleModule] {
        this.par('on').setBoolValue(this.par('routes').xmlValue().getTagName() === 'a');
        this.par('on').stringValue(); // Error
        this.par('routes').setDoubleValue(1); // Error
        this.par(name); // Error
        (this as SimpleModule).par(name).stringValue();
        this.send(message, 'port$o', this.gateSize('port') - 1);
        this.send(message, this.gate('port$i', 0));
        this.send(message, 'port', 0); // Error
        this.gate('port', 0); // Error
        this.gateSize('prot'); // Error
        for (const signal of ['sent-1', 'drops', 'length', drops, id, registerSignal(name)] as const) this.emit(signal, 1);
        this.emit('timeavg', 1); // Error
        this.emit(misspelt, 1); // Error
        this.mayHaveListeners('sent'); // Error
        this.getParentModule<Node>()?.par('of'); // Error
        return [this, this, this];
      }
    }
    export class Link extends DatarateChannel<'Link'> {
      total = this.par('jitter').doubleValue() + this.par('delay').doubleValue();
      wrong = this.par('jiter'); // Error
    }`,
  'Untyped.ts': `import { type GateRef, Message, type Par, registerSignal, SimpleModule } from 'simwright';
    export class Untyped extends SimpleModule {
      signal = registerSignal('a');
      override initialize(): void {
        this.signal = registerSignal('b');
        this.signal = registerSignal('served');
        this.emit(this.signal, this.par('any').stringValue() + this.par('other').doubleValue() + this.gateSize('some'));
        this.emit('c', 1);
      }
      override par(name: string | number): Par { return super.par(name); }
      override send(message: Message, gate: GateRef, index?: number): void { super.send(message, gate, index); }
    }`,
};

test('misspelt names and wrong types are errors, and only with declarations', () => {
  const { cwd, errors } = expectMarkedErrors(MODEL);
  expect(errors['Server.ts:8']).toMatch(/"serviceTmie".*"serviceTime"/);
  expect(errors['Server.ts:9']).toMatch(/TypedPar<"string">.*a double or int parameter/);
  expect(errorsIn(cwd, (name) => !name.endsWith('.d.ts'))).toEqual({});
});

test('imported definitions are typed, and the generated code itself is sound', () => {
  const [jobMsg, frameMsg] = examplesIn('messages.md', 'msg');
  const [source, frame] = examplesIn('messages.md', 'ts');
  const files = {
    ...{ 'Job.msg': jobMsg, 'Source.ts': source, 'Frame.msg': frameMsg, 'Frame.ts': frame },
    'deep/All.msg': `import Job; import Frame; struct Place { double at[2]; Job *job; } class Info { Place place; }
      packet All extends Job { Urgency level; Info infos[]; Frame frame; Job *cargo @owned; cModule *peers[20]; double timestamp; }`,
    'Use.ts': `import type { Message } from 'simwright';
      import { All } from './deep/All.msg';
      import { Frame_Base } from './Frame.msg';
      import { HIGH } from './Job.msg';
      const all = new All('a', 1).dup();
      export const message: Message = all;
      export const at: number = all.getInfos(0).getPlace().at[0] + all.getDeadline().dbl();
      export const isLarge: boolean = all.getFrame().getLarge();
      all.setLevel(HIGH);
      all.setLevel(7); // Error
      all.setUrgency('high'); // Error
      all.getVisited(); // Error
      all.getCargo().getName(); // Error
      all.getPeers(0)?.getFulPath(); // Error
      export class Lazy extends Frame_Base {} // Error`,
  };
  expectMarkedErrors(files, (cwd) => {
    for (const path of ['Job', 'Frame', 'deep/All'].map((name) => join(cwd, `${name}.msg.ts`)))
      writeFileSync(path, readFileSync(path, 'utf8').replace('@ts-nocheck', ''));
  });
});

test('the samples fit their NED types', () => {
  const cwd = folderWith();
  for (const name of ['ping', 'queueing'])
    cpSync(join(projectRoot, 'resources/samples', name), join(cwd, name), { recursive: true });
  expect(simwright(['types'], { cwd }).status).toBe(0);
  expect(errorsIn(cwd)).toEqual({});
});

test('types keeps a tsconfig, and writes nothing from a damaged file', () => {
  const cwd = folderWith({ 'tsconfig.json': '{}', 'A.ned': 'simple A {' });
  expect(simwright(['types'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^A.ned:1:11: error/),
  });
  expect(existsSync(join(cwd, 'simwright-ned.d.ts'))).toBe(false);
  writeFileSync(join(cwd, 'A.ned'), 'simple A {}');
  expect(simwright(['types'], { cwd }).stdout).toBe('Wrote simwright-ned.d.ts\n');
  expect(readFileSync(join(cwd, 'tsconfig.json'), 'utf8')).toBe('{}');
});

test('types reads a neighbouring source tree, and writes nothing into it', () => {
  const folder = folderWith({
    'src/package.ned': 'package lib;',
    'src/Base.ned': 'package lib; simple Base { int inherited; }',
    'src/Job.msg': 'packet Job {}',
    'simulations/Mine.ned': 'simple Mine extends lib.Base {}',
  });
  const cwd = join(folder, 'simulations');
  expect(simwright(['types'], { cwd }).stdout).toBe('Wrote simwright-ned.d.ts\nWrote tsconfig.json\n');
  expect(readFileSync(join(cwd, 'simwright-ned.d.ts'), 'utf8')).toMatch(/"Mine": \{\s+numberPar: "inherited";/);
});
