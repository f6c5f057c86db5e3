import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Diagnostic, errorAt, InputError, warningAt } from '../../src-kernel/lang/diagnostic.ts';
import { installationRoot } from '../../src-kernel/project/installation.ts';
import { Findings } from '../check/findings.ts';
import type { DocReport } from '../contract/doc.ts';
import { Catalog, type CatalogRequest } from './catalog.ts';
import type { WrittenPage } from './comments.ts';
import { type Html, markup } from './html.ts';
import { Listings, type Page } from './listings.ts';
import { contentsScript, type NamedPage, searchScript } from './searchIndex.ts';
import { Site, type SiteSettings } from './site.ts';
import { writeSite } from './siteFolder.ts';
import { SourceText } from './sourceText.ts';
import { typePage } from './typePage.ts';

export interface DocRequest extends CatalogRequest, SiteSettings {
  readonly output: string;
  /** By default, the name of the project's folder. */
  readonly title?: string;
  /** From 0 to 1. */
  progress?(share: number): void;
}

/** Writes the site, with all that can be read. Throws `InputError` if that is nothing. */
export function generateDocs(request: DocRequest): DocReport {
  const findings = new Findings();
  const catalog = new Catalog(request, findings);
  if (catalog.files.length === 0) {
    const faults = findings.sorted();
    throw new InputError(
      ...(faults.length > 0 ? faults : [errorAt(undefined, 'There are no NED or msg files to document.')]),
    );
  }
  const site = new Site(catalog, request, findings);
  const listings = new Listings(site);
  const siteTitle = request.title ?? basename(request.root);
  const files = new Map<string, Uint8Array>();
  const add = (page: Page): unknown => files.set(page.name, Buffer.from(framed(page, siteTitle).text));

  for (const [done, file] of catalog.files.entries()) {
    const source = new SourceText(file, site);
    for (const entry of file.entries)
      add({ name: entry.page, title: entry.type.name, body: typePage(entry, source, site, listings) });
    add({
      name: file.page,
      title: basename(file.name),
      body: markup`<p class="kind">File</p><h1>${file.name}</h1>${source.whole()}`,
    });
    request.progress?.(done / catalog.files.length);
  }
  for (const page of listings.pages()) add(page);

  const { titlePage, written } = writtenPages(site, files, (warning) => findings.add([warning]));
  for (const { name, title, body } of written)
    if (body) add({ name, title, body: markup`<h1>${title}</h1><div class="prose">${body}</div>` });
  const opening = titlePage ? markup`<div class="prose title-page">${titlePage}</div>` : markup`<h1>${siteTitle}</h1>`;
  add({ name: 'index.html', title: 'Overview', body: [opening, listings.overview()] });
  const pageCount = files.size;

  files.set('neddoc-contents.js', Buffer.from(contentsScript(written, listings)));
  files.set('neddoc-search.js', Buffer.from(searchScript(written, site)));
  for (const name of ['site.css', 'site.js'])
    files.set(name, readFileSync(join(installationRoot, 'resources/doc', name)));
  writeSite(request.output, new Map([...files, ...site.images]));
  return {
    types: catalog.entries.length,
    pages: pageCount,
    files: catalog.files.map(({ source, entries, page }) => ({
      path: source.path,
      page: entries[0]?.page ?? page,
      sourcePage: page,
    })),
    diagnostics: findings.sorted(),
  };
}

/** What `@titlepage`, `@page` and `@externalpage` ask for. */
function writtenPages(
  site: Site,
  generated: ReadonlyMap<string, unknown>,
  warn: (warning: Diagnostic) => void,
): { titlePage?: Html; written: NamedPage[] } {
  const taken = new Set(['index.html', ...generated.keys()].map((name) => name.toLowerCase()));
  const render = ({ lines, location }: WrittenPage): Html => site.render(lines, location.source.path);
  const written: NamedPage[] = [];
  let titlePage: Html | undefined;
  for (const page of site.catalog.files.flatMap((file) => site.comments.pagesIn(file))) {
    const isExternal = page.directive === 'externalpage';
    const name = (isExternal ? /\.\w+$/ : /\.html$/).test(page.name) ? page.name : `${page.name}.html`;
    const skip = (cause: string): void => warn(warningAt(page.location, `This page is left out. ${cause}`));
    if (page.directive === 'titlepage') {
      if (titlePage) skip('There is a title page already.');
      else titlePage = render(page);
    } else if (
      !(isExternal ? /^[\p{L}\p{N}_.][\p{L}\p{N}_. /-]*$/u : /^[\p{L}\p{N}_][\p{L}\p{N}_. -]{0,150}$/u).test(name)
    ) {
      skip(`Give it a plain file name, as in "@${page.directive} notes.html, Notes".`);
    } else if (taken.has(name.toLowerCase())) skip(`Another page is named ${name}.`);
    else {
      taken.add(name.toLowerCase());
      written.push({ name, title: page.title || page.name, body: isExternal ? undefined : render(page) });
    }
  }
  return { titlePage, written };
}

function framed({ title, body }: Page, siteTitle: string): Html {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer"><title>${title} – ${siteTitle}</title><link rel="icon" href="data:,">
<link rel="stylesheet" href="site.css"><script src="site.js"></script><script defer src="neddoc-contents.js"></script></head>
<body><header><a class="home" href="index.html">${siteTitle}</a></header>
<main>
${body}</main></body></html>
`;
}
