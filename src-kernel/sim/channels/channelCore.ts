import type { ChannelNode } from '../../network/channelNode.ts';
import { type ComponentClass, ComponentCore } from '../components/componentCore.ts';
import type { Engine } from '../engine.ts';
import type { Channel } from './channel.ts';

export function channelCoreOf(node: ChannelNode): ChannelCore {
  return node.runtime as ChannelCore;
}

export class ChannelCore extends ComponentCore<Channel> {
  readonly node: ChannelNode;

  constructor(engine: Engine, node: ChannelNode, componentClass: ComponentClass) {
    super(engine, componentClass);
    this.node = node;
  }
}
