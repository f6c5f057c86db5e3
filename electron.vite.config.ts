import { defineConfig } from 'electron-vite';
import renderer from './build/renderer.config.mjs';

export default defineConfig({
  main: {
    build: { outDir: 'out/electron/main', rollupOptions: { input: { index: 'src-main/electron/main.ts' } } },
  },
  preload: {
    build: {
      outDir: 'out/electron/preload',
      // A sandboxed preload script must be one CommonJS file.
      rollupOptions: { input: { index: 'src-main/electron/preload.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer,
});
