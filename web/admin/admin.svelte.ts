import { createContext } from 'svelte';
import { messageOf } from '../../protocols/common/errors.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import { live } from '../ui/live.ts';
import { followTheme } from '../ui/theme.ts';
import { Connection } from '../viewer/connection.ts';
import { Mirror } from '../viewer/mirror.ts';
import { Streams } from '../viewer/stream/streams.ts';

/** What every admin page works with. The desktop's state arrives as it does for any viewer; the rest is the API. */
export class Admin {
  readonly connection = new Connection();
  readonly mirror = new Mirror(this.connection);
  readonly streams = new Streams(this);
  /** Why the last action failed. */
  problem = $state<string | null>(null);
  readonly #mirror = live(this.mirror, 'change');

  constructor() {
    followTheme(this.connection);
    this.connection.receive('notice', ({ level, text }) => {
      if (level === 'error') this.problem = text;
    });
  }

  get ready(): boolean {
    return this.#mirror().state !== null;
  }

  get allowed(): boolean {
    return this.#mirror().can('admin');
  }

  /** Only once `ready`. */
  get state(): DesktopState {
    const { state } = this.#mirror();
    if (!state) throw new Error('the desktop has not been heard from yet');
    return state;
  }

  /** Calls the API. A refusal is shown, and gives undefined. */
  async call<Result = null>(method: string, path: string, body?: unknown): Promise<Result | null | undefined> {
    try {
      this.problem = null;
      return (await this.connection.call<Result>(method, path, body)) ?? null;
    } catch (error) {
      this.problem = messageOf(error);
      return undefined;
    }
  }
}

export const [getAdmin, setAdmin] = createContext<Admin>();
