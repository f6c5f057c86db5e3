import { parseDisplayTags, printDisplayTags, substituteParameters } from '../lang/display/displayString.ts';
import { Queue } from '../library/queue.ts';
import { attempt } from '../library/snapshot.ts';
import { watchesOf } from '../library/watch.ts';
import type { ComponentNode } from '../network/componentNode.ts';
import type { GateNode } from '../network/gateNode.ts';
import type { ModuleNode } from '../network/moduleNode.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import type { Engine } from '../sim/engine.ts';
import { flightsIn, leadingGate, linkIdOf, nodeIn, returnGate } from './flights.ts';
import { channelRef, gateRef } from './inspect/components.ts';
import { namedBy } from './modulePattern.ts';
import type { Breakpoint, LevelLink, LevelNode, Picture } from './protocol.ts';
import type { Take } from './take.ts';

const MOST_NODES = 5000;
const MOST_LINKS = 15_000;

/** A volatile parameter is left alone, since reading it may draw a random number. */
function parameterValue(node: ComponentNode, name: string): string | number | boolean | undefined {
  const par = node.findPar(name) ?? node.parent?.findPar(name);
  const value = par?.isSet() && !par.isExpression() ? par.read() : undefined;
  return typeof value === 'object' ? undefined : value;
}

/** Of the queue, array, map or set in the module that has that name, or sits in a field of that name. */
function queueLength(core: ComponentCore, name: string): string {
  for (const watch of watchesOf(core)) {
    const value = attempt(watch.read);
    if (value instanceof Queue && (watch.name === name || value.getName() === name)) return `${value.getLength()}`;
    if (watch.name === name && Array.isArray(value)) return `${value.length}`;
    if (watch.name === name && (value instanceof Map || value instanceof Set)) return `${value.size}`;
  }
  return '';
}

/** The display string with `$parameter` filled in, and with the length of the queue in place of its name. */
function lookOf(node: ComponentNode | undefined): string {
  const core = node?.runtime as ComponentCore | undefined;
  const text = core?.displayText ?? '';
  if (!/\$|q=/.test(text)) return text;
  const fill = (arg: string): string => substituteParameters(arg, (name) => parameterValue(node!, name));
  return printDisplayTags(
    parseDisplayTags(text).map(({ name, args }) => ({
      name,
      args: name === 'q' ? [queueLength(core!, args[0])] : args.map(fill),
    })),
  );
}

function describeNode({
  id,
  fullName,
  name,
  type,
  isVector,
  index,
  vectorSize,
  submoduleCount,
}: ModuleNode): LevelNode {
  const element = isVector ? { vector: name, index, size: vectorSize } : undefined;
  return { id, name: fullName, type: type.name, isCompound: type.kind !== 'simple' || submoduleCount > 0, element };
}

interface Link {
  readonly id: string;
  readonly start: GateNode;
  /** Where the other direction starts. */
  readonly back?: GateNode;
}

interface Wiring {
  readonly links: readonly Link[];
  readonly omitted: number;
  readonly shape: string;
}

function wiringOf(level: ModuleNode, nodes: readonly ModuleNode[]): Wiring {
  const drawn = new Set([level, ...nodes]);
  const starts = [...drawn]
    .flatMap((node) =>
      node.gates.filter(({ isOutput, next }) => next && isOutput === (node !== level) && drawn.has(next.owner)),
    )
    .filter((gate) => leadingGate(gate) === gate);
  const links = starts.slice(0, MOST_LINKS).map((start) => ({ id: linkIdOf(start), start, back: returnGate(start) }));
  const shape = links.map(({ id, start, back }) => `${id}${back ? '=' : '>'}${linkIdOf(start.next!)}`).join();
  return { links, shape, omitted: starts.length - links.length };
}

function describeLink(level: ModuleNode, { id, start, back }: Link): LevelLink {
  const isTwoWay = back !== undefined;
  const ends = [start, start.next!];
  const nameOf = ({ fullName }: GateNode): string => (isTwoWay ? fullName.replace(/\$[io]/, '') : fullName);
  const [from, to] = ends.map((gate) => ({ node: gate.owner === level ? 0 : gate.owner.id, gate: nameOf(gate) }));
  const names = ends.map((gate) => (gate.owner === level ? nameOf(gate) : `${gate.owner.fullName}.${nameOf(gate)}`));
  const tooltip = names.join(isTwoWay ? ' <--> ' : ' --> ');
  return { id, from, to, isTwoWay, tooltip, ref: start.channel ? channelRef(start) : gateRef(start) };
}

interface Shown {
  readonly version: number;
  readonly shape: string;
  readonly looks: ReadonlyMap<string, string>;
}

/** Remembers the last picture, so that the next one need only hold what has changed. */
export class Pictures {
  private readonly wirings = new WeakMap<ModuleNode, Wiring & { routesVersion: number }>();
  /** Differs between processes, so that a version from an earlier one is never taken for known. */
  private shown: Shown = { version: process.pid * 2 ** 24, shape: '', looks: new Map() };

  /** A module that does not exist, as before its creation, gives way to the network. */
  of(take: Take, breakpoints: readonly Breakpoint[], moduleId: number, knownVersion: number): Picture | undefined {
    const { engine, position, lastEvent: latest } = take;
    const level = engine.network.module(moduleId) ?? engine.network.root;
    if (!level) return undefined;
    const nodes = level.submodules.slice(0, MOST_NODES);
    const { links, omitted, shape: linksShape } = this.linksIn(engine, level, nodes);
    const shape = `${level.id} ${nodes.map(({ id, name, index, submoduleCount }) => `${id}${name}${index}${submoduleCount > 0}`)} ${linksShape}`;
    const looks = new Map([
      ['0', lookOf(level)],
      ...nodes.map((node) => [`${node.id}`, lookOf(node)] as const),
      ...links.map(({ id, start, back }) => [id, lookOf(start.channel) || lookOf(back?.channel)] as const),
    ]);
    const known = knownVersion === this.shown.version && shape === this.shown.shape ? this.shown.looks : undefined;
    this.shown = { version: this.shown.version + 1, shape, looks };

    const place = (core: ComponentCore | undefined): number | undefined => nodeIn(level, core?.node);
    const marks = breakpoints
      .filter(({ kind, isEnabled }) => kind === 'module' && isEnabled)
      .map(({ module }) => namedBy(module));
    const trail: ModuleNode[] = [];
    for (let node: ModuleNode | undefined = level; node; node = node.parent) trail.unshift(node);
    return {
      version: this.shown.version,
      position,
      trail: trail.map(({ id, fullName }) => ({ id, name: fullName })),
      nedFile: level.type.file.source.path,
      structure: known
        ? undefined
        : {
            nodes: nodes.map(describeNode),
            links: links.map((link) => describeLink(level, link)),
            omitted: level.submoduleCount - nodes.length + omitted,
          },
      looks: known ? new Map([...looks].filter(([id, look]) => known.get(id) !== look)) : looks,
      ...flightsIn(engine, level, latest),
      calls: (latest?.calls ?? [])
        .map(({ from, to, text }) => ({ from: place(from) ?? 0, to: place(to) ?? 0, text }))
        .filter(({ from, to }) => from !== to),
      bubbles: (latest?.bubbles ?? [])
        .map(({ at, text }) => ({ node: place(at) ?? 0, text }))
        .filter(({ node }) => node !== 0),
      last: place(latest?.delivered?.path.target),
      next: place(take.canGoOn ? engine.nextEvent()?.target : undefined),
      failed: take.failure && place(engine.culprit),
      marked: nodes.filter((node) => marks.some((isNamed) => isNamed(node))).map(({ id }) => id),
    };
  }

  /** Any change to a connection raises the version of the routes. */
  private linksIn({ routesVersion }: Engine, level: ModuleNode, nodes: readonly ModuleNode[]): Wiring {
    const known = this.wirings.get(level);
    if (known?.routesVersion === routesVersion) return known;
    const wiring = { ...wiringOf(level, nodes), routesVersion };
    this.wirings.set(level, wiring);
    return wiring;
  }
}
