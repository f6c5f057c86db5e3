const isMac = /Mac|iPad/.test(navigator.platform);

/** A browser keeps these for itself, so a command that has one should have a second shortcut too. */
const keptByBrowsers = new Set(['Mod+N', 'Mod+W', 'Mod+T', 'Mod+Shift+T', 'Ctrl+PageDown', 'Ctrl+PageUp']);

function parse(shortcut: string): { key: string; ctrl: boolean; meta: boolean; alt: boolean; shift: boolean } {
  const parts = shortcut.split('+');
  const has = (modifier: string): boolean => parts.includes(modifier);
  const ctrl = has('Ctrl') || (has('Mod') && !isMac);
  return { key: parts.at(-1)!, ctrl, meta: has('Mod') && isMac, alt: has('Alt'), shift: has('Shift') };
}

/** Shortcuts read `Mod+Shift+P` or `F5`. `Mod` is Cmd on a Mac and Ctrl elsewhere. */
export function matchesShortcut(shortcut: string, event: KeyboardEvent): boolean {
  const { key, ctrl, meta, alt, shift } = parse(shortcut);
  if (ctrl !== event.ctrlKey || meta !== event.metaKey || alt !== event.altKey || shift !== event.shiftKey)
    return false;
  // Option on a Mac, and layouts without Latin letters, give a character that no shortcut names.
  const pressed = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^(Key|Digit)/, '');
  return pressed.toLowerCase() === key.toLowerCase();
}

/** Whether a text field has its own use for the keys, such as undoing what was typed in it. */
export function isForTextField(event: KeyboardEvent): boolean {
  const isInField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  return isInField && ['Mod+Z', 'Mod+Shift+Z', 'Mod+Y'].some((keys) => matchesShortcut(keys, event));
}

export function usableShortcut(shortcuts: readonly string[], isDesktop: boolean): string | undefined {
  return shortcuts.find((shortcut) => isDesktop || !keptByBrowsers.has(shortcut));
}

export function formatShortcut(shortcut: string): string {
  const { key, ctrl, meta, alt, shift } = parse(shortcut);
  const parts = isMac
    ? [ctrl && '⌃', alt && '⌥', shift && '⇧', meta && '⌘']
    : [ctrl && 'Ctrl+', shift && 'Shift+', alt && 'Alt+'];
  return parts.filter(Boolean).join('') + key.replace(/^Arrow/, '');
}
