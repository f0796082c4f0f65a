import { type Command, Option } from 'commander';
import { resolvePaths } from '../base/paths.ts';
import { Control } from './control.ts';

export const nameOption = (): Option => new Option('--name <name>', 'which desktop, if several are running');

export const jsonOption = (): Option => new Option('--json', 'print JSON, for scripts');

/** Adds a command that acts on a running desktop. */
export const desktopCommand = (parent: Command, usage: string, description: string, isDefault = false): Command =>
  parent.command(usage, { isDefault }).description(description).addOption(nameOption());

/** Adds a group of commands, and gives it with the one that lists its subject, which is also what it does alone. */
export function group(parent: Command, name: string, summary: string): [group: Command, list: Command] {
  const commands = parent.command(name).description(summary);
  return [commands, desktopCommand(commands, 'list', `list the ${name} (the default)`, true).addOption(jsonOption())];
}

export const nameOf = (command: Command): string | undefined => command.optsWithGlobals<{ name?: string }>().name;

/** Makes an action of `run`, which gets the desktop, then the command's arguments and its options. */
export const onDesktop = <Args extends unknown[]>(run: (control: Control, ...args: Args) => Promise<unknown>) =>
  async function (this: Command, ...args: unknown[]): Promise<void> {
    await run(new Control(resolvePaths(nameOf(this))), ...(args as Args));
  };
