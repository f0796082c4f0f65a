import type { Command } from 'commander';
import { jsonOption, nameOf, nameOption } from '../command.ts';
import type { Json } from '../output.ts';

export function doctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check this machine, and say what to install')
    .option('--config <file>', 'the config file to check')
    .addOption(nameOption())
    .addOption(jsonOption())
    .action(async (options: Json & { config?: string }, self: Command) => {
      const { doctor } = await import('../doctor.ts');
      await doctor({ ...options, name: nameOf(self) });
    });
}
