// A compound module as static SVG, from the stages and figures that the diagram editor uses.
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { Display } from '../contract/diagram.ts';
import { textArg } from '../contract/diagram/displayTags.ts';
import * as figures from '../contract/diagram/figures.ts';
import { around, grown } from '../contract/diagram/geometry.ts';
import { solveLayout } from '../contract/diagram/layout.ts';
import { iconSizeOf } from '../contract/diagram/nodeMetrics.ts';
import { placementOf } from '../contract/diagram/placement.ts';
import { type Scene, type SceneLink, type SceneNode, sceneOf } from '../contract/diagram/scene.ts';
import { diagramOf } from '../editing/diagramOf.ts';
import { StaticValues } from '../editing/staticValues.ts';
import { attributes, type Content, type Html, markup } from './html.ts';
import type { Site } from './site.ts';

type ImageLookup = (name: string) => string | undefined;

const origin = { x: 0, y: 0 };

export function networkPicture(type: NedType, site: Site): Content {
  if (type.submodules.length === 0) return undefined;
  const diagram = diagramOf(type, new StaticValues(type));
  const placement = placementOf(diagram);
  const scene = sceneOf(diagram, placement, solveLayout(placement.problem));
  const imageNamed: ImageLookup = (name) => site.icon(type.file.source.path, name);
  const nodes = scene.nodes.map((placed) => {
    const declared = type.submodule(placed.node.part!)?.type;
    const chosen = declared?.isInterface ? type.types.implementers(placed.node.typeName, declared)[0] : undefined;
    const href = site.catalog.entryOf(chosen ?? declared)?.page;
    return markup`<a${attributes({ href })}>${nodeFigure(placed, imageNamed)}</a>\n`;
  });
  const ranges = scene.nodes.flatMap((placed) => figures.rangesOf(placed, scene.scale));
  const { x, y, width, height } = grown(scene.bounds, 4);
  return markup`<figure tabindex="0"><svg class="network" viewBox="${x} ${y} ${width} ${height}" width="${width}" height="${height}" aria-label="Diagram of ${type.name}">
<rect class="frame"${attributes({ ...scene.frame, rx: 8, style: figures.framePaintOf(scene.display) })}/>${backdrop(scene, imageNamed)}
${ranges.map((range) => markup`<circle class="range"${attributes(range)}/>`)}${scene.links.map(linkFigure)}${nodes}</svg>
${diagram.isPartial && markup`<figcaption>There are more connections than the picture shows.</figcaption>`}</figure>`;
}

function backdrop({ display, frame }: Scene, imageNamed: ImageLookup): Content {
  const href = imageNamed(textArg(display, 'bgi', 0));
  const stretch = textArg(display, 'bgi', 1)[0] === 's' && { width: '100%', height: '100%' };
  const image = attributes({ href, ...stretch, preserveAspectRatio: 'none' });
  return href && markup`<svg${attributes(frame)}><image${image}/></svg>`;
}

/** Centred on the origin. */
export function iconFigure(
  display: Display,
  tag: 'i' | 'i2',
  size: number,
  isCompound: boolean | undefined,
  imageNamed: ImageLookup,
): Html {
  const square = around(origin, size, size);
  const href = imageNamed(textArg(display, tag, 0));
  if (href) return markup`<image${attributes({ href, ...square })}/>`;
  const { glyph, color, tile } = figures.iconLookOf(display, tag, isCompound);
  const strokes = glyph.map(([element, values]) => markup`<${element}${attributes(values)}/>`);
  const box = attributes({ ...square, rx: size * 0.22, style: tile });
  return markup`<g style="color:${color}"><rect${box}/><g${attributes(figures.glyphPenOf(size))}>${strokes}</g></g>`;
}

function nodeFigure({ node, center, body: { width, height } }: SceneNode, imageNamed: ImageLookup): Html {
  const { display } = node;
  const body = around(origin, width, height);
  const [shape, iconSize] = [figures.shapeOf(display), iconSizeOf(display)];
  const parts = [
    markup`<title>${figures.tooltipOf(node)}</title><rect class="halo"${attributes({ ...grown(body, 4), rx: 12 })}/>`,
    (node.isStack ? [8, 4] : []).map(
      (shift) =>
        markup`<rect class="stack"${attributes({ ...around({ x: shift, y: -shift }, width, height), rx: height * 0.22 })}/>`,
    ),
    shape && markup`<rect${attributes(shape)}/>`,
    iconSize > 0 && iconFigure(display, 'i', iconSize, node.isCompound, imageNamed),
    textArg(display, 'i2', 0) &&
      markup`<g transform="translate(${-body.x - 2} ${body.y + 2})">${iconFigure(display, 'i2', 18, false, imageNamed)}</g>`,
    markup`<text class="label" y="${15 - body.y}">${node.label}</text>`,
    figures.noteLinesOf(display, body).map(({ text, ...line }) => markup`<text${attributes(line)}>${text}</text>`),
  ];
  const classes = ['node', node.isInherited && 'inherited', node.isUncertain && 'uncertain'].filter(Boolean).join(' ');
  return markup`<g class="${classes}" transform="translate(${center.x} ${center.y})">${parts}</g>`;
}

function linkFigure(placed: SceneLink): Html {
  const { link, port } = placed;
  const points = placed.points.map(({ x, y }) => ({ x: Math.round(x * 10) / 10, y: Math.round(y * 10) / 10 }));
  const { width, dashes, color } = figures.lineOf(placed);
  const note = textArg(link.display, 't', 0);
  const parts = [
    markup`<title>${link.tooltip}</title><path class="line" d="${figures.pathThrough(points)}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`,
    !link.isTwoWay &&
      width > 0 &&
      markup`<path d="${figures.arrowheadOf(points, width).replace(/(\.\d)\d+/g, '$1')}"/>`,
    port &&
      markup`<circle cx="${port.x}" cy="${port.y}" r="2.5"/><text${attributes(figures.portLabelOf(port))}>${port.name}</text>`,
    note && markup`<text${attributes(figures.linkNoteOf(placed))}>${note}</text>`,
  ];
  return markup`<g class="link"${attributes({ style: color && { color } })}>${parts}</g>\n`;
}
