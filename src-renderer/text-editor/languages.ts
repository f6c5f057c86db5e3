import type { Extension } from '@codemirror/state';

const script = (typescript: boolean) => async () =>
  (await import('@codemirror/lang-javascript')).javascript({ typescript });

const loaders: [RegExp, () => Promise<Extension>][] = [
  [/\.ned$/i, async () => (await import('./nedLanguage.ts')).ned],
  [/\.ini$/i, async () => (await import('./iniLanguage.ts')).ini],
  [/\.msg$/i, async () => (await import('./msgLanguage.ts')).msg],
  [/\.test$/i, async () => (await import('./testLanguage.ts')).test],
  [/\.m?ts$/i, script(true)],
  [/\.(m?js|json)$/i, script(false)],
];

export async function languageOf(path: string): Promise<Extension> {
  return (await loaders.find(([pattern]) => pattern.test(path))?.[1]()) ?? [];
}
