#!/usr/bin/env node
// The `simwright` command. It runs on Node 20, and hands over to the pinned Node when it has to.
import { load, recentNode, runningNodeIsRecent } from './runtime.mjs';

if (runningNodeIsRecent()) {
  // `kill -9` reaches only the launcher that handed over, and is meant for this process.
  if (Number(process.env.SIMWRIGHT_LAUNCHER) === process.ppid) {
    const launcher = process.ppid;
    setInterval(() => process.ppid !== launcher && process.kill(process.pid, 'SIGKILL'), 200).unref();
  }
  if (process.argv[2] === 'run') load('../out/node/cachedScript.cjs').startScript('run');
  else {
    load('node:module').enableCompileCache();
    await import('../out/node/cli.js');
  }
} else {
  const { spawn } = load('node:child_process');
  const args = [...process.execArgv, load.resolve('./simwright.mjs'), ...process.argv.slice(2)];
  const child = spawn(recentNode(), args, {
    stdio: 'inherit',
    env: { ...process.env, SIMWRIGHT_LAUNCHER: process.pid },
  });
  const forwarded = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // On Windows the console tells the child itself, and any signal from here would kill it before it could finish.
  for (const signal of forwarded) process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    for (const name of forwarded) process.removeAllListeners(name);
    process.kill(process.pid, signal);
  });
}
