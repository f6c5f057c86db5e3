// Installs a Chromium if there is none, so that no test has to wait for that.
import { getChromium } from './chromium.mjs';

console.log(`Browser tests use ${getChromium()}`);
