import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Checker } from '../../src-main/check/checker.ts';
import { findImage, imageFolders } from '../../src-main/editing/projectImages.ts';
import { folderWith } from '../support/product.ts';
import { diagramOf } from './diagrams.ts';

const linksOf = ({ links }) =>
  links.map(({ from, to, isUncertain }) => `${from.node ?? '^'}>${to.node ?? '^'}${isUncertain ? '?' : ''}`);

test('expands vectors and loops whose sizes NED gives', () => {
  const diagram = diagramOf(`network Net { int n = default(3); submodules: a[n]: Node;
    connections: for i=0..sizeof(a)-1, for j=0..n-1, if i < j { a[j].in++ <-- a[i].out++; } }`);
  expect(diagram.nodes.map(({ label }) => label)).toEqual(['a[0]', 'a[1]', 'a[2]']);
  expect(linksOf(diagram)).toEqual(['a[0]>a[1]', 'a[0]>a[2]', 'a[1]>a[2]']);
});

test.each(['int n;', 'int n = intuniform(1, 5);', 'int n = m; int m = n;', 'int n = 1000000000;'])(
  'draws a stack for %s',
  (params) => {
    const diagram = diagramOf(`network Net { ${params} submodules: hub: Node; a[n]: Node;
    connections: for i=0..n-1 { hub.g++ <--> a[i].g++; } }`);
    expect(diagram.nodes[1]).toMatchObject({ label: 'a[n]', isStack: true });
    expect(linksOf(diagram)).toEqual(['hub>a']);
  },
);

test('merges display strings and fills in parameters', () => {
  const { nodes } = diagramOf(`network Net { int gap = 30; submodules:
    a: Node { @display("i=,blue;p=$gap,5"); }
    b[2]: <default("Node")> like INode { x = index * gap * 1m; } }`);
  expect(Object.fromEntries(nodes[0].display)).toEqual({ i: ['block/queue', 'blue'], p: ['30', '5'], t: ['1000'] });
  expect(nodes.slice(1).map(({ display, typeName }) => [typeName, ...display.get('t')])).toEqual([
    ['Node', '0'],
    ['Node', '30'],
  ]);
});

test('marks what is inherited or conditional, and survives what does not resolve', () => {
  const diagram = diagramOf(`module Base { gates: input in; submodules: a: Node; connections: in --> a.in++; }
    module Net extends Base { bool has; submodules: b: Missing if has; connections: a.out++ --> b.in if has; a.out++ --> ghost.in; }`);
  expect(diagram.nodes).toMatchObject([
    { isInherited: true, isUncertain: false },
    { isInherited: false, isUncertain: true },
  ]);
  expect(linksOf(diagram)).toEqual(['^>a', 'a>b?']);
});

test('stops at its limit of connections, and says so', () => {
  const diagram = diagramOf(`network Net { submodules: a[200]: Node;
    connections: for i=0..199, for j=0..199 { a[i].out++ --> a[j].in++; } }`);
  expect([diagram.links.length, diagram.isPartial]).toEqual([3000, true]);
});

test("finds a project's own images, but none outside it", () => {
  const top = folderWith({ 'project/images/maps/town.png': 'abc', 'private.png': 'x' });
  const find = (name) => findImage(join(top, 'project'), join(top, 'project/src/deep/A.ned'), name);
  expect(['maps/town', 'maps/none', '../../private'].map(find)).toEqual([
    'data:image/png;base64,YWJj',
    undefined,
    undefined,
  ]);
});

test("finds the images of a project on the NED path, and those of an ini file's image path", () => {
  const top = folderWith({
    'mine/.project': 'omnetppnature <project>theirs</project>',
    'mine/A.ned': '',
    'mine/runs/omnetpp.ini': 'image-path = ../art;../../shared',
    'mine/art/own.png': 'a',
    'mine/bitmaps/near.gif': 'd',
    'shared/old/listed.png': 'b',
    'theirs/.nedfolders': 'code/src',
    'theirs/code/src/B.ned': '',
    'theirs/images/block/far.png': 'c',
    'theirs/private.png': 'x',
  });
  const [root, file] = [join(top, 'mine'), join(top, 'mine/A.ned')];
  const find = (name) => findImage(root, file, name, imageFolders(new Checker({ root }), file));
  const names = ['own', 'listed', 'block/far', 'block/far_l', 'near', '../private'];
  expect(names.map((name) => find(name) && atob(find(name).split(',')[1]))).toEqual([
    'a',
    'b',
    'c',
    'c',
    'd',
    undefined,
  ]);
});
