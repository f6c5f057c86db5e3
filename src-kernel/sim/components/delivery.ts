import type { Message } from '../messages/message.ts';
import type { ComponentClass } from './componentCore.ts';
import type { SimpleModule } from './simpleModule.ts';

export type Delivery = (module: SimpleModule, message: Message) => unknown;

const deliveries = new WeakMap<ComponentClass, Delivery>();
let made = 0;

/**
 * A function that calls `handleMessage()`, for one class alone. V8 learns types per function, so code that many classes
 * inherit would look up every field and method by name. Here it meets one class of module and, by reading the envelope,
 * the few classes of message that this one gets, and it compiles the inherited code again for just those.
 */
export function deliveryTo(componentClass: ComponentClass): Delivery {
  let delivery = deliveries.get(componentClass);
  if (delivery === undefined) {
    // Functions of the same text would share what V8 has learnt.
    const text = `return function deliver${made++}(module, message) {
      const envelope = message._envelope;
      module.handleMessage(message);
      return envelope;
    }`;
    deliveries.set(componentClass, (delivery = (new Function(text) as () => Delivery)()));
  }
  return delivery;
}
