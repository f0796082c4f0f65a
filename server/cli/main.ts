import { CommanderError } from 'commander';
import { type ErrorCode, WaypaneError, errnoOf, messageOf } from '../../protocols/common/errors.ts';
import { NotRunning } from './control.ts';
import { complain } from './output.ts';
import { program } from './program.ts';

const exitCodes = { failed: 1, usage: 2, notRunning: 3, notFound: 4, timeout: 5 };
const byErrorCode: Partial<Record<ErrorCode, number>> = {
  invalid: exitCodes.usage,
  'not-found': exitCodes.notFound,
  timeout: exitCodes.timeout,
};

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
