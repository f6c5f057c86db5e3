import { computed, type ComputedRef, type Ref, ref, watchSyncEffect } from 'vue';
import type { Storage } from './storage.ts';

const tokens = {
  surface: 'surface',
  panel: 'surface-panel',
  raised: 'surface-raised',
  hover: 'hover',
  selected: 'selected',
  border: 'border',
  borderStrong: 'border-strong',
  grid: 'grid',
  text: 'text',
  textMuted: 'text-muted',
  textFaint: 'text-faint',
  accent: 'accent',
  error: 'error',
  warning: 'warning',
  success: 'success',
  font: 'font-ui',
  monoFont: 'font-mono',
} as const;

const seriesCount = 8;

export type ThemeColors = Readonly<Record<keyof typeof tokens, string>> & { readonly series: readonly string[] };

export interface Theme {
  readonly preference: Ref<'system' | 'light' | 'dark'>;
  readonly isDark: ComputedRef<boolean>;
  /** The values of tokens.css, for canvases. Watch it to repaint. */
  readonly colors: ComputedRef<ThemeColors>;
}

export function createTheme(storage: Storage): Theme {
  const preference: Theme['preference'] = storage.ref('theme', 'system', 'user');
  const query = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(query.matches);
  query.addEventListener('change', () => (systemIsDark.value = query.matches));
  const isDark = computed(() => (preference.value === 'system' ? systemIsDark.value : preference.value === 'dark'));

  const applied = ref('');
  watchSyncEffect(() => (applied.value = document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'));

  const colors = computed(() => {
    void applied.value;
    const style = getComputedStyle(document.documentElement);
    const read = (token: string): string => style.getPropertyValue(`--${token}`).trim();
    return {
      ...Object.fromEntries(Object.entries(tokens).map(([name, token]) => [name, read(token)])),
      series: Array.from({ length: seriesCount }, (_, index) => read(`series-${index + 1}`)),
    } as unknown as ThemeColors;
  });
  return { preference, isDark, colors };
}
