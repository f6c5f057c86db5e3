import { once } from 'node:events';
import { existsSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { decode, encode, folderChangedCode } from '../../src-main/contract/wire.ts';
import { startBackend } from '../e2e/harness/backend.ts';
import { folderWith, simwright } from '../support/product.ts';
import { connect, socketUrl } from './client.ts';

async function request(url, path, headers = {}) {
  const [response] = await once(get(url, { path, headers, agent: false }), 'response');
  return response.resume();
}

function handshake(url, headers) {
  const socket = new WebSocket(url, { headers });
  return new Promise((resolve) => {
    socket.on('open', () => resolve('accepted') ?? socket.close());
    socket.on('error', ({ message }) => resolve(message));
  });
}

const content = { text: 'x', revision: '', format: { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' } };

test('serves only requests with the token, a loopback Host and its own Origin', async () => {
  const { url } = await startBackend(folderWith());
  const { pathname, origin, port, hostname } = new URL(url);
  const status = async (...args) => (await request(url, ...args)).statusCode;
  expect(hostname).toBe('127.0.0.1');

  const page = await request(url, pathname);
  expect(page.statusCode).toBe(200);
  expect(page.headers['content-security-policy']).toMatch(
    /default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
  );
  expect(page.headers['referrer-policy']).toBe('no-referrer');
  expect(await status(pathname, { Host: 'localhost:9' })).toBe(200);

  for (const path of ['/', '/index.html', `/${'x'.repeat(32)}/`, pathname.slice(0, -2) + '/'])
    expect(await status(path)).toBe(403);
  for (const Host of [`site.example:${port}`, 'localhost.site.example'])
    expect(await status(pathname, { Host })).toBe(403);
  for (const Origin of ['http://site.example', 'null', 'http://127.0.0.1:9'])
    expect(await status(pathname, { Origin })).toBe(403);
  for (const way of ['../../../package.json', '..%2f..%2f..%2fpackage.json', '%', '%00'])
    expect(await status(pathname + way)).toBe(404);

  expect(await handshake(socketUrl(url), { Origin: origin })).toBe('accepted');
  expect(await handshake(socketUrl(url), { Origin: 'http://site.example' })).toContain('403');
  expect(await handshake(socketUrl(url), { Host: 'site.example' })).toContain('403');
  expect(await handshake(socketUrl(`${origin}/`))).toContain('403');
});

test("gives the documentation's frame its own files and nothing else", async () => {
  const { url } = await startBackend(folderWith({ 'a.ned': 'simple A {}' }));
  await (await connect(url)).call('doc.preview', false);
  const ask = (path, Origin = 'null') => request(url, new URL(url).pathname + path, { Origin });
  expect((await ask('doc/A.html')).headers['content-security-policy']).toMatch(
    /^sandbox allow-scripts; default-src 'none'/,
  );
  expect((await ask('doc/site.js')).statusCode).toBe(200);
  expect((await ask('doc/site.js', 'http://site.example')).statusCode).toBe(403);
  expect((await request(url, `/${'x'.repeat(32)}/doc/site.js`, { Origin: 'null' })).statusCode).toBe(403);
  for (const way of ['doc/../index.html', 'doc/..%2f..%2f..%2ffolders']) expect((await ask(way)).statusCode).toBe(404);
  expect(await handshake(socketUrl(url), { Origin: 'null' })).toContain('403');
});

test.skipIf(process.platform === 'win32')(
  'confines files to the open folder and its NED path, links included',
  async () => {
    const top = folderWith({
      'open/a.txt': 'mine',
      'open-too/secret.txt': 'secret',
      'library/Lib.ned': 'simple Lib {}',
    });
    const [folder, outside] = [join(top, 'open'), join(top, 'open-too')];
    symlinkSync(outside, join(folder, 'way-out'));
    symlinkSync(join(outside, 'secret.txt'), join(folder, 'link.txt'));
    symlinkSync(join(outside, 'new.txt'), join(folder, 'dangling.txt'));
    symlinkSync('a.txt', join(folder, 'alias.txt'));
    const { call } = await connect((await startBackend(folder, { env: { NEDPATH: join(top, 'library') } })).url);

    expect((await call('documents.read', 'alias.txt')).text).toBe('mine');
    expect((await call('documents.read', '../library/Lib.ned')).text).toBe('simple Lib {}');
    for (const [name, ...args] of [
      ['documents.read', '../open-too/secret.txt'],
      ['documents.read', join(outside, 'secret.txt')],
      ['documents.read', 'way-out/secret.txt'],
      ['documents.read', 'link.txt'],
      ['documents.save', 'dangling.txt', content],
      ['documents.save', 'way-out/deep/new.txt', content],
      ['files.list', '..'],
      ['files.rename', 'a.txt', 'way-out/a.txt'],
      ['files.remove', 'way-out/secret.txt'],
      ['editing.check', [], [{ path: 'link.txt', text: '' }], 'quick'],
    ]) {
      await expect(call(name, ...args), name).rejects.toThrow('is outside the open folder');
    }
    for (const path of ['.', '../library'])
      await expect(call('files.remove', path)).rejects.toThrow('Only what is inside');
    const query = { text: 'secret', matchCase: false, wholeWord: false, isRegex: false, include: '' };
    expect((await call('search.inFiles', query, [])).files).toEqual([]);
    expect(readdirSync(outside)).toEqual(['secret.txt']);
  },
);

test('a granted folder allows reading results, and nothing else, until it is revoked', async () => {
  const top = folderWith({
    'open/a.txt': '',
    'scratch/a.sca': 'version 2\nrun r\nscalar m x 1\n',
    'scratch-too/b.sca': '',
  });
  const [folder, outside] = [join(top, 'open'), realpathSync(join(top, 'scratch'))];
  const source = { inputs: ['../scratch'] };
  const first = await startBackend(folder);
  let { call } = await connect(first.url);
  await expect(call('results.index', source.inputs)).rejects.toThrow('is outside the open folder');
  expect(await call('session.resultFolders', ['.', '../scratch/a.sca'])).toEqual({ granted: [], missing: [outside] });
  await call('session.grantResultFolder', outside);
  await first.stop();

  ({ call } = await connect((await startBackend(folder, { home: first.home })).url));
  await call('results.index', source.inputs);
  expect((await call('results.overview', source, {})).counts.scalar).toBe(1);
  for (const [name, ...args] of [
    ['documents.read', '../scratch/a.sca'],
    ['results.exportData', source, { filter: {}, format: 'csv' }, '../scratch/out.csv', 'job'],
    ['results.index', ['../scratch-too']],
  ]) {
    await expect(call(name, ...args), name).rejects.toThrow('is outside the open folder');
  }
  await call('session.revokeResultFolder', outside);
  await expect(call('results.overview', source, {})).rejects.toThrow('is outside the open folder');
  expect(readdirSync(outside)).toEqual(['a.sca']);
});

test("allows the NED path that a project names, from the next start's first call on", async () => {
  const top = folderWith({
    'open/omnetpp.ini': '[General]\nned-path = .;../library\nnetwork = Lib',
    'library/Lib.ned': 'network Lib {}',
  });
  const first = await startBackend(join(top, 'open'));
  expect(await (await connect(first.url)).call('projectCheck.check', [])).toEqual([]);
  await first.stop();
  const { call } = await connect((await startBackend(join(top, 'open'), { home: first.home })).url);
  expect((await call('documents.read', '../library/Lib.ned')).text).toBe('network Lib {}');
});

test('answers wrong calls with diagnostics, and outlives a garbled message', async () => {
  const { url } = await startBackend(
    folderWith({ 'a.txt': 'a', 'b.txt': 'b', 'data.bin': Buffer.from([1, 0, 0, 0, 7]) }),
  );
  const { call, socket } = await connect(url);
  await expect(call('files.list', 7)).rejects.toThrow('Wrong arguments for "files.list"');
  await expect(call('files.constructor')).rejects.toThrow('has no method');
  await expect(call('files.list', 'missing')).rejects.toThrow('does not exist');
  await expect(call('files.create', 'a.txt', 'file')).rejects.toThrow('already exists');
  await expect(call('files.rename', 'a.txt', 'b.txt')).rejects.toThrow('already exists');
  const failure = await call('documents.read', 'data.bin').catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure.diagnostics[0].place.file).toMatch(/data\.bin$/);

  socket.send(Buffer.from([0xff, 0x1c]));
  await once(socket, 'close');
  expect(await (await connect(url)).call('files.list', '.')).toHaveLength(3);
});

test('reports changes on disk, and moves to another folder without running its code', async () => {
  const marker = join(folderWith(), 'ran');
  const code = `import { writeFileSync } from 'node:fs'; writeFileSync(${JSON.stringify(marker)}, '');`;
  const first = folderWith();
  const second = folderWith({
    'N.ned': 'simple N {} network Net { submodules: n: N; }',
    'N.ts': code,
    'omnetpp.ini': '[General]\nnetwork = Net\nload-libs = N.ts',
  });
  const { url, stop } = await startBackend(first);
  const { call, events, socket } = await connect(url);
  await call('files.list', '.');
  await call('session.info');
  const reported = () => events.flatMap(({ payload }) => payload.map(({ path }) => path));
  writeFileSync(join(first, 'new.txt'), '');
  await expect.poll(reported, { timeout: 20_000 }).toContain(join(first, 'new.txt'));

  await expect(call('session.openFolder', join(first, 'new.txt/below'))).rejects.toThrow('is not a folder');
  void call('session.openFolder', second);
  expect((await once(socket, 'close'))[0]).toBe(folderChangedCode);
  const next = await connect(url);
  expect((await next.call('session.info')).root).toBe(second);
  expect(await next.call('session.recentFolders')).toEqual([first]);
  await expect(next.call('files.list', first)).rejects.toThrow('is outside');
  await next.call('projectCheck.check', []);
  expect(existsSync(marker)).toBe(false);
  if (process.platform !== 'win32') expect(await stop()).toBe(0);
});

test('the command refuses a wrong folder or port', async () => {
  const folder = folderWith({ 'a.txt': '' });
  const env = { ...process.env, SIMWRIGHT_HOME: folderWith() };
  const { port } = new URL((await startBackend(folder)).url);
  const run = (...args) => simwright(['ide', '--no-open', ...args], { env, timeout: 30_000 });
  expect(run(join(folder, 'gone'))).toMatchObject({ status: 1, stderr: expect.stringContaining('is not a folder') });
  expect(run(folder, '--port', port)).toMatchObject({ status: 1, stderr: expect.stringContaining('is in use') });
  expect(run(folder, '--port', '70000').status).toBe(2);
});

test('typed arrays cross the wire as their bytes', () => {
  const value = { samples: Float64Array.from({ length: 1000 }, Math.sqrt), ids: new Map([[1, 2n ** 62n]]), gap: NaN };
  const bytes = encode(value);
  expect(bytes.length).toBeLessThan(8100);
  expect(decode(bytes)).toEqual(value);
});
