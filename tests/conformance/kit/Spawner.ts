import { type Message, ModuleType, SimpleModule } from 'simwright';

export class Spawner extends SimpleModule {
  override handleMessage(message: Message): void {
    if (message.arrivedOn('done')) {
      this.send(message, 'out');
      return;
    }
    const session = ModuleType.get('kit.Session').createScheduleInit('session', this.getParentModule()!);
    this.sendDirect(message, session, 'in');
  }
}
