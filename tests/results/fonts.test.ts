import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, simwright } from '../support/product.ts';
import { runHeader } from './fixtures.ts';

// DejaVu Sans lacks this letter and DejaVu Serif has it, so no font of the machine is needed.
const LETTER = '𝐀';
const otherFont = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSerif-Bold.ttf');

test.runIf(process.platform === 'linux')('a figure takes missing characters from installed fonts, or warns', () => {
  const cwd = folderWith({ 'a.sca': `${runHeader('A', 0)}scalar m "x ${LETTER} & y" 1\n` });
  const env = { ...process.env, HOME: cwd, XDG_DATA_HOME: cwd, XDG_DATA_DIRS: cwd };
  const draw = (name) => {
    const { stderr } = simwright(['results', 'chart', 'a.sca', '-o', name], { cwd, env });
    return { stderr, text: readFileSync(join(cwd, name), 'latin1') };
  };
  const bare = draw('f.png');
  expect(bare.stderr).toContain(`No font on this machine has ${LETTER}.`);

  mkdirSync(join(cwd, 'fonts'));
  copyFileSync(join(cwd, 'a.sca'), join(cwd, 'fonts/a-broken.ttf'));
  copyFileSync(otherFont, join(cwd, 'fonts/other.ttf'));
  const [png, pdf] = [draw('f.png'), draw('f.pdf')];
  expect([png.stderr, pdf.stderr, png.text === bare.text]).toEqual(['', '', false]);
  expect(pdf.text).toContain('+DejaVuSerif-Bold');
});
