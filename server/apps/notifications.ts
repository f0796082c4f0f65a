import { Emitter } from '../../protocols/common/emitter.ts';
import { Scope } from '../../protocols/common/scope.ts';
import type { Notification } from '../../protocols/viewer/apps.ts';
import { shorten } from '../base/text.ts';
import type { Image } from './entries/icons.ts';

export interface NotificationRequest extends Omit<Notification, 'id'> {
  /** The id of a notification to change, or 0. */
  readonly replaces: number;
  /** Takes the place of `icon`. It is made only if a page asks for it. */
  readonly image: (() => Promise<Image | undefined>) | null;
  /** In milliseconds. 0 is never, and less leaves it to us. */
  readonly timeout: number;
  /** It stays open after an action. */
  readonly resident: boolean;
}

export type CloseReason = 'expired' | 'dismissed' | 'withdrawn' | 'displaced';

interface Events {
  change: [];
  close: [id: number, reason: CloseReason];
  action: [notification: Notification, key: string];
}

const maxOpen = 50;
const maxActions = 8;
const defaultTimeoutMs = 8000;

/** The notifications that are open. */
export class Notifications extends Emitter<Events> {
  readonly #open = new Map<number, { shown: Notification; request: NotificationRequest; scope: Scope }>();
  #lastId = 0;

  get list(): Notification[] {
    return [...this.#open.values()].map(({ shown }) => shown);
  }

  /** Returns the notification's id. */
  show(request: NotificationRequest): number {
    const { replaces, urgency, timeout } = request;
    do this.#lastId++;
    while (this.#open.has(this.#lastId));
    const id = replaces || this.#lastId;
    const shown: Notification = {
      id,
      appName: shorten(request.appName, 100),
      summary: shorten(request.summary, 200),
      body: shorten(request.body, 2000),
      // Pages keep icons by name, so every picture gets a new one.
      icon: request.image ? `notification-${Date.now()}-${this.#lastId}` : request.icon && shorten(request.icon, 256),
      urgency,
      actions: request.actions
        .filter(({ key }) => key.length <= 256)
        .slice(0, maxActions)
        .map(({ key, label }) => ({ key, label: shorten(label, 100) })),
    };

    const scope = new Scope();
    const lifetime = timeout >= 0 ? timeout : urgency === 'critical' ? 0 : defaultTimeoutMs;
    const timer = lifetime ? setTimeout(() => this.close(id, 'expired'), lifetime).unref() : undefined;
    scope.own(() => clearTimeout(timer));
    this.#open.get(id)?.scope.close();
    this.#open.set(id, { shown, request: { ...request, ...shown }, scope });

    if (this.#open.size > maxOpen) {
      const [oldest] = this.list.sort((a, b) => Number(a.urgency === 'critical') - Number(b.urgency === 'critical'));
      if (oldest) this.close(oldest.id, 'displaced');
    }
    this.emit('change');
    return id;
  }

  close(id: number, reason: CloseReason): void {
    this.#open.get(id)?.scope.close();
    if (!this.#open.delete(id)) return;
    this.emit('close', id, reason);
    this.emit('change');
  }

  /** The user chose an action, or with null dismissed it. */
  answer(id: number, action: string | null): void {
    const open = this.#open.get(id);
    if (action === null) return this.close(id, 'dismissed');
    if (!open?.shown.actions.some(({ key }) => key === action)) return;
    this.emit('action', open.shown, action);
    if (!open.request.resident) this.close(id, 'dismissed');
  }

  /** The picture of the notification whose `icon` is `name`. */
  async image(name: string): Promise<Image | undefined> {
    return [...this.#open.values()].find(({ shown }) => shown.icon === name)?.request.image?.();
  }
}
