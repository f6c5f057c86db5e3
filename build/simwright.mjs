#!/usr/bin/env node
// The `simwright` command. It runs on Node 20, and hands over to the pinned Node when it has to.
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { recentNode, runningNodeIsRecent } from './runtime.mjs';

if (runningNodeIsRecent()) {
  module.enableCompileCache();
  // `kill -9` reaches only the launcher that handed over, and is meant for this process.
  if (Number(process.env.SIMWRIGHT_LAUNCHER) === process.ppid) {
    const launcher = process.ppid;
    setInterval(() => process.ppid !== launcher && process.kill(process.pid, 'SIGKILL'), 200).unref();
  }
  await import(process.argv[2] === 'run' ? '../out/node/run/runAlone.js' : '../out/node/cli.js');
} else {
  const { spawn } = await import('node:child_process');
  const args = [...process.execArgv, fileURLToPath(import.meta.url), ...process.argv.slice(2)];
  const child = spawn(recentNode(), args, {
    stdio: 'inherit',
    env: { ...process.env, SIMWRIGHT_LAUNCHER: process.pid },
  });
  const forwarded = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of forwarded) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    for (const name of forwarded) process.removeAllListeners(name);
    process.kill(process.pid, signal);
  });
}
