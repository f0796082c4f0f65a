import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { DesktopInfo } from '../../../protocols/api/desktop.ts';
import { errnoOf } from '../../../protocols/common/errors.ts';
import { type EnvironmentChanges, applyEnvironment } from '../../apps/environment.ts';
import { desktopCommand, jsonOption, onDesktop } from '../command.ts';
import type { Control } from '../control.ts';
import { type Json, complain, printJson } from '../output.ts';

export function runCommands(program: Command): void {
  desktopCommand(program, 'run', 'run a command in the desktop, with this terminal, and pass on its exit code')
    .usage('[options] -- command...')
    .argument('<command...>')
    .passThroughOptions()
    .option('--trusted', 'let it watch and drive other applications, as panels and screenshot tools do')
    .action(onDesktop(run));

  desktopCommand(program, 'launch', 'start an installed application, and leave it running')
    .argument('<application>', 'the id of its desktop entry, such as org.kde.kate')
    .argument('[files...]', 'files or addresses for it to open')
    .addOption(jsonOption())
    .action(onDesktop(launch));
}

/** The command is our own child, so that it has the caller's terminal, folder and limits. */
async function run(
  control: Control,
  [name = '', ...args]: string[],
  { trusted }: { trusted?: boolean },
): Promise<void> {
  const changes = await control.call<EnvironmentChanges>('GET', 'control/environment');
  const env = applyEnvironment(process.env, { ...changes, WAYPANE_TOKEN: null });
  if (trusted) env.WAYLAND_DISPLAY = (await control.call<DesktopInfo>('GET', 'desktop')).trustedSocket;

  try {
    const child = spawn(name, args, { env, stdio: 'inherit' });
    for (const signal of ['SIGTERM', 'SIGHUP', 'SIGINT', 'SIGQUIT'] as const) {
      // A terminal sends those of its keys to the child as well.
      const isFromKeys = (signal === 'SIGINT' || signal === 'SIGQUIT') && process.stdin.isTTY;
      process.on(signal, () => isFromKeys || child.kill(signal));
    }
    const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    process.exitCode = status ?? 128 + constants.signals[signal];
  } catch (error) {
    const isMissing = !name || errnoOf(error) === 'ENOENT';
    complain(
      `cannot run ${JSON.stringify(name)}: ${isMissing ? 'it is not installed, or not on the PATH' : 'it is not executable'}.`,
    );
    // As a shell does.
    process.exitCode = isMissing ? 127 : 126;
  }
}

async function launch(control: Control, application: string, given: string[], { json }: Json): Promise<void> {
  const files = given.map((file) => (URL.canParse(file) && !existsSync(file) ? file : resolve(file)));
  const launched = await control.call<object>('POST', 'launch', { application, files });
  if (json) printJson(launched);
}
