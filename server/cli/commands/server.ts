// Starting, watching and stopping a desktop.
import { createInterface } from 'node:readline';
import { type Command, Option } from 'commander';
import type { Entrances } from '../../../protocols/api/control.ts';
import type { ClientInfo, DesktopInfo, Status } from '../../../protocols/api/desktop.ts';
import { adminTopics, desktopTopics } from '../../../protocols/api/events.ts';
import * as read from '../arguments.ts';
import { desktopCommand, jsonOption, nameOf, onDesktop } from '../command.ts';
import { type Control, withQuery } from '../control.ts';
import { type Json, mebibytes, printJson, printList, printRows, withToken } from '../output.ts';
import type { ServeOptions } from '../serve.ts';

export function serverCommands(program: Command): void {
  program
    .command('serve')
    .summary('start a desktop')
    .description(
      'Start a desktop, print its address, and run the command in it, or else a terminal. If a desktop of that name ' +
        'runs already, the command opens there. WAYPANE_TOKEN sets the admin token; without it, one is made.',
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
      const { serve } = await import('../serve.ts');
      const startFlags = self.options
        .filter((option) => self.getOptionValueSource(option.attributeName()) === 'cli')
        .map((option) => `--${option.name()}`)
        .filter((flag) => !['--name', '--kiosk'].includes(flag));
      await serve(command, { ...options, name: nameOf(self), startFlags });
    });

  desktopCommand(program, 'status', 'describe the desktop, and print its admin link')
    .addOption(jsonOption())
    .action(onDesktop(showStatus));

  desktopCommand(program, 'stop', 'stop the desktop and its applications').action(
    onDesktop((control) => control.stop()),
  );

  desktopCommand(program, 'clients', 'list the Wayland clients, and the memory that each holds')
    .addOption(jsonOption())
    .action(onDesktop(listClients));

  desktopCommand(program, 'events', 'print changes as they happen, one JSON object a line')
    .argument('[topics...]', `${desktopTopics.join(', ')} (the default); ${adminTopics.join(', ')}`)
    .action(onDesktop(followEvents));
}

async function showStatus(control: Control, { json }: Json): Promise<void> {
  const [status, addresses, { url, adminToken, kioskToken }] = await Promise.all([
    control.call<Status>('GET', 'status'),
    control.call<DesktopInfo>('GET', 'desktop'),
    control.call<Entrances>('GET', 'control/entrances'),
  ]);
  const kioskUrl = kioskToken && withToken(url, kioskToken);
  if (json) return printJson({ ...status, ...addresses, token: adminToken, kioskUrl });
  printRows([
    ['Name', status.name + (status.locked ? ' (locked)' : '')],
    ['Admin link', withToken(url, adminToken)],
    ...(kioskUrl ? [['Kiosk link', kioskUrl]] : []),
    ['Server', `waypane ${status.version}, pid ${status.pid}, ${mebibytes(status.memoryBytes)}`],
    ['Started', status.startedAt],
    ['Windows', status.windows],
    ['Viewers', status.viewers],
    ['Wayland', addresses.waylandSocket],
    ['X11', addresses.x11Display],
  ]);
}

async function listClients(control: Control, options: Json): Promise<void> {
  printList(await control.call<ClientInfo[]>('GET', 'clients'), options, {
    PID: ({ pid }) => pid,
    TRUSTED: ({ trusted }) => (trusted ? 'yes' : 'no'),
    OBJECTS: ({ objects }) => objects,
    SHARED: ({ mappedBytes }) => mebibytes(mappedBytes),
    COPIED: ({ pixelBytes }) => mebibytes(pixelBytes),
    RESIDENT: ({ residentBytes }) => residentBytes && mebibytes(residentBytes),
    PROGRAM: ({ program }) => program,
  });
}

async function followEvents(control: Control, topics: string[]): Promise<void> {
  const input = await control.open('GET', withQuery('events', { topics: topics.join() || undefined }));
  let event = '';
  try {
    for await (const line of createInterface({ input })) {
      if (line.startsWith('event: ')) event = line.slice('event: '.length);
      if (line.startsWith('data: ')) printJson({ event, data: JSON.parse(line.slice('data: '.length)) }, 0);
    }
  } catch (error) {
    // The stream ends with the desktop, however that ends.
    if (!input.destroyed) throw error;
  }
}
