import { type Message, registerSignal, SimpleModule, simTime } from 'simwright';

const age = registerSignal('age');
const received = registerSignal('received');

export class Sink extends SimpleModule {
  override handleMessage(message: Message): void {
    this.emit(age, simTime().minus(message.getCreationTime()));
    this.emit(received, message);
    message.dispose();
  }
}
