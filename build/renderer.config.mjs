import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { root } from './paths.mjs';

/** The Vite settings of the page that both the Electron window and a browser load. */
export default {
  root: join(root, 'src-renderer'),
  // The page is served below the session's token.
  base: './',
  plugins: [vue()],
  worker: { format: 'es' },
  build: {
    outDir: join(root, 'out/electron/renderer'),
    emptyOutDir: true,
    target: 'es2023',
    minify: true,
    // The page's content security policy takes no fonts from data: addresses.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    rollupOptions: { input: join(root, 'src-renderer/index.html') },
  },
};
