import { text as readAll } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import type { InputRequest, InputStep } from '../../../protocols/api/input.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import * as read from '../arguments.ts';
import { desktopCommand, onDesktop } from '../command.ts';
import type { Control } from '../control.ts';

interface Target {
  window?: number;
}

type Click = Extract<InputStep, { type: 'click' }>;

const send = (control: Control, { window }: Target, steps: InputStep[]): Promise<void> =>
  control.call('POST', 'input', { window, steps } satisfies InputRequest, { patient: true });

export function inputCommands(program: Command): void {
  const inputCommand = (name: string, description: string): Command =>
    desktopCommand(program, name, description).option('--window <id>', 'activate this window first', read.id);

  inputCommand('type', 'type text into the active window')
    .argument('[text...]', 'without it, standard input is typed')
    .option('--enter', 'press Enter afterwards')
    .action(
      onDesktop(async (control, words: string[], options: Target & { enter?: boolean }) => {
        const text = words.length ? words.join(' ') : await readAll(process.stdin);
        await send(control, options, [{ type: 'text', text: options.enter ? `${text}\n` : text }]);
      }),
    );

  inputCommand('key', 'press keys')
    .argument('<keys...>', 'combinations such as Ctrl+Shift+T, Enter or F5')
    .action(
      onDesktop((control, combinations: string[], options: Target) =>
        send(
          control,
          options,
          combinations.map((keys) => ({ type: 'keys', keys })),
        ),
      ),
    );

  inputCommand('click', 'click at a point')
    .argument('<X,Y>', 'on the desktop, or in the content of --window', read.point)
    .addOption(new Option('--button <button>', 'which one').choices(['left', 'middle', 'right']).default('left'))
    .option('--count <number>', '2 for a double click', read.wholeNumber(1, 3), 1)
    .action(
      onDesktop((control, point: Point, { button, count, ...target }: Target & Pick<Click, 'button' | 'count'>) =>
        send(control, target, [{ type: 'click', ...point, button, count }]),
      ),
    );
}
