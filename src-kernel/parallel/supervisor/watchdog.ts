/** Its input ends with the supervisor, however that ends. Only a line of input calls it off. */
const SCRIPT = 'read -r line || kill -9 "$@"';

/**
 * Kills the processes if this one is killed, since a partition that is stuck in an event would never notice. A shell
 * starts in a hundredth of the time of a thread. Gives the function that calls it off.
 */
export function watchOver(pids: readonly number[]): () => void {
  // There, Node puts its children in a job object that ends them with their parent.
  if (process.platform === 'win32') return () => {};
  const { spawn } = process.getBuiltinModule('node:child_process');
  const shell = spawn('/bin/sh', ['-c', SCRIPT, 'sh', ...pids.map(String)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Losing the watchdog is no reason to lose the run.
  shell.on('error', () => {}).stdin?.on('error', () => {});
  return () => void shell.stdin?.end('\n');
}
