import { Argument, type Command, Option } from 'commander';
import type { OutputInfo } from '../../../protocols/api/outputs.ts';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { type Point, type Size, type Transform, transforms } from '../../../protocols/common/geometry.ts';
import type { OutputSetting, PowerMode } from '../../../protocols/desktop/output.ts';
import * as read from '../arguments.ts';
import { defaultCommand, desktopCommand, jsonOption, onDesktop } from '../command.ts';
import type { Control } from '../control.ts';
import { type Json, printList } from '../output.ts';

interface Changes extends Json {
  mode?: Size & { refresh?: number };
  refresh?: number;
  position?: Point;
  scale?: number;
  transform?: Transform;
  primary?: boolean;
  enable?: boolean;
  disable?: boolean;
  follow?: boolean;
}

export function outputCommands(program: Command): void {
  const outputs = program.command('outputs').description('list, add, change and remove virtual monitors');
  defaultCommand(outputs, 'list', 'list the outputs').action(
    onDesktop(async (control, options: Json) => show(await load(control), options)),
  );

  withChanges(desktopCommand(outputs, 'add <output>', 'add an output, by default to the right of the others')).action(
    onDesktop(async (control, name: string, changes: Changes) => {
      const all = await load(control);
      if (all.some((it) => it.name === name)) throw new WaypaneError('conflict', `there is an output ${name} already.`);
      await apply(control, [...all.map(unchanged), settingOf(name, changes)], changes);
    }),
  );

  withChanges(desktopCommand(outputs, 'set <output>', 'change an output')).action(
    onDesktop(async (control, name: string, changes: Changes) => {
      const all = await load(control, name);
      await apply(
        control,
        all.map((it) => (it.name === name ? settingOf(name, changes, it) : unchanged(it))),
        changes,
      );
    }),
  );

  desktopCommand(outputs, 'remove <output>', 'remove an output; its windows move to another')
    .addOption(jsonOption())
    .action(
      onDesktop(async (control, name: string, options: Json) => {
        const others = (await load(control, name)).filter((it) => it.name !== name);
        await apply(control, others.map(unchanged), options);
      }),
    );

  desktopCommand(program, 'dpms', 'show or set the power mode of the outputs')
    .addArgument(new Argument('[mode]').choices(['on', 'standby', 'suspend', 'off']))
    .option('--output <output>', 'only this output')
    .addOption(jsonOption())
    .action(onDesktop(dpms));
}

const withChanges = (command: Command): Command =>
  command
    .option('--mode <WxH[@HZ]>', 'the size in pixels', read.mode)
    .option('--refresh <hertz>', 'the refresh rate', read.decimal)
    .option('--position <X,Y>', 'the top left corner', read.point)
    .option('--scale <factor>', 'pixels to a desktop unit, such as 1.5', read.decimal)
    .addOption(new Option('--transform <transform>', 'rotation and mirroring').choices(transforms))
    .option('--primary', 'put the panel on it')
    .option('--enable', 'turn it on')
    .addOption(new Option('--disable', 'keep it, but out of use').conflicts('enable'))
    .addOption(new Option('--follow', 'take size and scale from the browser window').conflicts(['mode', 'scale']))
    .option('--no-follow', 'keep the present size')
    .addOption(jsonOption());

const unchanged = ({ name }: OutputInfo): OutputSetting => ({ name });

function settingOf(name: string, changes: Changes, output?: OutputInfo): OutputSetting {
  const { mode, refresh, position, scale, transform, primary, enable, disable, follow } = changes;
  const before = output?.mode ?? { width: 1920, height: 1080, refresh: 60 };
  return {
    name,
    ...position,
    mode:
      (mode ?? refresh) === undefined
        ? undefined
        : { ...before, ...mode, refresh: refresh ?? mode?.refresh ?? before.refresh },
    scale,
    transform,
    primary,
    enabled: disable ? false : enable,
    followsViewer: mode ? false : follow,
  };
}

async function load(control: Control, required?: string): Promise<OutputInfo[]> {
  const outputs = await control.call<OutputInfo[]>('GET', 'outputs');
  const names = outputs.map(({ name }) => name);
  if (required === undefined || names.includes(required)) return outputs;
  throw new WaypaneError('not-found', `there is no output ${required}. Choose from ${names.join(', ')}.`);
}

async function apply(control: Control, settings: OutputSetting[], options: Json): Promise<void> {
  show(await control.call<OutputInfo[]>('PUT', 'outputs', settings), options);
}

function show(outputs: OutputInfo[], options: Json): void {
  printList(outputs, options, {
    NAME: ({ name }) => name,
    MODE: ({ mode }) => `${mode.width}x${mode.height}@${mode.refresh}`,
    POSITION: ({ x, y }) => `${x},${y}`,
    SCALE: ({ scale }) => scale,
    TRANSFORM: ({ transform }) => transform,
    POWER: ({ power }) => power,
    NOTES: ({ enabled, primary, followsViewer }) =>
      [!enabled && 'disabled', primary && 'primary', followsViewer && 'follows the browser'].filter(Boolean).join(', '),
  });
}

async function dpms(control: Control, mode: PowerMode | undefined, options: Json & { output?: string }): Promise<void> {
  const { output } = options;
  const chosen = (await load(control, output)).filter(({ name }) => (output ?? name) === name);
  const outputs = mode
    ? await Promise.all(chosen.map(({ name }) => control.call<OutputInfo>('PUT', `outputs/${name}/power`, { mode })))
    : chosen;
  printList(
    outputs.map(({ name, power }) => ({ name, power })),
    options,
    { NAME: (it) => it.name, POWER: (it) => it.power },
  );
}
