import { join } from 'node:path';
import { app, BrowserWindow, dialog, Menu, nativeTheme, type WebFrameMain } from 'electron';
import type { NativeMenu } from '../contract/desktop.ts';
import { bundledInstallation, startBackendProcess } from './backendProcess.ts';
import { menuTemplate } from './menuTemplate.ts';
import { shellArguments } from './shellArguments.ts';

const given = shellArguments(process.argv, app.isPackaged);
/** What the system has asked to open, and who opens it once the page listens. */
const requests = { waiting: given.path ? [given.path] : [], open: undefined as ((path?: string) => void) | undefined };

function requestOpen(path: string | undefined): void {
  if (requests.open) requests.open(path);
  else if (path) requests.waiting.push(path);
}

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
    // The page sends its menus once it takes commands.
    requests.open = (path) => {
      if (window.isDestroyed()) return;
      if (window.isMinimized()) window.restore();
      window.focus();
      if (path) webContents.send('command', 'folder.openPath', path);
    };
    requests.waiting.splice(0).forEach(requests.open);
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
      // In memory: the page keeps nothing, and a cache on disk would hold its address, token included.
      partition: 'simwright',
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
  // A Mac tells which file was double-clicked just before this.
  await app.whenReady();
  const args = [given.port, requests.waiting.shift()].filter((word) => word !== undefined);
  const backend = startBackendProcess(args, app.isPackaged ? bundledInstallation(process.resourcesPath) : undefined);
  let isQuitting = false;
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    isQuitting = true;
    event.preventDefault();
    void backend.stop().then(() => app.exit());
  });
  await openWindow(await backend.url);
  const cause = await backend.ended;
  // The window stays, so that the user can copy text out of it.
  if (!isQuitting) dialog.showErrorBox("Simwright's backend has stopped", `Please start Simwright again.\n\n${cause}`);
}

// This would overrule the switch, without which Chromium does not start as root or on some Linux systems.
if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
Menu.setApplicationMenu(null);
app.on('open-file', (event, path) => {
  event.preventDefault();
  requestOpen(path);
});
// The path travels as data, since Chromium rearranges the second command line.
app.on('second-instance', (_event, _argv, _folder, data) => requestOpen((data as { path?: string }).path));

// Each double-clicked file starts the packaged app anew. Each `simwright ide` gets a window of its own.
if (app.isPackaged && !app.requestSingleInstanceLock({ path: given.path })) app.quit();
else {
  // Not awaited: Electron becomes ready only once this module has been evaluated.
  main().catch((error: Error) => {
    dialog.showErrorBox('Simwright could not start', error.message);
    app.exit(1);
  });
}
