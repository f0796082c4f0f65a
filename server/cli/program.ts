import { Command } from 'commander';
import { version } from '../base/version.ts';
import { nameOption } from './command.ts';
import { captureCommands } from './commands/capture.ts';
import { doctorCommand } from './commands/doctor.ts';
import { inputCommands } from './commands/input.ts';
import { outputCommands } from './commands/outputs.ts';
import { runCommands } from './commands/run.ts';
import { serverCommands } from './commands/server.ts';
import { sharingCommands } from './commands/sharing.ts';
import { windowCommands } from './commands/windows.ts';
import { printable } from './output.ts';
import { addScanCommand } from './scan.ts';

/** Every command and flag. */
export const program = new Command('waypane')
  .description('Linux applications in a browser tab.')
  .version(version)
  .addOption(nameOption())
  .enablePositionalOptions()
  .exitOverride()
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .configureOutput({
    outputError: (text, write) => write(text.replace(/^error:/, 'waypane:').replace(/.+/g, printable)),
  })
  .addHelpText(
    'after',
    '\nExit codes: 0 done, 1 failed, 2 wrong usage or value, 3 no desktop is running, 4 not found, 5 timed out.',
  );

const chapters = [
  serverCommands,
  runCommands,
  windowCommands,
  outputCommands,
  inputCommands,
  captureCommands,
  sharingCommands,
  doctorCommand,
  addScanCommand,
];
for (const addCommands of chapters) addCommands(program);
