import { inject, type InjectionKey, shallowReactive } from 'vue';

export interface ProjectImage {
  readonly url: string;
  readonly width: number;
  readonly height: number;
}

/** Reactive: `undefined` until the picture has arrived, and for good if the project has none of that name. */
export type ImageLookup = (name: string) => ProjectImage | undefined;

export const imagesKey: InjectionKey<ImageLookup> = Symbol('images');

export function useImages(): ImageLookup {
  return inject(imagesKey, () => undefined);
}

/** Asks `fetch` once per name. A picture that is missing or damaged leaves the built-in icon in place. */
export function createImageLookup(fetch: (name: string) => Promise<string | undefined>): ImageLookup {
  const loaded = shallowReactive(new Map<string, ProjectImage>());
  const asked = new Set(['']);

  async function load(name: string): Promise<void> {
    const url = await fetch(name);
    if (!url) return;
    const image = Object.assign(new Image(), { src: url });
    await image.decode();
    loaded.set(name, { url, width: image.naturalWidth, height: image.naturalHeight });
  }

  return (name) => {
    if (!asked.has(name)) load(name).catch(() => undefined);
    asked.add(name);
    return loaded.get(name);
  };
}
