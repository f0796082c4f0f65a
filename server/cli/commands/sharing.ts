import { type Command, Option } from 'commander';
import type { Link, LinkRequest, NewLink, ViewerInfo } from '../../../protocols/api/sharing.ts';
import { roles } from '../../../protocols/desktop/capability.ts';
import * as read from '../arguments.ts';
import { defaultCommand, desktopCommand, jsonOption, onDesktop } from '../command.ts';
import type { Control } from '../control.ts';
import { type Json, complain, print, printJson, printList } from '../output.ts';

export function sharingCommands(program: Command): void {
  const share = program.command('share').description('make, list and revoke links');

  defaultCommand(share, 'create', 'make a link, and print it')
    .addOption(new Option('--role <role>', 'what it allows').choices(roles).default('view'))
    .option('--window <id>', 'reach only this window', read.id)
    .option('--expires <time>', 'such as 30m, 8h, 7d or never (default: 1d)', (text) =>
      text === 'never' ? text : read.duration(text),
    )
    .option('--label <text>', 'who it is for')
    .action(onDesktop(createLink));

  desktopCommand(share, 'list', 'list the links that still work').addOption(jsonOption()).action(onDesktop(listLinks));

  desktopCommand(share, 'revoke <id>', 'revoke a link, and disconnect whoever came by it').action(
    onDesktop((control, id: string) => control.call('DELETE', `links/${encodeURIComponent(id)}`)),
  );

  const viewers = program.command('viewers').description('list and disconnect browsers');
  defaultCommand(viewers, 'list', 'list the viewers, and how each is doing').action(onDesktop(listViewers));

  desktopCommand(viewers, 'disconnect', 'disconnect a viewer, and sign its browser out')
    .argument('<id>', 'the viewer', read.id)
    .action(onDesktop((control, id: number) => control.call('DELETE', `viewers/${id}`)));

  desktopCommand(viewers, 'sign-out', 'sign every browser out, connected or not').action(
    onDesktop((control) => control.call('DELETE', 'sessions')),
  );
}

async function createLink(
  control: Control,
  options: LinkRequest & Json & { expires?: number | 'never' },
): Promise<void> {
  const { role, window, label, expires } = options;
  const expiresIn = expires === 'never' ? null : expires && Math.ceil(expires);
  const link = await control.call<NewLink>('POST', 'links', { role, window, label, expiresIn } satisfies LinkRequest);
  if (options.json) return printJson(link);
  print(link.url);
  if (process.stderr.isTTY && /^https?:\/\/(127\.|localhost\b|\[::1\])/.test(link.url)) {
    complain('others need this machine’s own name in that address. Set network.publicUrl to have it printed so.');
  }
}

async function listLinks(control: Control, options: Json): Promise<void> {
  printList(await control.call<Link[]>('GET', 'links'), options, {
    ID: ({ id }) => id,
    ROLE: ({ role }) => role,
    WINDOW: ({ window }) => window,
    EXPIRES: ({ expiresAt }) => expiresAt?.replace(/\.\d+/, '') ?? 'never',
    LABEL: ({ label }) => label,
  });
}

async function listViewers(control: Control, options: Json): Promise<void> {
  printList(await control.call<ViewerInfo[]>('GET', 'viewers'), options, {
    ID: ({ id }) => id,
    ROLE: ({ role }) => role,
    WINDOW: ({ window }) => window,
    ADDRESS: ({ address }) => address,
    'FRAMES/S': ({ framesPerSecond }) => framesPerSecond,
    'KBIT/S': ({ bitsPerSecond }) => Math.round(bitsPerSecond / 1000),
    'ROUND TRIP': ({ roundTripMs }) => (roundTripMs === null ? null : `${roundTripMs} ms`),
    NAME: ({ name }) => name,
  });
}
