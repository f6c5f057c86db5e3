import { type CommandModule, ExitCode, UsageError } from '../command.ts';

const usage = `Usage: simwright ned dump|format|xml [OPTIONS]

  dump      Prints the network that NED and ini files build
  format    Tidies the white space of NED files
  xml       Converts NED to OMNeT++'s XML form, and back`;

const actions: Record<string, () => Promise<CommandModule>> = {
  dump: () => import('./nedDump.ts'),
  format: () => import('./nedFormat.ts'),
  xml: () => import('./nedXml.ts'),
};

export async function main([action = '', ...args]: string[]): Promise<number> {
  if (Object.hasOwn(actions, action)) return (await actions[action]()).main(args);
  if (action !== '--help' && action !== '-h') {
    throw new UsageError(
      `${action ? `"ned ${action}" is not a command.` : 'An action is missing.'} Use dump, format or xml.`,
    );
  }
  console.log(usage);
  return ExitCode.done;
}
