import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

// Any port is accepted, since an SSH tunnel may give the server another one.
const loopbackHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/**
 * What a request asks for below the token, or `undefined` if it is to be refused. The Host check stops DNS rebinding,
 * and the Origin check other sites' pages. The token is in the path and not in a cookie, because a browser would
 * hand a cookie to every other server on this machine.
 */
export function admit(
  { headers: { host = '', origin }, url = '' }: IncomingMessage,
  token: string,
): string | undefined {
  // The documentation's sandboxed frame has no origin. It may load its own files, and nothing else.
  const isOwn = origin === `http://${host}` || (origin === 'null' && url.startsWith('/doc/', token.length + 1));
  if (!loopbackHost.test(host) || (origin !== undefined && !isOwn)) return undefined;
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, expected.length);
  return given.length === expected.length && timingSafeEqual(given, expected) ? url.slice(token.length + 1) : undefined;
}

export function securityHeaders(host: string): Record<string, string> {
  const policy = [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    "frame-src 'self'",
    // CodeMirror and ECharts write style elements and attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self'",
    // A bracketed address is not a valid source; 'self' covers it.
    `connect-src 'self'${host.startsWith('[') ? '' : ` ws://${host}`}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return {
    'Content-Security-Policy': policy.join('; '),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  };
}
