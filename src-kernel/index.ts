// What models import as `simwright`. Everything here must keep working in later releases.
export { type Diagnostic, InputError } from './lang/diagnostic.ts';
export { DisplayString } from './lang/display/displayString.ts';
export type { Properties, Property } from './lang/ned/properties.ts';
export { XmlElement } from './lang/xml/element.ts';
export type { ObjectData } from './lang/expression/objectValue.ts';
export type { Par } from './network/par.ts';

export { DatarateChannel, DelayChannel, IdealChannel, MessageSentValue } from './sim/channels/builtIn.ts';
export { Channel, type ChannelResult } from './sim/channels/channel.ts';
export { Component } from './sim/components/component.ts';
export { ChannelType, ModuleType, type ParameterValues } from './sim/components/componentTypes.ts';
export { Gate } from './sim/components/gate.ts';
export { Module } from './sim/components/module.ts';
export type { NedDeclarations, NedTypeName, ParName } from './sim/components/nedNames.ts';
export type { Activity } from './sim/components/process.ts';
export { type GateRef, SimpleModule } from './sim/components/simpleModule.ts';
export { SimulationError } from './sim/failure.ts';
export { ev } from './sim/log.ts';
export { describeFields, type EnumDescriptor, type FieldDescriptor } from './sim/messages/describeFields.ts';
export * as msgRuntime1 from './sim/messages/msgRuntime.ts';
export { Message } from './sim/messages/message.ts';
export { Packet } from './sim/messages/packet.ts';
export { type ModelChange, POST_MODEL_CHANGE, PRE_MODEL_CHANGE } from './sim/signals/modelChange.ts';
export {
  getSignalName,
  type Listener,
  registerSignal,
  type SignalCallback,
  type SignalId,
  type SignalValue,
  TimestampedValue,
} from './sim/signals/signal.ts';
export { getSimulation, simTime, type Simulation, type StopReason } from './sim/simulation.ts';
export { SimTime, type Time, type TimeUnit } from './sim/time/simTime.ts';

export { checkAndCast } from './library/checkAndCast.ts';
export { FSM, type FSMState } from './library/fsm.ts';
export { type Matchable, MatchExpression, PatternMatcher } from './library/matching.ts';
export { OutVector } from './library/outVector.ts';
export { type Comparator, PacketQueue, Queue } from './library/queue.ts';
export { snapshot } from './library/snapshot.ts';
export { Topology } from './library/topology.ts';
export type { TopologyLink, TopologyNode } from './library/topologyGraph.ts';
export * from './library/variates.ts';
export { watch } from './library/watch.ts';
export {
  NumericResultFilter,
  NumericResultRecorder,
  type RecorderSite,
  ResultFilter,
  ResultRecorder,
} from './stats/signals/custom.ts';
export type { ResultAttributes } from './stats/sinks.ts';

export { createSimulation, type SimulationOptions } from './runner/embed.ts';
export type { MemoryResults, RecordedVector } from './record/memoryResults.ts';
export { convertUnit, type Quantity } from './lang/units/units.ts';
export { type Config, type ConfigOption, defineOption, type OptionDefinition } from './plugins/config.ts';
export { defineNedFunction, type NedContext, type NedFunction, type NedValue } from './plugins/nedFunction.ts';
export {
  ParsimCommunications,
  type ParsimEndpoint,
  type ParsimLink,
  ParsimLookahead,
  type ParsimPartition,
  ParsimSynchronizer,
} from './plugins/parallel.ts';
export {
  type ConfigSections,
  ConfigurationSource,
  OutputScalarManager,
  OutputVectorManager,
  type SampleRecorder,
  SnapshotManager,
  UserInterface,
} from './plugins/plugin.ts';
export { RealTimeScheduler, Scheduler } from './plugins/scheduler.ts';

export type { RngStream } from './random/configuredRngs.ts';
export { LCG32 } from './random/lcg32.ts';
export * as math from './random/math/index.ts';
export { MersenneTwister } from './random/mersenneTwister.ts';
export { Rng } from './random/rng.ts';
export { type CellInfo, DensityEstBase } from './stats/densityEstBase.ts';
export { AccuracyDetection, TransientDetection } from './stats/detection.ts';
export { ADByStddev, TDExpandingWindows } from './stats/detectors.ts';
export { DoubleHistogram, Histogram, type HistogramMode, LongHistogram } from './stats/histogram.ts';
export { type DivisionRule, KSplit, type SplitCriterion } from './stats/kSplit.ts';
export type { KSplitCell } from './stats/kSplitTree.ts';
export { PSquare } from './stats/pSquare.ts';
export { Statistic } from './stats/statistic.ts';
export { StdDev, WeightedStdDev } from './stats/stdDev.ts';
export { type CellLayout, VarHistogram } from './stats/varHistogram.ts';
