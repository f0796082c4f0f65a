// org.freedesktop.Notifications, version 1.2.
import { fileURLToPath } from 'node:url';
import type { MessageBus, Variant } from '@jellybrick/dbus-next';
import type { Scope } from '../../../protocols/common/scope.ts';
import { readImage } from '../entries/icons.ts';
import type { CloseReason, NotificationRequest, Notifications } from '../notifications.ts';
import { exportObject } from './export-object.ts';
import { imageOfPixels } from './image-data.ts';

export const notificationsName = 'org.freedesktop.Notifications';

type Hints = Record<string, Variant | undefined>;

const wireReason: Record<CloseReason, number> = { expired: 1, dismissed: 2, withdrawn: 3, displaced: 4 };

export function serveNotifications(bus: MessageBus, notifications: Notifications, scope: Scope): void {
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
        run(id: number) {
          notifications.close(id, 'withdrawn');
          return [];
        },
      },
    },
    signals: { NotificationClosed: ['u', 'u'], ActionInvoked: ['u', 's'] },
  });
  scope.own(notifications.on('close', (id, reason) => signal('NotificationClosed', id, wireReason[reason])));
  scope.own(notifications.on('action', (id, key) => signal('ActionInvoked', id, key)));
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

/** In the specification's order of preference. The names with an underscore are those of its earlier versions. */
function pictureOf(appIcon: string, hints: Hints): Pick<NotificationRequest, 'icon' | 'image'> {
  const pixels = hints['image-data'] ?? hints.image_data ?? (appIcon ? undefined : hints.icon_data);
  const image = pixels?.signature === '(iiibiiay)' ? imageOfPixels(pixels.value as never) : undefined;
  if (image) return { icon: null, image: () => Promise.resolve(image) };

  const choices = [hints['image-path']?.value, hints.image_path?.value, appIcon, hints['desktop-entry']?.value];
  const name = choices.find((choice): choice is string => typeof choice === 'string' && choice !== '');
  if (!name?.includes('/')) return { icon: name ?? null, image: null };
  try {
    const path = name.startsWith('file:') ? fileURLToPath(name) : name;
    return { icon: null, image: () => readImage(path) };
  } catch {
    return { icon: null, image: null };
  }
}
