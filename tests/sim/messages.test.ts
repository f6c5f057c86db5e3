import { Message, Packet, PacketQueue, Queue, StdDev } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from './support.ts';

test('a message has a name, a kind, a time stamp and a time of creation', () => {
  inEvent(() => {
    const message = new Message('job', 3);
    expect([message.getName(), message.getKind(), message.getClassName(), message.isPacket()]).toEqual([
      'job',
      3,
      'Message',
      false,
    ]);
    expect([new Message().getName(), `${message.getTimestamp()}`, `${message.getCreationTime()}`]).toEqual([
      '',
      '0',
      '1',
    ]);
    message.setName('task');
    message.setKind(4);
    message.setTimestamp();
    expect([message.isName('task'), message.getKind(), `${message.getTimestamp()}`]).toEqual([true, 4, '1']);
  });
  expect(() => new Message()).toThrow('needs a running simulation');
});

test('dup() copies the fields of a subclass, and shares what has no dup() of its own', () => {
  class Table {}
  class Job extends Packet {
    name = 'a field of its own';
    route = [{ hop: 1 }];
    seen = new Map([['a', [1]]]);
    bytes = Uint8Array.of(1, 2);
    table = new Table();
    delays = new StdDev();
    constructor(owner) {
      super('job', 2, 80);
      this.owner = owner;
    }
  }
  inEvent((a) => {
    const job = new Job(a);
    const copy = job.dup();
    expect(copy).toBeInstanceOf(Job);
    expect([copy.getName(), copy.name, copy.getKind(), copy.getBitLength(), copy.getTreeId()]).toEqual([
      'job',
      job.name,
      2,
      80,
      job.getId(),
    ]);
    for (const key of ['route', 'seen', 'bytes', 'delays']) {
      expect(copy[key]).toEqual(job[key]);
      expect(copy[key]).not.toBe(job[key]);
    }
    expect([copy.route[0] === job.route[0], copy.table === job.table, copy.owner === a]).toEqual([false, true, true]);
  });
});

test('what dup() cannot copy is explained', () => {
  inEvent(() => {
    const [request, reply] = [new Message('request'), new Message('reply')];
    [request.reply, reply.request] = [reply, request];
    expect(() => request.dup()).toThrow('lead back to it');
  });
  class Secret extends Message {
    #code = 1;
    code() {
      return this.#code;
    }
  }
  expect(() => inEvent(() => new Secret().dup().code())).toThrow('dup() cannot copy #fields');
});

test('control info stays with the original, and the context pointer is shared', () => {
  inEvent(() => {
    const [message, info, context] = [new Message(), { port: 80 }, { socket: 1 }];
    message.setControlInfo(info);
    message.setContextPointer(context);
    expect(() => message.setControlInfo({})).toThrow('removeControlInfo()');
    expect(message.dup().getControlInfo()).toBeUndefined();
    expect(message.dup().getContextPointer()).toBe(context);
    expect([message.removeControlInfo(), message.getControlInfo(), message.removeControlInfo()]).toEqual([
      info,
      undefined,
      undefined,
    ]);
  });
});

test('a message tells where it came from', () => {
  const {
    arrivals: [message],
  } = inEvent((a) => a.send(new Message(), 'out'), { ned: { channel: '{ delay = 2s; }' } });
  const places = [
    message.getSenderModule(),
    message.getSenderGate(),
    message.getArrivalModule(),
    message.getArrivalGate(),
  ];
  expect(`${places} ${message.getSendingTime()} ${message.getArrivalTime()}`).toBe(
    'Net.a,Net.a.out,Net.b,Net.b.in 1 3',
  );
  const ids = [
    message.getSenderModuleId(),
    message.getSenderGateId(),
    message.getArrivalModuleId(),
    message.getArrivalGateId(),
  ];
  expect(ids).toEqual(places.map((place) => place.getId()));
  const answers = [['in'], ['in', 0], [ids[3]], ['direct'], ['in', 1]].map((gate) => message.arrivedOn(...gate));
  expect([...answers, message.isSelfMessage()]).toEqual([true, true, true, false, false, false]);
});

test('a subclass gives its kind of message away by instanceof, and may have a display string', () => {
  class Ack extends Packet {
    getDisplayString() {
      return 'b=8,8,oval,green';
    }
  }
  const { arrivals } = inEvent((a) => [new Ack().dup(), new Packet()].forEach((packet) => a.send(packet, 'out')));
  expect(arrivals.map((p) => [p instanceof Ack, p.getClassName(), p.getDisplayString()])).toEqual([
    [true, 'Ack', 'b=8,8,oval,green'],
    [false, 'Packet', ''],
  ]);
});

test('a packet has a length in bits and bytes, and an error flag', () => {
  inEvent(() => {
    const packet = new Packet('p', 0, 9);
    packet.addByteLength(2);
    packet.setBitError(true);
    expect([packet.getBitLength(), packet.getByteLength(), packet.dup().hasBitError()]).toEqual([25, 4, true]);
    expect(() => packet.addBitLength(-26)).toThrow('cannot be -1 bits');
    expect(() => packet.setByteLength(NaN)).toThrow('cannot be NaN bits');
  });
});

test('encapsulation adds and removes the length', () => {
  inEvent((a) => {
    const [outer, inner] = [new Packet('outer', 0, 64), new Packet('inner', 0, 800)];
    outer.encapsulate(inner);
    expect([outer.getBitLength(), outer.hasEncapsulatedPacket(), outer.getEncapsulatedPacket() === inner]).toEqual([
      864,
      true,
      true,
    ]);
    expect(() => outer.encapsulate(new Packet())).toThrow('holds a packet already');
    expect(() => inner.encapsulate(outer)).toThrow('not one that this one is inside');
    expect(() => inner.encapsulate(new Message())).toThrow('takes another Packet');
    outer.setBitLength(799);
    expect(() => outer.decapsulate()).toThrow('shorter than');
    outer.setBitLength(0);
    a.send(outer.decapsulate(), 'out');
    expect([outer.getBitLength(), outer.decapsulate()]).toEqual([0, undefined]);
  });
});

test('copies share the packet inside until one of them asks for it', () => {
  inEvent((a) => {
    const outer = new Packet();
    outer.encapsulate(new Packet('inner', 1));
    const before = a.getSimulation().getTotalMessageCount();
    const copies = [outer.dup(), outer.dup()];
    expect(a.getSimulation().getTotalMessageCount()).toBe(before + 2);
    copies[0].getEncapsulatedPacket().setKind(2);
    expect([outer, ...copies].map((packet) => packet.decapsulate().getKind())).toEqual([1, 2, 1]);
  });
});

test('a packet carries several others in a queue', () => {
  class Bundle extends Packet {
    parts = new PacketQueue();
  }
  const b = {
    handleMessage(message) {
      while (message.parts?.getLength()) this.sendDirect(message.parts.pop(), this.getModuleByPath('a'), 'in');
    },
  };
  const { arrivals } = inEvent(
    (a) => {
      const bundle = new Bundle();
      for (const name of ['x', 'y']) bundle.parts.insert(new Packet(name));
      a.send(bundle.dup(), 'out');
      a.send(bundle, 'out');
    },
    { b },
  );
  expect([arrivals.map((part) => part.getName()).join(''), new Set(arrivals).size]).toEqual(['xyxy', 4]);
});

test('objects and values are attached by name, and copied with the message', () => {
  inEvent(() => {
    const [message, delays] = [new Message('m'), new StdDev('delays')];
    message.addObject(delays);
    message.setPar('hops', [1]);
    const copy = message.dup();
    copy.par('hops').push(2);
    copy.getObject('delays').collect(1);
    expect([message.par('hops'), delays.getCount(), [...copy.getParList().keys()]]).toEqual([
      [1],
      0,
      ['delays', 'hops'],
    ]);
    expect([message.removeObject('delays'), message.hasObject('delays'), message.hasPar('hops')]).toEqual([
      delays,
      false,
      true,
    ]);
    expect(() => message.par('ttl')).toThrow('nothing attached as "ttl"');
  });
});

test('getOwner() is the module that may use a message', () => {
  const made = inEvent((a) => {
    const [message, queue] = [new Message(), new Queue()];
    expect(message.getOwner()).toBe(a);
    queue.insert(message);
    expect(message.getOwner()).toBeUndefined();
    expect(queue.pop().getOwner()).toBe(a);
    a.send(message, 'out');
    expect(message.getOwner()).toBeUndefined();
  });
  expect(`${made.arrivals[0].getOwner()}`).toBe('Net.b');
});
