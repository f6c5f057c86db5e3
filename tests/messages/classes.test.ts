import { describeFields, Message, Packet, SimTime } from 'simwright';
import { expect, test } from 'vitest';
import { compiled, inModule } from './support.ts';

test('messages and packets take a name and a kind, and have accessors', async () => {
  const { Tick, Frame } = await compiled('message Tick {} packet Frame { int hops = 32; string via; }');
  inModule(() => {
    const frame = new Frame('f', 3);
    frame.setHops(frame.getHops() - 1);
    frame.setVia('a');
    const copy = frame.dup();
    frame.setVia('b');
    expect([copy.getName(), copy.getKind(), copy.getHops(), copy.getVia()]).toEqual(['f', 3, 31, 'a']);
    expect([
      copy instanceof Frame,
      copy instanceof Packet,
      new Tick() instanceof Message,
      new Tick().isPacket(),
    ]).toEqual([true, true, true, false]);
  });
});

test('fields start as zero, false or empty, and times stay exact', async () => {
  const { A } = await compiled(
    'message A { long n; bool b; string s; simtime_t t; simtime_t later = simTime() + 0.5; }',
  );
  inModule(() => {
    const a = new A();
    expect([a.getN(), a.getB(), a.getS(), `${a.getT()}`, `${a.getLater()}`]).toEqual([0, false, '', '0', '0.5']);
    a.setT(0.25);
    expect(a.getT()).toBeInstanceOf(SimTime);
    a.setT(SimTime.parse('100000.000000000001'));
    expect(`${a.dup().getT()}`).toBe('100000.000000000001');
  });
});

test('enums count on, and their members stand alone too', async () => {
  const { Kind, ACK, A } = await compiled(
    'import Far; enum Kind { DATA; ACK = 4; NAK; SAME = ACK; } class A { int kind @enum(Kind) = NAK; Mode mode = Mode::SLOW; }',
    { 'Far.msg': 'enum Mode { FAST = 1; SLOW; }' },
  );
  expect([Kind, ACK]).toEqual([{ DATA: 0, ACK: 4, NAK: 5, SAME: 4 }, 4]);
  const [kind, mode] = describeFields(new A());
  expect([kind.enum.name, kind.enum.names.get(kind.get()), kind.enum.names.get(4)]).toEqual(['Kind', 'NAK', 'ACK']);
  expect(mode.enum.names.get(mode.get())).toBe('SLOW');
});

test('fixed arrays check their bounds', async () => {
  const { A } = await compiled('class A { short route[4] = 7; double many[100]; }');
  const a = new A();
  a.setRoute(3, 9.5);
  expect([a.getRouteArraySize(), a.getRoute(0), a.getRoute(3), a.getMany(99), a.setRouteArraySize]).toEqual([
    4,
    7,
    9,
    0,
    undefined,
  ]);
  for (const k of [4, -1, 0.5, NaN, undefined]) {
    expect(() => a.getRoute(k)).toThrow(`A.route has no element ${k}: its size is 4.`);
    expect(() => a.setRoute(k, 1)).toThrow('has no element');
  }
});

test('dynamic arrays grow, shrink and keep their elements', async () => {
  const { A } = await compiled('class A { int hop[]; }');
  const a = new A();
  const hops = (of) => describeFields(of)[0].get();
  expect(() => a.setHop(0, 1)).toThrow('A.hop has no element 0: its size is 0. Set its size first.');
  a.setHopArraySize(2);
  a.setHop(0, 5);
  a.appendHop(7);
  a.insertHop(1, 6);
  const copy = a.dup();
  a.eraseHop(0);
  a.setHopArraySize(1);
  a.setHopArraySize(2);
  expect([hops(copy), hops(a)]).toEqual([
    [5, 6, 0, 7],
    [6, 0],
  ]);
  expect(() => a.setHopArraySize(-1)).toThrow('The size of A.hop must be a whole number');
  expect(() => a.insertHop(3, 1)).toThrow('has no element 3');
});

test('structs have plain fields, and are kept by value', async () => {
  const { A, Place } = await compiled(
    'class A { Place home; Place seen[]; } struct Place extends Point { string name = "x"; level = 2; } struct Point { int level; double at[2]; }',
  );
  const [a, place] = [new A(), new Place()];
  expect({ ...place }).toEqual({ level: 2, at: [0, 0], name: 'x' });
  a.setHome(place);
  place.at[0] = 1;
  a.getHome().at[1] = 2;
  a.setSeenArraySize(2);
  a.getSeen(0).level = 9;
  const copy = a.dup();
  a.getHome().at[1] = 3;
  expect([copy.getHome().at, copy.getSeen(0).level, copy.getSeen(1).level]).toEqual([[0, 2], 9, 2]);
});

test('a plain pointer is shared by copies', async () => {
  const { A, Link, Info } = await compiled(`cplusplus {{ typedef cMessage *Ptr; }} class noncobject Ptr;
    class Info {} struct Link { Info *to; } packet A { Ptr timer; Info *infos[1]; Link link; }`);
  inModule((module) => {
    const [a, timer, info, link] = [new A(), new Message(), new Info(), new Link()];
    expect(a.getTimer()).toBeUndefined();
    link.to = info;
    a.setTimer(timer);
    a.setInfos(0, info);
    a.setLink(link);
    const copy = a.dup();
    expect(copy.getTimer()).toBe(timer);
    expect(copy.getInfos(0)).toBe(info);
    expect(copy.getLink().to).toBe(info);
    module.scheduleAt(1, timer);
    module.cancelEvent(timer);
  });
});

test('a contained packet belongs to its container', async () => {
  const { A } = await compiled('packet A { cPacket *cargo @owned; cPacket *parts[] @owned; cPacket fixed; }');
  inModule((module) => {
    const [a, cargo, part] = [new A(), new Packet('cargo'), new Packet('part')];
    a.setCargo(cargo);
    a.appendParts(part);
    const copy = a.dup();
    expect(copy.getCargo()).not.toBe(cargo);
    expect(copy.getCargo().getTreeId()).toBe(cargo.getId());
    for (const inner of [cargo, copy.getCargo(), copy.getParts(0), copy.getFixed()])
      expect(() => module.scheduleAt(1, inner)).toThrow('it is in a field of another object');
    expect(() => a.setCargo(new Packet())).toThrow('Call removeCargo() first.');
    expect(() => new A().setCargo(cargo)).toThrow('Cannot store Packet "cargo"');
    a.setFixed(a.removeCargo());
    a.dispose();
    module.scheduleAt(1, cargo);
    module.cancelEvent(cargo);
    expect([`${part}`, `${a.getFixed()}`]).toEqual(['Packet "part" (disposed)', 'Packet "cargo" (disposed)']);
  });
});

test('types inherit across files, and assign inherited fields', async () => {
  const { Data, Base } = await compiled(
    'cplusplus {{\n#include "Middle_m.h"\n}} packet Middle; packet Data extends Middle { type = DATA; byteLength = 17 / 2 + getPad(); name = "data"; }',
    {
      'deep/Middle.msg': 'import lib.Base; packet Middle extends Base { int pad = 2; }',
      'lib/Base.msg': 'enum Type { DATA = 7; } packet Base { int type @setter(changeType); }',
    },
  );
  inModule(() => {
    const data = new Data();
    expect([data instanceof Base, data.getType(), data.getByteLength(), data.getName()]).toEqual([true, 7, 10, 'data']);
  });
});

test('classes serve as control info, and may have names', async () => {
  const { Open, Option } = await compiled(
    'class Command { int id; } class Open extends Command { id = 2; } class Option extends cNamedObject {}',
  );
  inModule(() => {
    const message = new Message();
    message.setControlInfo(new Open());
    expect([message.getControlInfo().getId(), new Open().getClassName(), new Option('mss').dup().getName()]).toEqual([
      2,
      'Open',
      'mss',
    ]);
  });
});

test('TypeScript supplies what C++ headers would', async () => {
  const { A, Address } = await compiled(
    `cplusplus {{\n#include "Net.h"\n}} class noncobject Address; class noncobject Token;
     class A { Address from; Address to = Address::ANY; Address via = Address("v"); int bytes = HEADER_BITS / 8; Token token; }`,
    {
      'Net.ts': `export const HEADER_BITS = 20;
        export class Address { static ANY = new Address('any'); constructor(public text = 'none') {} dup() { return new Address(this.text); } }`,
    },
  );
  const a = new A();
  a.getTo().text += '!';
  expect([a.getFrom().text, a.getTo().text, Address.ANY.text, a.getVia().text]).toEqual(['none', 'any!', 'any', 'v']);
  expect([a.getBytes(), a.getToken()]).toEqual([2, undefined]);
});

test('properties rename methods', async () => {
  const { A, Old } =
    await compiled(`class A { int ttl @getter(getTTL) @setter(setTTL); int option[] @sizeGetter(count) @sizeSetter(resize) @sizetype(short); }
    class Old { @omitGetVerb(true); int source = 4; int path[2]; }`);
  const a = new A();
  a.setTTL(3);
  a.resize(2);
  expect([a.getTTL(), a.count(), a.getTtl, new Old().source(), new Old().pathArraySize()]).toEqual([
    3,
    2,
    undefined,
    4,
    2,
  ]);
});

test('any name that C++ allows works', async () => {
  const made = await compiled(
    'enum E { in; Math; } packet function { int dup = 1; int par = in; float constructor = 0.5; double timestamp = 2; } packet B extends function { int dup = 3; }',
  );
  inModule(() => {
    const b = new made.B().dup();
    b.setConstructor(1.5);
    expect([b.getDup(), b.getPar(), b.getConstructor(), b.getTimestamp(), made.Math]).toEqual([3, 0, 1.5, 2, 1]);
    expect(b).toBeInstanceOf(made.function);
  });
});

const CUSTOMIZED = {
  'Frame.msg': 'packet Frame { @customize(true); int payload; abstract bool urgent; abstract int stack[]; }',
  'Frame.ts': `import { Frame_Base } from './Frame.msg';
    export class Frame extends Frame_Base {
      private items: number[] = [];
      setPayload(bytes) { this.addByteLength(bytes - this.payload); super.setPayload(bytes); }
      getUrgent() { return this.payload > 100; }
      getStack(k) { return this.items[k]; }
      setStack(k, value) { this.items[k] = value; }
      getStackArraySize() { return this.items.length; }
      setStackArraySize(size) { this.items.length = size; }
    }`,
};

test('a customized class is the one that other files use', async () => {
  const { Big, Frame } = await compiled(
    'import Frame; packet Big extends Frame { payload = 200; Frame first; }',
    CUSTOMIZED,
  );
  inModule(() => {
    const big = new Big().dup();
    expect([big.getByteLength(), big instanceof Frame, big.getFirst() instanceof Frame]).toEqual([200, true, true]);
  });
});

test('abstract fields are described through the methods of the subclass', async () => {
  const { Frame } = await compiled('', CUSTOMIZED);
  inModule(() => {
    const frame = new Frame();
    const field = (of, name) => describeFields(of).find((each) => each.name === name);
    field(frame, 'payload').set(101);
    field(frame, 'stack').set([1, 2]);
    const copy = frame.dup();
    frame.setStack(0, 9);
    expect([field(copy, 'urgent').get(), field(copy, 'urgent').set, field(copy, 'stack').get()]).toEqual([
      true,
      undefined,
      [1, 2],
    ]);
  });
});

test('namespaces show in class names, and keep namesakes apart', async () => {
  const { Holder, Item, c_Item } = await compiled(
    'import Far; namespace a::b; class Holder { Job near; far::Item other; } class Job {} namespace c; class Job {}',
    {
      'lib/Far.msg': 'namespace far; class Item {} namespace c; class Item {}',
    },
  );
  const objects = [new Holder().getNear(), new Holder().getOther(), new Item(), new c_Item()];
  expect(objects.map((object) => object.getClassName())).toEqual(['a::b::Job', 'far::Item', 'far::Item', 'c::Item']);
});

test('descriptors list kernel, generated and plain fields', async () => {
  const { B } = await compiled(
    'packet A { unsigned int seq @unit(B) @hint(a=1,2); } packet B extends A { @descriptor(readonly); string tags[2]; }',
  );
  class C extends B {
    weights = [1, 0.5];
  }
  inModule(() => {
    const fields = describeFields(new C('c'));
    expect(
      fields.map(
        ({ declaredOn, type, name, isArray, set }) =>
          `${declaredOn} ${type} ${name}${isArray ? '[]' : ''}${set ? '' : ' fixed'}`,
      ),
    ).toEqual([
      'cNamedObject string name',
      'cMessage short kind',
      'cMessage short schedulingPriority',
      'cMessage simtime_t creationTime fixed',
      'cMessage simtime_t timestamp',
      'cMessage cObject * controlInfo fixed',
      'cPacket int64 bitLength',
      'cPacket bool bitError',
      'cPacket cPacket * encapsulatedPacket fixed',
      'A unsigned int seq',
      'B string tags[] fixed',
      'C double weights[]',
    ]);
    expect([fields[0].get(), fields.at(-3).properties]).toEqual(['c', { unit: 'B', hint: 'a=1,2' }]);
  });
});

test('descriptors can be left out, or given to an existing class', async () => {
  const { Hidden, Table } = await compiled(
    'class Hidden { @descriptor(false); int a; } class Table { @existingClass(true); short size; }',
    {
      'Table.ts': 'export class Table { getSize() { return 3; } }',
    },
  );
  expect(describeFields(new Hidden())).toEqual([]);
  expect(describeFields(new Table()).map((field) => [field.type, field.name, field.get()])).toEqual([
    ['short', 'size', 3],
  ]);
});
