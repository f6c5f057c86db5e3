import type { ChannelDecl } from './ast.ts';
import { Properties } from './properties.ts';

/** The built-in type of a channel that names none: the simplest one that has the parameters it sets. */
export function impliedChannelType(channel: ChannelDecl): string {
  if (channel.params.length === 0) return 'ned.IdealChannel';
  const onlyDelays = channel.params.every(({ name }) => name.text === 'delay' || name.text === 'disabled');
  return onlyDelays ? 'ned.DelayChannel' : 'ned.DatarateChannel';
}

/** Whether its connection replaces any that the gates already have. */
export function reconnects(channel: ChannelDecl): boolean {
  return Properties.none.mergedWith(channel.properties).isOn('reconnect');
}
