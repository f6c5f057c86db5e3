import { once } from 'node:events';
import { SourceMap } from 'node:module';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { clockCode, clockProject, systemNode } from './support.ts';

/** Attaches as a debugger does, and runs to the pause for breakpoints. */
async function debug(model, args = [], node = undefined) {
  const run = model.start(['--inspect=0', ...args], node);
  const socket = new WebSocket((await run.printed(/ws:\/\/127\.0\.0\.1:\d+\/\S+(?=\n)/))[0]);
  await once(socket, 'open');
  const heard = [];
  socket.on('message', (text) => heard.push(JSON.parse(text)));
  const next = async (fits) => {
    while (!heard.some(fits)) await once(socket, 'message');
    return heard.splice(heard.findIndex(fits), 1)[0];
  };
  let lastId = 0;
  const call = async (method, params) => {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    return (await next((reply) => reply.id === id)).result;
  };
  const pause = async () => (await next(({ method }) => method === 'Debugger.paused')).params.callFrames;
  await call('Debugger.enable');
  await call('Runtime.runIfWaitingForDebugger');
  await pause();
  const script = (await next(({ params }) => params?.sourceMapURL && params.url.includes(model.cwd))).params;
  const payload = JSON.parse(Buffer.from(script.sourceMapURL.split(',')[1], 'base64'));
  const map = new SourceMap(payload);
  return {
    call,
    script,
    payload,
    lineOf: (lineNumber, columnNumber) => map.findEntry(lineNumber, columnNumber).originalLine + 1,
    resume: () => call('Debugger.resume').then(pause),
    evaluate: async ({ callFrameId }, expression) =>
      (await call('Debugger.evaluateOnCallFrame', { callFrameId, expression })).result.value,
    detach() {
      socket.close();
      return run.ended;
    },
  };
}

test("--inspect stops at a breakpoint in the user's TypeScript", async () => {
  const model = clockProject();
  const { call, script, payload, lineOf, resume, evaluate, detach } = await debug(model, [], systemNode);
  const index = payload.sources.findIndex((source) => source.endsWith('/Clock.ts'));
  expect(payload.sourcesContent[index]).toBe(clockCode());
  const lineNumber = [...Array(script.endLine).keys()].find((line) => lineOf(line, 4) === 6);
  await call('Debugger.setBreakpoint', {
    location: { scriptId: script.scriptId, lineNumber },
    condition: 'this.ticks === 2',
  });
  const [frame] = await resume();
  expect(frame.functionName).toBe('handleMessage');
  expect(await evaluate(frame, '`${timer.getName()} at ${timer.getArrivalTime()}`')).toBe('tick at 2');
  expect((await detach()).status).toBe(0);
  expect(model.result('sca')).toMatch(/ticks \t5/);
});

test("debug-on-errors stops with the model's call on the stack", async () => {
  const { script, lineOf, resume, detach } = await debug(clockProject(), ['--debug-on-errors=true', '--**.step=-1']);
  const { location } = (await resume()).find((frame) => frame.location.scriptId === script.scriptId);
  expect(lineOf(location.lineNumber, location.columnNumber)).toBe(9);
  expect((await detach()).status).toBe(1);
});

test("debug-on-errors stops after an error of the model's own", async () => {
  const model = clockProject({ 'Clock.ts': clockCode("throw new Error('Jam');") });
  const { resume, evaluate, detach } = await debug(model, ['--debug-on-errors=true']);
  expect(await evaluate((await resume())[0], '_error.message')).toBe('Jam');
  expect((await detach()).status).toBe(1);
});

test('--inspect refuses a port that is taken, and anything but a port', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const model = clockProject();
  expect(model.run(`--inspect=${server.address().port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/not free/),
  });
  expect(model.run('--inspect=soon').status).toBe(2);
});
