import type { DesktopBridge } from '../../src-main/contract/desktop.ts';

/** Present in the Electron window only. */
export const desktop = (window as { simwrightDesktop?: DesktopBridge }).simwrightDesktop;
