import type { Engine } from '../../sim/engine.ts';
import { Message } from '../../sim/messages/message.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { blankMessage } from './messageFields.ts';
import { ValueReader } from './valueReader.ts';
import { ValueWriter, type WireContext } from './valueWriter.ts';

/**
 * A received message sets fields that are otherwise constant, and has a large id. If V8 learnt that only from the first
 * one, it would throw the compiled event loop and model away, and compile them again.
 */
export function rehearseCrossing(engine: Engine, context: WireContext): void {
  const writer = new ValueWriter(new ByteWriter(), context);
  const reader = new ValueReader(new ByteReader(), context, engine);
  engine.enter(() => {
    const message = blankMessage(Message, engine);
    message._envelope.id = Number.MAX_SAFE_INTEGER;
    writer.writeWhole(message);
    reader.input.begin(writer.out.take());
    reader.readWhole();
  });
}
