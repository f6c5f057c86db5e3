import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { build, links } from './building.ts';

const ned = `simple S { int n = default(1); gates: input in; inout g[]; output out; }
  module Box { gates: input in; submodules: s: S; connections allowunconnected: in --> s.in; }
  network N { submodules: a: S; box: Box; job: S { @dynamic; n = 5; } connections allowunconnected: a.out --> box.in; }`;

describe('gates', () => {
  test('have the ids of OMNeT++ 4.6, which outlast changes to other gates', () => {
    const a = build(ned).submodule('a');
    a.setGateSize('g', 2);
    a.deleteGate('in');
    a.addGate('extra', 'inout');
    expect(a.gates.map((gate) => [gate.fullName, gate.id])).toEqual([
      ['g$i[0]', 2097152],
      ['g$i[1]', 2097153],
      ['g$o[0]', 2621440],
      ['g$o[1]', 2621441],
      ['out', 5],
      ['extra$i', 6],
      ['extra$o', 7],
    ]);
    for (const gate of a.gates) expect(a.gateById(gate.id)).toBe(gate);
    for (const id of [-1, 0, 2, 4, 8, 2097154, 1048576, 5.5]) expect(a.gateById(id)).toBeUndefined();
  });

  test('that one module adds are not seen by others of its type', () => {
    const root = build(ned);
    root.submodule('a').addGate('extra', 'input');
    expect(root.submodule('box').submodule('s').findGate('extra')).toBeUndefined();
  });

  test('keep their identity while the vector grows', () => {
    const a = build(ned).submodule('a');
    const made = Array.from({ length: 40 }, (_, index) => {
      expect(a.firstUnconnectedIndex('g', false, true)).toBe(index);
      a.gate('g$o', index).connect(a.gate('g$i', index));
      return a.gate('g$o', index);
    });
    expect(made.every((gate, index) => a.gate('g$o', index) === gate)).toBe(true);
    expect(a.firstUnconnectedIndex('g', false, false)).toBe(-1);
    expect(() => a.setGateSize('g', 39)).toThrow('Disconnect gate N.a.g$i[39]');
    made[39].disconnect();
    a.setGateSize('g', 39);
    expect(a.gateSize('g')).toBe(39);
  });

  test.each([
    [(a) => a.gate('otu'), 'N.a has no gate "otu". Did you mean "out"?'],
    [(a) => a.gate('g', 0), 'is inout'],
    [(a) => a.gate('g$i'), 'needs an index'],
    [(a) => a.gate('in', 0), 'is not a vector'],
    [(a) => a.deleteGate('out'), 'Disconnect gate N.a.out'],
    [(a) => a.gate('out').pathEnd.connect(a.gate('out')), 'closes a loop'],
    [(a) => a.reparent(a.parent.submodule('box')), 'Disconnect gate N.a.out'],
  ])('misuse %# is explained', (misuse, message) => expect(() => misuse(build(ned).submodule('a'))).toThrow(message));
});

describe('modules made at run time', () => {
  test('take the parameters of the submodule whose name they have, unless the model sets them', () => {
    const root = build(ned, '**.n = 3');
    const { network } = root;
    const values = ['job', 'other', 'own'].map((name) => {
      const module = network.createModule(network.types.get('S'), name, root);
      if (name === 'own') module.findPar('n').setIntValue(8);
      network.buildInside(module);
      return module.findPar('n').intValue();
    });
    expect(values).toEqual([5, 3, 8]);
  });

  test('are deleted with all they hold, in the order of an event log', () => {
    const heard = [];
    const hooks = ['moduleDeleted', 'disconnected', 'gateDeleted'];
    const root = build(
      ned,
      '',
      Object.fromEntries(hooks.map((hook) => [hook, (node) => heard.push(`${hook} ${node.fullPath}`)])),
    );
    const box = root.submodule('box');
    box.delete();
    expect(heard).toEqual([
      'moduleDeleted N.box',
      'moduleDeleted N.box.s',
      'disconnected N.box.in',
      'gateDeleted N.box.s.in',
      'gateDeleted N.box.s.out',
      'disconnected N.a.out',
      'gateDeleted N.box.in',
    ]);
    expect([links(root), root.network.module(box.id), root.submoduleCount]).toEqual([[], undefined, 1]);
  });

  test('are found by name through any run of creating, moving and deleting', () => {
    const { network } = build('simple S {} network N {}');
    const type = network.types.get('S');
    const step = fc.tuple(fc.nat(5), fc.constantFrom('a', 'b'), fc.integer({ min: -1, max: 3 }), fc.nat());
    fc.assert(
      fc.property(fc.array(step, { maxLength: 120, size: 'max' }), (steps) => {
        const [parent, elsewhere] = ['p', 'q'].map((name) => network.createModule(type, name, network.root));
        const kept = [];
        for (const [action, name, index, pick] of steps) {
          const [gone] = action < 2 ? kept.splice(pick % kept.length, 1) : [];
          if (action === 0) gone?.delete();
          else if (action === 1) gone?.reparent(elsewhere);
          else kept.push(network.createModule(type, name, parent, Math.max(index, 0), index < 0 ? -1 : 4));
          const wanted = (fullName) => kept.find((module) => module.fullName === fullName)?.id;
          expect([parent.submodule(name)?.id, parent.submodule(name, 2)?.id]).toEqual([
            wanted(name),
            wanted(`${name}[2]`),
          ]);
        }
        expect(parent.submodules.map(({ id }) => id)).toEqual(kept.map(({ id }) => id));
      }),
      { numRuns: 40 },
    );
  });
});

test('modules are found by id while thousands come and go', () => {
  const root = build('simple S {} network N { submodules: s: S; }');
  const { network, firstSubmodule } = root;
  const made = Array.from({ length: 3000 }, (_, i) => {
    const module = network.createModule(firstSubmodule.type, 'more', root);
    if (i % 200 > 0) module.delete();
    return module;
  });
  expect(made.filter((module) => network.module(module.id) !== (module.isDeleted ? undefined : module))).toEqual([]);
  expect([-1, 0, 1.5, NaN, 9999].map((id) => network.module(id)).filter(Boolean)).toEqual([]);
});
