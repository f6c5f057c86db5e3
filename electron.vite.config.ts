import { defineConfig } from 'electron-vite';
import renderer from './build/renderer.config.mjs';

export default defineConfig({ renderer });
