// The application's icons, drawn from the logo. Both container formats take PNG pictures as they are.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { root } from '../paths.mjs';
import { load } from '../runtime.mjs';

const logo = readFileSync(join(root, 'src-renderer/ui/logo.svg'), 'utf8');
// macOS expects a tenth of the picture to be empty on each side.
const logoForMac = logo.replace('viewBox="0 0 32 32"', 'viewBox="-4 -4 40 40"');

const png = (svg, size) => new Resvg(svg, { fitTo: { mode: 'width', value: size } }).render().asPng();

function ico(sizes) {
  const pictures = sizes.map((size) => png(logo, size));
  const directory = Buffer.alloc(6 + 16 * sizes.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(sizes.length, 4);
  let offset = directory.length;
  pictures.forEach(({ length }, index) => {
    const entry = directory.subarray(6 + 16 * index);
    const [side, planes, bitsPerPixel] = [sizes[index] % 256, 1, 32];
    entry.set([side, side, 0, 0, planes, 0, bitsPerPixel, 0]);
    entry.writeUInt32LE(length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += length;
  });
  return Buffer.concat([directory, ...pictures]);
}

function icns(sizeByType) {
  function chunk(type, content) {
    const whole = Buffer.concat([Buffer.from(type), Buffer.alloc(4), content]);
    whole.writeUInt32BE(whole.length, 4);
    return whole;
  }
  const pictures = Object.entries(sizeByType).map(([type, size]) => chunk(type, png(logoForMac, size)));
  return chunk('icns', Buffer.concat(pictures));
}

/** Writes them under the names that electron-builder looks for. */
export async function writeIcons(folder) {
  await initWasm(readFileSync(load.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  mkdirSync(join(folder, 'icons'), { recursive: true });
  const sizes = [16, 24, 32, 48, 64, 128, 256];
  for (const size of [...sizes, 512]) writeFileSync(join(folder, `icons/${size}x${size}.png`), png(logo, size));
  writeFileSync(join(folder, 'icon.ico'), ico(sizes));
  writeFileSync(join(folder, 'icon.icns'), icns({ ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 }));
}
