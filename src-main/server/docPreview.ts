import type { IncomingMessage, ServerResponse } from 'node:http';
import sirv from 'sirv';
import { previewFolderOf } from '../doc/previewFolder.ts';

/** The pages come from users' comments, so they get an origin of their own, which may call nothing. */
const policy = [
  'sandbox allow-scripts',
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
];

/** Serves the open folder's documentation. The request's `url` is relative to the site. */
export function serveDocPreview(root: string, request: IncomingMessage, response: ServerResponse): void {
  response.setHeader('Content-Security-Policy', policy.join('; '));
  response.setHeader('Cross-Origin-Resource-Policy', 'cross-origin');
  response.removeHeader('Cross-Origin-Opener-Policy');
  sirv(previewFolderOf(root), { dev: true, onNoMatch: noSuchPage })(request, response);
}

function noSuchPage(_: IncomingMessage, response: ServerResponse): void {
  response.writeHead(404, { 'Content-Type': 'text/html' });
  response.end('<p>The documentation has no such page. <a href="index.html">Overview</a></p>');
}
