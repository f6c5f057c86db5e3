import {
  ev,
  intuniform,
  MatchExpression,
  Message,
  Packet,
  PatternMatcher,
  Queue,
  SimpleModule,
  simTime,
  Topology,
} from 'simwright';

export class Idle extends SimpleModule {}

export class Surveyor extends SimpleModule {
  initialize() {
    const topology = new Topology();
    const list = () =>
      ev(
        topology
          .getNodes()
          .map((node) => `${node.getModuleId()}:${node.getNumOutLinks()}`)
          .join(' '),
      );
    topology.extractByParameter('rank', '1');
    list();
    topology.extractByParameter('colour', '"blue"');
    list();
    topology.extractByModulePath(['**.place[2..5]', '*.tunnel']);
    list();
    topology.extractByNedTypeName(['Tunnel', 'Idle', 'Surveyor']);
    list();
    topology.extractByProperty('place');
    const nodes = topology.getNodes();
    for (const node of nodes) {
      const links = Array.from({ length: node.getNumInLinks() }, (_, i) => node.getLinkIn(i));
      ev(node.getModuleId(), ...links.map((link) => `${link.getRemoteNode().getModuleId()}/${link.getRemoteGateId()}`));
    }
    const step = (node) =>
      node.getNumPaths() ? `${node.getDistanceToTarget()}/${node.getPath(0).getLocalGateId()}` : '-';
    for (let round = 0; round < 4; round++) {
      for (const node of nodes) {
        node.setWeight(round >= 2 ? intuniform(0, 2) : 0);
        for (let i = 0; i < node.getNumOutLinks(); i++) {
          node.getLinkOut(i).setWeight(round >= 1 ? intuniform(1, 3) : 1);
          if (round === 3 && intuniform(0, 4) === 0) node.getLinkOut(i).disable();
        }
      }
      if (round === 3) nodes[6].disable();
      for (const target of nodes) {
        topology.calculateUnweightedSingleShortestPathsTo(target);
        ev(...nodes.map(step));
        topology.calculateWeightedSingleShortestPathsTo(target);
        ev(...nodes.map(step));
      }
    }
  }
}

export class Copier extends SimpleModule {
  initialize() {
    this.scheduleAt(1, new Message('go'));
  }

  handleMessage(message) {
    if (!message.isName('go')) {
      ev`${message.getName()} made ${message.getCreationTime()}`;
      return message.dup().dispose();
    }
    const show = (p) =>
      ev`${p.getName()} ${p.getId()} ${p.getTreeId()} ${p.getEncapsulationId()} ${p.getEncapsulationTreeId()} ${p.getByteLength()} ${+p.hasBitError()} ${p.getTimestamp()}`;
    const [data, segment, frame] = [new Packet('data', 1, 801), new Packet('segment', 2, 160), new Packet('frame')];
    data.setTimestamp();
    segment.encapsulate(data);
    frame.encapsulate(segment);
    frame.setBitError(true);
    const [second, third] = [frame.dup(), frame.dup()];
    [frame, second, third].forEach(show);
    const inner = second.decapsulate();
    [second, inner].forEach(show);
    show(third.getEncapsulatedPacket());
    show(frame.decapsulate());
    show(inner.decapsulate());
    third.dup().dispose();
    third.dispose();
    const queue = new Queue('queue', (a, b) => a.getKind() - b.getKind());
    for (let i = 0; i < 12; i++) queue.insert(new Message(`m${i}`, intuniform(0, 3)));
    queue.insertBefore(queue.get(4), new Message('before', 9));
    queue.insertAfter(queue.back(), new Message('after', 0));
    queue.insert(new Message('last', 2));
    const copy = queue.dup();
    ev(...[...copy].map((item) => `${item.getName()}#${item.getId()}`));
    copy.clear();
    while (!queue.isEmpty()) {
      const next = queue.pop();
      next.setSchedulingPriority(intuniform(-1, 1));
      this.scheduleAt(simTime().plus(intuniform(0, 1)), next);
    }
  }
}

export class Matcher extends SimpleModule {
  initialize() {
    const texts = 'Net.host[0] Net.area.host[12] net.HOST[3].tcp host a17 963217 a.b ab- x*y'.split(' ');
    const patterns =
      '**.host[*] *.host[0..9] host {17..19} a? a?b {a-c}{^x} * Net.* {A-Z}et** x\\*y *{-a} [10..]'.split(' ');
    const expressions = ['host or a*', 'not *.* and a*', '(Net** OR host) AND NOT **12*', 'kind(*) or "a.b"'];
    for (let bits = 0; bits < 8; bits++) {
      const flags = [!!(bits & 1), !!(bits & 2), !!(bits & 4)];
      const show = (matcher) => ev(matcher, bits, texts.map((text) => +matcher.matches(text)).join(''));
      for (const pattern of patterns) show(new PatternMatcher(pattern, ...flags));
      for (const expression of expressions) show(new MatchExpression(expression, ...flags));
    }
  }
}
