import { type Static, Type } from '@sinclair/typebox';
import { Id, Nullable, Strict } from '../common/schema.ts';
import type { Settings } from '../config/settings.ts';
import { request } from './link.ts';

const Icon = Nullable(Type.String(), { description: 'A name for /api/v1/icons/{name}.' });

/** An installed desktop entry, in the language that was asked for. */
export const Application = Strict({
  id: Type.String({ description: 'The name of its file, without .desktop.' }),
  name: Type.String(),
  genericName: Type.String(),
  comment: Type.String(),
  keywords: Type.Array(Type.String()),
  categories: Type.Array(Type.String()),
  icon: Icon,
  appIds: Type.Array(Type.String(), { description: 'The application ids that its windows may have, in lower case.' }),
  actions: Type.Array(Strict({ id: Type.String(), name: Type.String(), icon: Icon })),
});
export type Application = Static<typeof Application>;

/** A file in the download folder. */
export const StoredFile = Strict({
  name: Type.String(),
  size: Type.Integer({ description: 'In bytes.' }),
  modified: Type.String({ description: 'In ISO 8601.' }),
});
export type StoredFile = Static<typeof StoredFile>;

/** All its texts are plain. The server takes it away when it expires. */
export interface Notification {
  readonly id: number;
  readonly appName: string;
  readonly summary: string;
  readonly body: string;
  /** A name for /api/v1/icons/{name}. */
  readonly icon: string | null;
  readonly urgency: 'low' | 'normal' | 'critical';
  /** The action `default` is for a click on the notification itself, and has no button. */
  readonly actions: readonly { readonly key: string; readonly label: string }[];
}

export interface KioskStatus {
  readonly phase: 'starting' | 'running' | 'failing';
  /** Why the application keeps failing. */
  readonly reason: string | null;
  /** Milliseconds until the idle reset, while the page should warn of it. Any input calls it off. */
  readonly resetIn: number | null;
  /** The download folder holds something, so the page should offer a way to it. */
  readonly hasFiles: boolean;
}

const Name = Type.String({ maxLength: 256 });

export const appsRequests = {
  /** Starts a desktop entry, or with null a terminal. A failure comes back as a notice. */
  launch: request('launch', { application: Nullable(Name), action: Type.Optional(Name) }),
  /** Invokes an action of a notification, or with null dismisses it. */
  'answer-notification': request('manage', { id: Id, action: Nullable(Name) }),
};

export interface AppsEvents {
  /** Sent first, and whenever they change. */
  settings: { settings: Settings };
  /** All that are open, the oldest first. */
  notifications: { notifications: readonly Notification[] };
  /** An application wants an http or https address opened, and the desktop has no browser. */
  'open-address': { address: string };
  kiosk: KioskStatus;
}
