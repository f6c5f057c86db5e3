import { expect, test } from 'vitest';
import { colorArg } from '../../src-main/contract/diagram/displayTags.ts';
import * as figures from '../../src-main/contract/diagram/figures.ts';
import { iconSizeOf } from '../../src-main/contract/diagram/nodeMetrics.ts';
import { diagramOf } from '../editing/diagrams.ts';

const nodeWith = (tags) => diagramOf(`simple S {} network Net { submodules: a: S { @display("${tags}"); } }`).nodes[0];
const displayOf = (tags) => nodeWith(tags).display;
const like = (color) => expect.stringContaining(color);

test.each([
  ['wheat', 'wheat'],
  ['Light Grey', 'lightgrey'],
  ['grey82', 'hsl(0 0% 82%)'],
  ['violetred4', 'color-mix(in srgb, #d02090 55%, black)'],
  ['#F80', '#f80'],
  ['#ff8800', '#ff8800'],
  ['@00ffff', 'hwb(0 0% 0%)'],
  ['#ff88', undefined],
  ['url(x)', undefined],
  ['constructor', undefined],
])('the colour %s is %s', (written, css) => expect(colorArg(displayOf(`i=a,${written}`), 'i', 1)).toBe(css));

test('shapes, ranges and texts follow their tags', () => {
  expect(figures.shapeOf(displayOf('b=60,30,oval,red,blue,4'))).toMatchObject({
    width: 60,
    ry: 15,
    style: { fill: like('red'), stroke: like('blue'), strokeWidth: 4 },
  });
  expect(figures.shapeOf(displayOf('b=9,9,rect,-')).style.fill).toBe('transparent');
  expect(figures.rangesOf({ center: { x: 1, y: 2 }, node: nodeWith('r=70,yellow,red,3') }, 2)).toEqual([
    { cx: 1, cy: 2, r: 140, style: { fill: 'yellow', stroke: like('red'), strokeWidth: 3 } },
  ]);
  expect(figures.noteLinesOf(displayOf('t=busy,r,green'), { x: -20, y: -20 })).toEqual([
    { text: 'busy', x: 26, y: 4, style: { textAnchor: 'start', fill: like('green') } },
  ]);
  expect(figures.tooltipOf(nodeWith('tt=spare'))).toContain('spare');
});

test('icons are tinted and sized', () => {
  expect(figures.iconLookOf(displayOf('i=block/queue,red'), 'i')).toMatchObject({ tint: 'red', percent: 30 });
  expect(figures.iconLookOf(displayOf('i2=status/up,blue,80'), 'i2')).toMatchObject({ tint: 'blue', percent: 80 });
  const sizes = ['i=a/b_vs', 'i=a/b;is=s', 'i=a/b', 'i=a/b_l', 'i=a/b;is=vl'].map((tags) =>
    iconSizeOf(displayOf(tags)),
  );
  expect(sizes).toEqual([...new Set(sizes)].sort((a, b) => a - b));
});

test('backgrounds and lines follow their tags', () => {
  expect(figures.framePaintOf(displayOf('bgb=9,9,red,blue,3'))).toEqual({
    fill: like('red'),
    stroke: like('blue'),
    strokeWidth: 3,
  });
  const lineWith = (tags) => figures.lineOf({ link: { display: displayOf(tags) } });
  expect(lineWith('ls=red,3,da')).toEqual({ color: like('red'), width: 3, dashes: '6 4' });
  expect(lineWith('ls=,0,d')).toMatchObject({ width: 0, dashes: '1.5 4' });
});
