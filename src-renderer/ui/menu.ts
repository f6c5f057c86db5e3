export interface MenuItem {
  readonly label: string;
  readonly icon?: string;
  /** As shown; the menu does not bind it. */
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly checked?: boolean;
  run(): unknown;
}

export type MenuEntry = MenuItem | 'separator';
