// org.freedesktop.Notifications, version 1.2.
import { fileURLToPath } from 'node:url';
import { type MessageBus, type Variant, interface as service } from '@jellybrick/dbus-next';
import type { Scope } from '../../../protocols/common/scope.ts';
import { readImage } from '../entries/icons.ts';
import type { CloseReason, NotificationRequest, Notifications } from '../notifications.ts';
import { imageOfPixels } from './image-data.ts';

export const notificationsName = 'org.freedesktop.Notifications';

type Hints = Record<string, Variant | undefined>;

const wireReason: Record<CloseReason, number> = { expired: 1, dismissed: 2, withdrawn: 3, displaced: 4 };

class NotificationService extends service.Interface {
  readonly #notifications: Notifications;

  constructor(notifications: Notifications) {
    super(notificationsName);
    this.#notifications = notifications;
  }

  GetCapabilities(): string[] {
    return ['actions', 'body', 'icon-static'];
  }

  GetServerInformation(): string[] {
    return ['waypane', 'waypane', '1', '1.2'];
  }

  Notify(
    appName: string,
    replaces: number,
    appIcon: string,
    summary: string,
    body: string,
    actions: string[],
    hints: Hints,
    timeout: number,
  ): number {
    return this.#notifications.show({
      appName,
      replaces,
      summary,
      body,
      timeout,
      ...pictureOf(appIcon, hints),
      urgency: (['low', 'normal', 'critical'] as const)[Number(hints.urgency?.value)] ?? 'normal',
      resident: hints.resident?.value === true,
      actions: actions.flatMap((key, index) => (index % 2 ? [] : { key, label: actions[index + 1] ?? key })),
    });
  }

  CloseNotification(id: number): void {
    this.#notifications.close(id, 'withdrawn');
  }

  NotificationClosed(id: number, reason: number): unknown[] {
    return [id, reason];
  }

  ActionInvoked(id: number, key: string): unknown[] {
    return [id, key];
  }
}

NotificationService.configureMembers({
  methods: {
    GetCapabilities: { outSignature: 'as' },
    GetServerInformation: { outSignature: 'ssss' },
    Notify: { inSignature: 'susssasa{sv}i', outSignature: 'u' },
    CloseNotification: { inSignature: 'u' },
  },
  signals: { NotificationClosed: { signature: 'uu' }, ActionInvoked: { signature: 'us' } },
});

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

export function serveNotifications(bus: MessageBus, notifications: Notifications, scope: Scope): void {
  const served = new NotificationService(notifications);
  bus.export('/org/freedesktop/Notifications', served);
  scope.own(notifications.on('close', (id, reason) => served.NotificationClosed(id, wireReason[reason])));
  scope.own(notifications.on('action', (id, key) => served.ActionInvoked(id, key)));
}
