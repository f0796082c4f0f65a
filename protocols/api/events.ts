import type { ClientInfo, WorkspacesInfo } from './desktop.ts';
import type { OutputInfo, OutputTrial } from './outputs.ts';
import type { Link, ViewerInfo } from './sharing.ts';
import type { WindowInfo } from './windows.ts';

export const desktopTopics = ['windows', 'outputs', 'workspaces'] as const;
export const adminTopics = ['trial', 'links', 'viewers', 'clients'] as const;
export type Topic = (typeof desktopTopics)[number] | (typeof adminTopics)[number];

/** The `event` and `data` of the stream's messages. Each topic begins with how things are. */
export interface ApiEvents {
  'window-opened': WindowInfo;
  'window-changed': WindowInfo;
  'window-closed': { id: number };
  outputs: readonly OutputInfo[];
  workspaces: WorkspacesInfo;
  trial: OutputTrial;
  links: readonly Link[];
  viewers: readonly ViewerInfo[];
  clients: readonly ClientInfo[];
}
