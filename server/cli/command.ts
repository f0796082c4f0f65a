import { type Command, Option } from 'commander';
import { resolvePaths } from '../base/paths.ts';
import { Control } from './control.ts';

export const nameOption = (): Option => new Option('--name <name>', 'which desktop, if several are running');

export const jsonOption = (): Option => new Option('--json', 'print JSON, for scripts');

/** Adds a command that acts on a running desktop. */
export const desktopCommand = (parent: Command, usage: string, description: string): Command =>
  parent.command(usage).description(description).addOption(nameOption());

/** Adds the command that its group stands for when it is given alone, and whose options the group's help then shows. */
export function defaultCommand(group: Command, name: string, description: string): Command {
  const command = group.command(name, { isDefault: true }).description(`${description} (the default)`);
  group.addHelpText(
    'after',
    () => `\n${/^Options:.*/ms.exec(command.helpInformation())?.[0].replace(':', ` of ${name}:`).trimEnd()}`,
  );
  // A misspelt sibling arrives here, as an argument.
  command.allowExcessArguments().hook('preAction', ({ args: [stray] }) => {
    const known = group.commands.map((sibling) => sibling.name()).join(', ');
    if (stray !== undefined) command.error(`error: unknown command '${group.name()} ${stray}'. Choose from ${known}.`);
  });
  return command.addOption(nameOption()).addOption(jsonOption());
}

export const nameOf = (command: Command): string | undefined => command.optsWithGlobals<{ name?: string }>().name;

/** Makes an action of `run`, which gets the desktop, then the command's arguments and its options. */
export const onDesktop = <Args extends unknown[]>(run: (control: Control, ...args: Args) => Promise<unknown>) =>
  async function (this: Command, ...args: unknown[]): Promise<void> {
    await run(new Control(resolvePaths(nameOf(this))), ...(args as Args));
  };
