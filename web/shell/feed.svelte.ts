import type { Settings } from '../../protocols/config/settings.ts';
import type { KioskStatus, Notification } from '../../protocols/viewer/apps.ts';
import type { Connection } from '../viewer/connection.ts';

/** The latest of what the server pushes besides the desktop's state. */
export class Feed {
  settings = $state.raw<Settings>();
  notifications = $state.raw<readonly Notification[]>([]);
  kiosk = $state.raw<KioskStatus>();
  /** In milliseconds. */
  roundTrip = $state<number | null>(null);

  constructor(connection: Connection) {
    connection.receive('settings', ({ settings }) => (this.settings = settings));
    connection.receive('notifications', ({ notifications }) => (this.notifications = notifications));
    connection.receive('kiosk', (status) => (this.kiosk = status));
    connection.receive('heartbeat', ({ roundTrip }) => (this.roundTrip = roundTrip));
    connection.on('close', () => {
      this.notifications = [];
      this.kiosk = undefined;
    });
  }
}
