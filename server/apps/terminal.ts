import { basename } from 'node:path';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { findProgram } from '../base/programs.ts';

/** In order of preference, each with what goes between its name and a command that it should run. */
const terminals: Record<string, readonly string[]> = {
  foot: [],
  'x-terminal-emulator': ['-e'],
  konsole: ['-e'],
  'gnome-terminal': ['--'],
  'xfce4-terminal': ['-x'],
  alacritty: ['-e'],
  kitty: [],
  xterm: ['-e'],
};

/** The command line that opens a terminal, with `command` in it or else a shell. */
export function terminalCommand(chosen: readonly string[], env: NodeJS.ProcessEnv, command: readonly string[] = []) {
  const installed = (name: string): boolean => findProgram(name, env.PATH) !== undefined;
  const [name = [env.TERMINAL ?? '', ...Object.keys(terminals)].find(installed), ...args] = chosen;
  if (name === undefined)
    throw new WaypaneError('not-found', 'No terminal is installed. Install foot, or set apps.terminal in the config.');
  return command.length ? [name, ...args, ...(terminals[basename(name)] ?? ['-e']), ...command] : [name, ...args];
}
