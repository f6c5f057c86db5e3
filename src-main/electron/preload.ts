import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '../contract/desktop.ts';

const bridge: DesktopBridge = {
  setMenus: (menus) => ipcRenderer.send('menus', menus),
  onCommand: (listener) =>
    void ipcRenderer.on('command', (_event, command: string, path?: string) => listener(command, path)),
  chooseFolder: () => ipcRenderer.invoke('chooseFolder'),
};

contextBridge.exposeInMainWorld('simwrightDesktop', bridge);
