import { Topology } from 'simwright';
import { expect, test } from 'vitest';
import { inEvent } from '../sim/support.ts';

test('a topology maps its nodes and links to modules and gates', () => {
  inEvent((a, b) => {
    const topology = new Topology('all');
    topology.extractFromNetwork((module) => module.isSimple());
    const [from, to] = [topology.getNodeFor(a), topology.getNodeFor(b)];
    expect([topology.getNumNodes(), topology.getNodeFor(a.getParentModule()), `${to.getModule()}`]).toEqual([
      2,
      undefined,
      'Net.b',
    ]);
    const [out, back] = [from.getLinkOut(0), to.getLinkIn(0)];
    expect(`${[out.getLocalGate(), out.getRemoteGate(), back.getLocalGate()]}`).toBe('Net.a.out,Net.b.in,Net.b.in');
    topology.calculateUnweightedSingleShortestPathsTo(to);
    expect(from.getPath(0)).toBe(out);
    back.disable();
    topology.calculateWeightedSingleShortestPathsTo(to);
    expect([from.getNumPaths(), from.getDistanceToTarget(), out.isEnabled()]).toEqual([0, Infinity, false]);
    expect(() => from.getPath(0)).toThrow('no path 0');
    expect(() => out.setWeight(-1)).toThrow('cannot be -1');
    topology.clear();
    expect(() => topology.calculateUnweightedSingleShortestPathsTo(to)).toThrow('not in this topology');
  });
});
