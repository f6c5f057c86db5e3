import { resolve } from 'node:path';
import { Option } from 'commander';
import { createProject, findStarter } from '../../start/createProject.ts';
import { starters } from '../../start/starters.ts';
import { UsageError } from '../command.ts';
import { createProgram, runProgram } from '../options.ts';

interface NewOptions {
  readonly template: string;
  readonly sample?: string;
  readonly list?: boolean;
}

function listing(): string {
  const rows = (kind: string): string[] =>
    starters()
      .filter((starter) => starter.kind === kind)
      .map(({ name, summary }) => `  ${name.padEnd(15)}${summary}`);
  return ['Templates:', ...rows('template'), '', 'Samples:', ...rows('sample')].join('\n');
}

export function main(args: string[]): Promise<number> {
  const program = createProgram('new')
    .description('Creates a project from a template or a sample. It never writes over a file.')
    .argument('[FOLDER]', 'where the project goes; it is created if need be')
    .option('-t, --template <NAME>', 'the template to start from', 'queueing')
    .addOption(new Option('-s, --sample <NAME>', 'start from a copy of a sample instead').conflicts('template'))
    .option('--list', 'list the templates and samples')
    .addHelpText('after', () => `\n${listing()}`)
    .action((folder: string | undefined, { template, sample, list }: NewOptions) => {
      if (list) return console.log(listing());
      if (!folder) throw new UsageError('Name a folder for the project, as in "simwright new my-model".');
      const starter = sample === undefined ? findStarter('template', template) : findStarter('sample', sample);
      const names = createProject(starter, resolve(folder));
      console.log(`Created ${names.join(', ')} in ${resolve(folder)}`);
      console.log('In that folder, "simwright ide ." opens the project and "simwright run" runs it.');
    });
  return runProgram(program, args);
}
