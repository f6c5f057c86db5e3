import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { create, type Font } from 'fontkit';

export interface Face {
  readonly file: string;
  readonly font: Font;
  /** Which face of its file it is, if that is a collection. */
  readonly member?: string;
}

const { resolve } = createRequire(import.meta.url);

/** It comes with the product, so a figure is the same on a desktop and on a cluster's bare node. */
const ownFace = (name: string): Face => facesIn(resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`))[0];

/** Sans-serif fonts for Chinese, Japanese and Korean on Linux, macOS and Windows. Finding one spares opening the rest. */
const LIKELY_FILE =
  /NotoSansCJK|SourceHanSans|wqy|DroidSansFallback|Hiragino|AppleSDGothic|Arial Unicode|msyh|YuGoth|malgun/i;
const UNUSUAL_STYLE = /bold|bd\.|black|heavy|light|thin|medium|italic|oblique|serif|mono/i;

/** Such characters are drawn as nothing, or by what comes before them. */
const INVISIBLE = /[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

/** DejaVu Sans, and for the characters of a text that it lacks, fonts of this machine. */
export class FigureFonts {
  readonly regular = ownFace('DejaVuSans');
  readonly bold = ownFace('DejaVuSans-Bold');
  readonly fallbacks: Face[] = [];
  /** The characters that no font has. */
  readonly missing: readonly string[];

  constructor(text: string) {
    let missing = [...new Set(text)].filter((char) => !INVISIBLE.test(char) && !has(this.regular, char));
    // The same character is drawn differently from one language to the next.
    const language = /\p{sc=Hiragana}|\p{sc=Katakana}/u.test(text) ? 'JP' : /\p{sc=Hangul}/u.test(text) ? 'KR' : 'SC';
    for (const file of missing.length > 0 ? installedFontFiles() : []) {
      const faces = facesIn(file);
      const face = faces.find(({ font }) => font.familyName?.endsWith(language)) ?? faces.at(0);
      if (!face || !missing.some((char) => has(face, char))) continue;
      this.fallbacks.push(face);
      missing = missing.filter((char) => !has(face, char));
      if (missing.length === 0) break;
    }
    this.missing = missing;
  }

  /** Cuts a text wherever the font changes. DejaVu's stretches have no `face`. */
  stretchesOf(text: string): { text: string; face?: Face }[] {
    const stretches: { text: string; face?: Face }[] = [];
    for (const char of text) {
      const last = stretches.at(-1);
      const face = has(this.regular, char) ? undefined : this.fallbacks.find((each) => has(each, char));
      if (last && last.face === face) last.text += char;
      else stretches.push({ text: char, face });
    }
    return stretches;
  }

  widthOf(text: string, size: number, isBold: boolean): number {
    return this.stretchesOf(text).reduce((width, { text, face: { font } = isBold ? this.bold : this.regular }) => {
      return width + (font.layout(text).advanceWidth * size) / font.unitsPerEm;
    }, 0);
  }
}

const has = ({ font }: Face, char: string): boolean => font.hasGlyphForCodePoint(char.codePointAt(0)!);

/** Those with plain outlines, which a PDF can embed. A file that is no font has none. */
function facesIn(file: string): Face[] {
  try {
    const opened = create(readFileSync(file));
    const faces: Face[] =
      'fonts' in opened
        ? opened.fonts.map((font) => ({ file, font, member: font.postscriptName ?? undefined }))
        : [{ file, font: opened }];
    return faces.filter(
      ({ font }) =>
        ('glyf' in font || 'CFF ' in font) && !('sbix' in font || 'COLR' in font) && font.characterSet.length > 0,
    );
  } catch {
    return [];
  }
}

function fontFolders(): string[] {
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA = '', XDG_DATA_HOME, XDG_DATA_DIRS } = process.env;
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')];
  if (process.platform === 'darwin') return ['/System', '/', homedir()].map((top) => join(top, 'Library/Fonts'));
  const shared = [
    XDG_DATA_HOME || join(homedir(), '.local/share'),
    ...(XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':'),
  ];
  return [join(homedir(), '.fonts'), ...shared.map((top) => join(top, 'fonts'))];
}

function installedFontFiles(): string[] {
  const files = fontFolders().flatMap((folder) => {
    try {
      const top = realpathSync(folder);
      return readdirSync(top, { recursive: true, encoding: 'utf8' }).map((name) => join(top, name));
    } catch {
      return [];
    }
  });
  const rank = (file: string): number =>
    (LIKELY_FILE.test(basename(file)) ? 0 : 1) + (UNUSUAL_STYLE.test(basename(file)) ? 2 : 0);
  return [...new Set(files)]
    .filter((file) => /\.(ttf|otf|ttc)$/i.test(file))
    .sort()
    .sort((a, b) => rank(a) - rank(b));
}
