import { MAX_GATE_VECTOR_SIZE, slotOfGateId } from '../../network/gateLayout.ts';
import type { GateNode } from '../../network/gateNode.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import type { Engine } from '../engine.ts';
import { ModelError } from '../errors.ts';
import type { Envelope } from '../messages/envelope.ts';
import { Route } from '../sending/route.ts';
import type { Path } from '../sending/path.ts';
import { NO_ROUTES, routeIn, slotFor, withRoomFor } from '../sending/routeTable.ts';
import { type ComponentClass, ComponentCore } from './componentCore.ts';
import type { Delivery } from './delivery.ts';
import { type Gate, gateOf } from './gate.ts';
import type { Module } from './module.ts';
import { ModuleState } from './moduleState.ts';
import type { Process } from './process.ts';
import type { SimpleModule } from './simpleModule.ts';

export function coreOf(node: ModuleNode): ModuleCore {
  return node.runtime as ModuleCore;
}

export class ModuleCore extends ComponentCore<Module> implements Path {
  readonly node: ModuleNode;
  readonly id: number;
  state: ModuleState;
  /** The component, once it takes messages through `handleMessage()`. */
  handler: SimpleModule | undefined = undefined;
  deliver: Delivery | undefined = undefined;
  process: Process | undefined = undefined;
  /** Most modules have at most two routes, and spare the table's cache misses. With a third, only the table counts. */
  firstRoute: Route | undefined = undefined;
  secondRoute: Route | undefined = undefined;
  private firstGateId = -1;
  private secondGateId = -1;
  routes = NO_ROUTES;
  private routesInTable = 0;

  constructor(engine: Engine, node: ModuleNode, componentClass: ComponentClass) {
    super(engine, componentClass);
    this.node = node;
    this.id = node.id;
    this.state = this.isSimple ? ModuleState.uninitialized : ModuleState.compound;
  }

  /** Its class decides, since a compound NED type may have a `SimpleModule` as its `@class`. */
  get isSimple(): boolean {
    return 'scheduleAt' in this.componentClass.prototype;
  }

  get ifAlive(): ModuleCore | undefined {
    return this.state === ModuleState.deleted ? undefined : this;
  }

  /** From now on it takes no messages. */
  stop(state: ModuleState.halted | ModuleState.deleted): void {
    this.state = state;
    this.engine.hasDeadEnds = true;
  }

  /** An event for a module that is not simply handling messages. */
  resume(event: Envelope): void {
    if (this.state === ModuleState.active) return this.process!.resume(event);
    throw new ModelError(
      'The module got a message before it was initialized. Call callInitialize() after creating it.',
    );
  }

  findGate(id: number): Gate | undefined {
    const gate = this.node.gateById(id);
    return gate && gateOf(gate);
  }

  /** Quick for a gate that has been sent on. */
  gate(id: number): Gate {
    const route = this.knownRoute(id);
    if (route === undefined) return gateOf(this.gateWithId(id));
    return (route.start ??= gateOf(this.gateWithId(id)));
  }

  /** Whether a vector is long enough for the index is left to whoever uses the id. */
  gateId(name: string, index = -1): number {
    const half = this.node.gateLayout.half(name);
    if (half !== undefined) {
      if (!half.spec.isVector && index === -1) return half.baseId;
      if (half.spec.isVector && (index & MAX_GATE_VECTOR_SIZE) === index) return half.baseId + index;
    }
    return this.node.gate(name, index).id;
  }

  gateWithId(id: number): GateNode {
    const gate = this.node.gateById(id);
    if (gate) return gate;
    const half = this.node.gateLayout.halves[slotOfGateId(id)];
    if (half?.spec.isVector) return this.node.gate(half.name, id - half.baseId);
    throw new ModelError(`${this.fullPath} has no gate with the id ${id}.`);
  }

  gateIsNamed(id: number, name: string, index: number | undefined): boolean {
    const half = id < 0 ? undefined : this.node.gateLayout.halves[slotOfGateId(id)];
    return half?.name === name && (index === undefined || id - half.baseId === index);
  }

  routeFrom(gateId: number): Route {
    const route = this.knownRoute(gateId);
    return route !== undefined ? route : this.findRoute(gateId);
  }

  // A module is the `Path` of its own timers, which spares each of them a cache miss.
  get sender(): ModuleCore {
    return this;
  }

  get senderGateId(): number {
    return -1;
  }

  get target(): ModuleCore {
    return this;
  }

  get arrivalGateId(): number {
    return -1;
  }

  override release(): void {
    this.process?.abandon();
    super.release();
  }

  private knownRoute(gateId: number): Route | undefined {
    let route: Route | undefined;
    if (this.routesInTable !== 0) route = routeIn(this.routes, gateId);
    else if (gateId === this.firstGateId) route = this.firstRoute;
    else if (gateId === this.secondGateId) route = this.secondRoute;
    return route !== undefined && route.version === this.engine.routesVersion ? route : undefined;
  }

  private findRoute(gateId: number): Route {
    'no inline';
    const gate = this.gateWithId(gateId);
    if (!gate.isOutput) throw new ModelError(`Cannot send on ${gate.fullName}, which is an input gate.`);
    if (!gate.next) throw new ModelError(`Cannot send on ${gate.fullName}, which is not connected.`);
    if (gate.previous)
      throw new ModelError(`Cannot send on ${gate.fullName}: its path starts at ${gate.pathStart.fullPath}.`);
    const route = new Route(gate, this.engine);
    this.keep(route);
    return route;
  }

  private keep(route: Route): void {
    const gateId = route.senderGateId;
    if (this.routesInTable !== 0) this.putInTable(route);
    else if (this.firstRoute === undefined || gateId === this.firstGateId) {
      this.firstGateId = gateId;
      this.firstRoute = route;
    } else if (this.secondRoute === undefined || gateId === this.secondGateId) {
      this.secondGateId = gateId;
      this.secondRoute = route;
    } else {
      for (const each of [this.firstRoute, this.secondRoute, route]) this.putInTable(each);
      this.firstRoute = this.secondRoute = undefined;
    }
  }

  private putInTable(route: Route): void {
    const gateId = route.senderGateId;
    if (routeIn(this.routes, gateId) === undefined) this.routes = withRoomFor(this.routes, ++this.routesInTable);
    this.routes[slotFor(this.routes, gateId)] = route;
  }
}
