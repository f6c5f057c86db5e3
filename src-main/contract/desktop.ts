export interface NativeMenuItem {
  readonly command: string;
  readonly label: string;
  /** In the workbench's notation, such as `Mod+S`. The page handles the keys; the menu only shows them. */
  readonly shortcut?: string;
  readonly enabled: boolean;
  readonly checked?: boolean;
}

export interface NativeMenu {
  readonly title: string;
  readonly groups: readonly (readonly NativeMenuItem[])[];
}

/** All that the Electron window adds to the page. */
export interface DesktopBridge {
  setMenus(menus: readonly NativeMenu[]): void;
  /** A menu's command, or one with the path of a file that the system wants opened. */
  onCommand(listener: (command: string, path?: string) => void): void;
  chooseFolder(): Promise<string | undefined>;
}
