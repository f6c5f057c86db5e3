import { createApp } from 'vue';
import { InputError } from '../src-kernel/lang/diagnostic.ts';
import './ui/base.css';
import { features } from './features.ts';
import { Connection } from './workbench/backend.ts';
import { activateLayout } from './workbench/layoutCommands.ts';
import WorkbenchShell from './workbench/shell/WorkbenchShell.vue';
import { createWorkbench, workbenchKey } from './workbench/workbench.ts';

async function start(): Promise<void> {
  const connection = new Connection(location.href);
  connection.superseded.on(() => location.reload());
  const workbench = await createWorkbench(connection);
  const { commands, dock, notifications, overlays, storage } = workbench;

  const app = createApp(WorkbenchShell).provide(workbenchKey, workbench);
  app.config.errorHandler = (error) => notifications.error(error);
  addEventListener('unhandledrejection', (event) => {
    if (event.reason instanceof InputError) event.preventDefault();
    notifications.error(event.reason);
  });
  // Dialogs and views are fetched on their first use, and the browser would only name a file.
  addEventListener('vite:preloadError', ({ payload }) => {
    if (!connection.isOnline.value) payload.message = 'This needs the backend. Once it is back, reload the page.';
  });
  addEventListener('keydown', (event) => overlays.dialogs.length === 0 && commands.handleKey(event));
  addEventListener('pointerdown', () => (dock.focusWanted.value = undefined), { capture: true });
  addEventListener('beforeunload', () => void storage.flush());

  for (const activate of [...features, activateLayout]) app.runWithContext(() => activate(workbench));
  app.mount('#app');
}

start().catch((error: Error) => {
  document.body.textContent = `Simwright could not start. ${error.message}`;
  throw error;
});
