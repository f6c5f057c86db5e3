import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { InputError, warningAt } from '../../src-kernel/lang/diagnostic.ts';
import type { Location } from '../../src-kernel/lang/source.ts';
import { kindOf, upFrom } from '../../src-kernel/project/folders.ts';
import type { Findings } from '../check/findings.ts';
import { findImage, MAX_IMAGE_BYTES } from '../editing/projectImages.ts';
import { Confinement } from '../workspace/confinement.ts';
import type { AnyType, Catalog, Entry } from './catalog.ts';
import { firstSentence, type LinkStyle, renderComment } from './commentMarkup.ts';
import { Comments, type DocLine } from './comments.ts';
import { code, type Content, type Html, markup } from './html.ts';

export interface SiteSettings {
  readonly root: string;
  /** Without it, tildes if any comment links to a type with one. */
  readonly links?: LinkStyle;
  /** The address of each C++ class's own documentation. */
  readonly classPages?: ReadonlyMap<string, string>;
}

/** What all pages share: links, rendered comments and pictures, each worked out once. */
export class Site {
  readonly comments: Comments;
  readonly linkStyle: LinkStyle;
  /** By their names in the site. */
  readonly images = new Map<string, Uint8Array>();
  private readonly confinement: Confinement;
  private readonly rendered = new Map<string, Html>();
  private readonly summaries = new Map<Html, Html>();
  private readonly icons = new Map<string, string | undefined>();
  private readonly imageFolders = new Map<string, string | undefined>();

  constructor(
    readonly catalog: Catalog,
    private readonly settings: SiteSettings,
    private readonly findings: Findings,
  ) {
    this.confinement = new Confinement(settings.root);
    for (const folder of catalog.nedFolders) this.confinement.allow(folder);
    this.comments = new Comments(this.confinement.confine, findings);
    const usesTildes = catalog.files.some(({ source: { text, path } }) =>
      text.matchAll(/(?<![~\w/])~([\w.]*\w)(?![\w(])/g).some(([, name]) => catalog.named(name, path)),
    );
    this.linkStyle = settings.links ?? (usesTildes ? 'tilde' : 'automatic');
  }

  /** A link if the type has a page, and otherwise its name. */
  link(type: AnyType | string | undefined, label = typeof type === 'object' ? type.name : type): Content {
    const entry = this.catalog.entryOf(type);
    return entry ? markup`<a href="${entry.page}">${label}</a>` : label;
  }

  classLink(name: string): Content {
    const address = this.settings.classPages?.get(name);
    return address ? markup`<a href="${address}">${code(name)}</a>` : code(name);
  }

  /** The comment of a declaration. Its links to `ownPage` would lead nowhere. */
  comment(declaration: Location, ownPage?: string): Html {
    const key = `${declaration.source.path} ${declaration.from}`;
    if (!this.rendered.has(key))
      this.rendered.set(key, this.render(this.comments.of(declaration), declaration.source.path, ownPage));
    return this.rendered.get(key)!;
  }

  description({ type, page }: Entry): Html {
    return this.comment(type.locate(type.decl), this.linkStyle === 'automatic' ? page : undefined);
  }

  summary(comment: Html): Html {
    if (!this.summaries.has(comment)) this.summaries.set(comment, firstSentence(comment));
    return this.summaries.get(comment)!;
  }

  summaryOf(type: AnyType | undefined): Html | undefined {
    const entry = this.catalog.entryOf(type);
    return entry && this.summary(this.description(entry));
  }

  render(lines: readonly DocLine[], file: string, ownPage?: string): Html {
    return renderComment(lines, {
      style: this.linkStyle,
      pageOf: (name) => {
        const page = this.catalog.named(name, file)?.page;
        return page === ownPage ? undefined : page;
      },
      imageAt: (address) => this.copyImage(resolve(dirname(file), address)) ?? address,
      unknownName: (name, location) =>
        this.findings.add([warningAt(location, `No documented type is named "${name}". For a plain tilde, write ~~.`)]),
    });
  }

  /** The project's own picture for a display string, from the `images` folders above the file. */
  icon(nedFile: string, name: string): string | undefined {
    const folder = dirname(nedFile);
    if (!this.imageFolders.has(folder))
      this.imageFolders.set(
        folder,
        upFrom(folder).find((each) => kindOf(join(each, 'images'))),
      );
    const holder = this.imageFolders.get(folder);
    if (!holder || !name) return undefined;
    const key = `${holder}\0${name}`;
    if (!this.icons.has(key)) {
      const [, type, data] =
        /^data:image\/(\w+).*?,(.*)/.exec(findImage(this.settings.root, nedFile, name) ?? '') ?? [];
      this.icons.set(key, data && this.keep(Buffer.from(data, 'base64'), `.${type}`));
    }
    return this.icons.get(key);
  }

  private copyImage(path: string): string | undefined {
    if (!/\.(png|svg|gif|jpe?g|webp)$/i.test(path) || kindOf(path) !== 'file') return undefined;
    try {
      const isSmall = statSync(this.confinement.confine(path)).size <= MAX_IMAGE_BYTES;
      return isSmall ? this.keep(readFileSync(path), extname(path).toLowerCase()) : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private keep(bytes: Uint8Array, extension: string): string {
    const name = `image-${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}${extension}`;
    this.images.set(name, bytes);
    return name;
  }
}
