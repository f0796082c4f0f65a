// org.freedesktop.Notifications, version 1.2.
import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import type { MessageBus, Variant } from '@jellybrick/dbus-next';
import type { Scope } from '../../../protocols/common/scope.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import { readImage } from '../entries/icons.ts';
import type { CloseReason, NotificationRequest, Notifications } from '../notifications.ts';
import { exportObject } from './export-object.ts';
import { imageOfPixels } from './image-data.ts';

export const notificationsName = 'org.freedesktop.Notifications';

type Hints = Record<string, Variant | undefined>;

const wireReason: Record<CloseReason, number> = { expired: 1, dismissed: 2, withdrawn: 3, displaced: 4 };

/** How long an application has to bring a window forward, after the user has chosen one of its actions. */
const tokenLifetimeMs = 1500;

export interface NotificationNeeds {
  readonly notifications: Notifications;
  readonly desktop: Desktop;
}

export function serveNotifications(bus: MessageBus, { notifications, desktop }: NotificationNeeds, scope: Scope): void {
  const signal = exportObject(bus, '/org/freedesktop/Notifications', notificationsName, {
    methods: {
      GetCapabilities: { takes: [], gives: ['as'], run: () => [['actions', 'body', 'icon-static']] },
      GetServerInformation: { takes: [], gives: ['s', 's', 's', 's'], run: () => ['waypane', 'waypane', '1', '1.2'] },
      Notify: {
        takes: ['s', 'u', 's', 's', 's', 'as', 'a{sv}', 'i'],
        gives: ['u'],
        run: (...args: NotifyArguments) => [notifications.show(requestOf(args))],
      },
      CloseNotification: {
        takes: ['u'],
        gives: [],
        // The specification asks for an error if it has gone. Callers cannot know that it has, and some crash on one.
        run(id: number) {
          notifications.close(id, 'withdrawn');
          return [];
        },
      },
    },
    signals: { NotificationClosed: ['u', 'u'], ActivationToken: ['u', 's'], ActionInvoked: ['u', 's'] },
  });
  scope.own(notifications.on('close', (id, reason) => signal('NotificationClosed', id, wireReason[reason])));
  scope.own(
    notifications.on('action', ({ id, appName }, key) => {
      signal('ActivationToken', id, issueToken(desktop, appName));
      signal('ActionInvoked', id, key);
    }),
  );
}

/** The click was in the page, so the application has no input of its own to show. A launch's id serves on X11 and Wayland. */
function issueToken(desktop: Desktop, name: string): string {
  const id = `waypane-${randomUUID()}`;
  desktop.run({ type: 'set-launch', launch: { id, name } });
  setTimeout(() => desktop.run({ type: 'end-launch', id }), tokenLifetimeMs).unref();
  return id;
}

type NotifyArguments = [string, number, string, string, string, string[], Hints, number];

function requestOf(args: NotifyArguments): NotificationRequest {
  const [appName, replaces, appIcon, summary, body, actions, hints, timeout] = args;
  return {
    appName,
    replaces,
    summary,
    body,
    timeout,
    ...pictureOf(appIcon, hints),
    urgency: (['low', 'normal', 'critical'] as const)[Number(hints.urgency?.value)] ?? 'normal',
    resident: hints.resident?.value === true,
    actions: actions.flatMap((key, index) => (index % 2 ? [] : { key, label: actions[index + 1] ?? key })),
  };
}

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** In the specification's order of preference. The names with an underscore are those of its earlier versions. */
function pictureOf(appIcon: string, hints: Hints): Pick<NotificationRequest, 'icon' | 'image'> {
  const named = [hints['image-path']?.value, hints.image_path?.value, appIcon].find(isName);
  const pixels = hints['image-data'] ?? hints.image_data ?? (named ? undefined : hints.icon_data);
  const image = pixels?.signature === '(iiibiiay)' ? imageOfPixels(pixels.value as never) : undefined;
  if (image) return { icon: null, image: () => Promise.resolve(image) };

  const name = [named, hints['desktop-entry']?.value].find(isName);
  if (!name?.includes('/')) return { icon: name ?? null, image: null };
  try {
    const path = name.startsWith('file:') ? fileURLToPath(name) : name;
    return { icon: null, image: () => readImage(path) };
  } catch {
    return { icon: null, image: null };
  }
}
