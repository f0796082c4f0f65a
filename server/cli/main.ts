import { Command, CommanderError, Option } from 'commander';
import { WaypaneError, errnoOf } from '../../protocols/common/errors.ts';
import { version } from '../base/version.ts';
import * as read from './arguments.ts';
import { NotRunning } from './control.ts';
import { complain, printable } from './output.ts';
import type { ServeOptions } from './serve.ts';

const exitCodes = { failed: 1, usage: 2, notRunning: 3, notFound: 4, timeout: 5 };

const program = new Command('waypane')
  .description('Linux applications in a browser tab.')
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({
    outputError: (text, write) => write(text.replace(/^error:/, 'waypane:').replace(/.+/g, printable)),
  })
  .addHelpText(
    'after',
    '\nExit codes: 0 done, 1 failed, 2 wrong usage or value, 3 no desktop is running, 4 not found, 5 timed out.',
  );

program
  .command('serve')
  .summary('start a desktop')
  .description(
    'Start a desktop, print its address, and run the command in it, or else a terminal. If a desktop of that name runs ' +
      'already, the command opens there. WAYPANE_TOKEN sets the admin token; without it, one is made.',
  )
  .usage('[options] [-- command...]')
  .argument('[command...]')
  .passThroughOptions()
  .option('--port <number>', 'the port; 0 takes any that is free', read.wholeNumber(0, 65_535), 8080)
  .option('--host <address>', 'the address to listen on; 0.0.0.0 for all', read.host, '127.0.0.1')
  .option('--base-path <path>', 'serve everything below this path', read.basePath, '/')
  .option('--size <WxH>', 'a fixed size, rather than that of the browser window', read.size)
  .option('--kiosk', 'show the command full screen, and nothing else')
  .option('--config <file>', 'the config file, rather than ~/.config/waypane/config.json')
  .option('--name <name>', 'run beside other desktops, under this name')
  .option('--replace', 'stop a running desktop of that name first')
  .option('--tls', 'serve HTTPS with a self-signed certificate, which is kept')
  .option('--tls-cert <file>', 'serve HTTPS with this certificate chain (PEM)')
  .option('--tls-key <file>', 'its key, unless that is in the same file')
  .addOption(
    new Option('--log-level <level>', 'how much to log').choices(['debug', 'info', 'warn', 'error']).default('info'),
  )
  .action(async (command: string[], options: ServeOptions, self: Command) => {
    if (options.kiosk && !command.length)
      self.error('error: --kiosk needs a command: waypane serve --kiosk -- COMMAND');
    if (options.tlsKey && !options.tlsCert) self.error('error: --tls-key needs --tls-cert.');
    const { serve } = await import('./serve.ts');
    await serve(command, options);
    // A client's stray timer or a child's pipe must not keep a stopped desktop around.
    setTimeout(() => process.exit(), 200).unref();
  });

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && exitCodes.usage;
  if (!(error instanceof WaypaneError) && errnoOf(error) === undefined) throw error;
  complain((error as Error).message);
  if (error instanceof NotRunning) return exitCodes.notRunning;
  const byCode: Partial<Record<string, number>> = {
    invalid: exitCodes.usage,
    'not-found': exitCodes.notFound,
    timeout: exitCodes.timeout,
  };
  return byCode[errnoOf(error) ?? ''] ?? exitCodes.failed;
}

// As with other Unix tools, a reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error) => process.exit(errnoOf(error) === 'EPIPE' ? 0 : exitCodes.failed));

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
  setTimeout(() => process.exit(), 200).unref();
}
