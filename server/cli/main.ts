import { Command, CommanderError } from 'commander';
import { type ErrorCode, WaypaneError, errnoOf, messageOf } from '../../protocols/common/errors.ts';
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
import { NotRunning } from './control.ts';
import { complain, printable } from './output.ts';
import { addScanCommand } from './scan.ts';

const exitCodes = { failed: 1, usage: 2, notRunning: 3, notFound: 4, timeout: 5 };
const byErrorCode: Partial<Record<ErrorCode, number>> = {
  invalid: exitCodes.usage,
  'not-found': exitCodes.notFound,
  timeout: exitCodes.timeout,
};

const program = new Command('waypane')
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

/** Anything but a refusal or a system error is a bug, and keeps its stack. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && exitCodes.usage;
  if (errnoOf(error) === undefined) throw error;
  complain(messageOf(error));
  if (error instanceof NotRunning) return exitCodes.notRunning;
  return (error instanceof WaypaneError && byErrorCode[error.code]) || exitCodes.failed;
}

// As with other Unix tools, a reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error) => process.exit(errnoOf(error) === 'EPIPE' ? 0 : exitCodes.failed));

await program.parseAsync().catch((error: unknown) => (process.exitCode = report(error)));
