import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, nativeTheme, type WebFrameMain } from 'electron';
import type { NativeMenu } from '../contract/desktop.ts';
import { startBackendProcess } from './backendProcess.ts';
import { menuTemplate } from './menuTemplate.ts';

/** The window shows the backend's page and nothing else, and may do nothing that the page does not need. */
function confine({ webContents }: BrowserWindow, url: string): void {
  const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  webContents.session.setPermissionRequestHandler((_, permission, answer) => answer(isGranted(permission)));
  webContents.session.setPermissionCheckHandler((_, permission) => isGranted(permission));
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.url === url || event.preventDefault());
}

function serveBridge(window: BrowserWindow, url: string): void {
  const { webContents } = window;
  const isFromPage = ({ senderFrame }: { senderFrame: WebFrameMain | null }): boolean => senderFrame?.url === url;
  webContents.ipc.on('menus', (event, menus: NativeMenu[]) => {
    if (!isFromPage(event)) return;
    const template = menuTemplate(menus, (id) => webContents.send('command', id), process.platform === 'darwin');
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  });
  webContents.ipc.handle('chooseFolder', async (event) => {
    if (!isFromPage(event)) return undefined;
    return (await dialog.showOpenDialog(window, { properties: ['openDirectory', 'createDirectory'] })).filePaths[0];
  });
}

async function openWindow(url: string): Promise<void> {
  const window = new BrowserWindow({
    title: 'Simwright',
    width: 1440,
    height: 900,
    minWidth: 720,
    minHeight: 480,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#141619' : '#f0f2f5',
    webPreferences: {
      preload: join(import.meta.dirname, '../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // Its dictionaries would be downloaded.
      spellcheck: false,
    },
  });
  confine(window, url);
  serveBridge(window, url);
  // The backend has the layout and the unsaved text, so a crashed page loses nothing.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.webContents.reload();
  });
  window.webContents.on('will-prevent-unload', (event) => {
    const message = 'Your latest edits could not be kept, and are lost if you close the window.';
    const choice = dialog.showMessageBoxSync(window, { type: 'warning', message, buttons: ['Stay', 'Close'] });
    if (choice === 1) event.preventDefault();
  });
  await window.loadURL(url);
}

async function main(): Promise<void> {
  const backend = startBackendProcess(process.argv.slice(app.isPackaged ? 1 : 2));
  let isQuitting = false;
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    isQuitting = true;
    event.preventDefault();
    void backend.stop().then(() => app.exit());
  });
  const [url] = await Promise.all([backend.url, app.whenReady()]);
  await openWindow(url);
  const cause = await backend.ended;
  // The window stays, so that the user can copy text out of it.
  if (!isQuitting) dialog.showErrorBox("Simwright's backend has stopped", `Please start Simwright again.\n\n${cause}`);
}

app.enableSandbox();
Menu.setApplicationMenu(null);
// Not awaited: Electron becomes ready only once this module has been evaluated.
main().catch((error: Error) => {
  dialog.showErrorBox('Simwright could not start', error.message);
  app.exit(1);
});
