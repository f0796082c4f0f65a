import { Scope } from '../../protocols/common/scope.ts';
import { Clipboard } from '../viewer/clipboard/clipboard.ts';
import { Connection, type Status } from '../viewer/connection.ts';
import { Input } from '../viewer/input/input.ts';
import { Mirror } from '../viewer/mirror.ts';
import { Sound } from '../viewer/sound.ts';
import { Streams } from '../viewer/stream/streams.ts';
import { create } from './dom.ts';
import css from './element.css?inline';
import { Stage } from './stage.ts';

// A constructed sheet works under any Content-Security-Policy of the embedding page.
const sheet = new CSSStyleSheet();
sheet.replaceSync(css);

/** The desktop that served this script. */
const home = import.meta.url.replace(/[^/]*$/, '');

function describe(status: Status): string {
  switch (status.state) {
    case 'open':
      return '';
    case 'connecting':
      return 'Connecting…';
    case 'reconnecting':
      return `${status.reason ?? 'The desktop cannot be reached, or does not allow this site.'} Trying again…`;
    default:
      return status.reason ?? 'This view needs a token.';
  }
}

/** `<waypane-view>`: a desktop, or one window of it, in any page. */
export class WaypaneView extends HTMLElement {
  static readonly observedAttributes = ['src', 'token', 'window'];
  readonly #root = create('div', 'root');
  readonly #message = create('p', 'message');
  #scope = new Scope();
  #state: Status['state'] = 'connecting';
  #isQueued = false;

  constructor() {
    super();
    const shadow = this.attachShadow({ mode: 'open', delegatesFocus: true });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.#root, this.#message);
    this.#message.role = 'status';
  }

  /** Each change is announced by a `statechange` event. */
  get state(): Status['state'] {
    return this.#state;
  }

  connectedCallback(): void {
    this.#restartSoon();
  }

  disconnectedCallback(): void {
    this.#restartSoon();
  }

  attributeChangedCallback(_name: string, before: string | null, value: string | null): void {
    if (value !== before) this.#restartSoon();
  }

  /** Several attributes that are set together make one connection. */
  #restartSoon(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    queueMicrotask(() => {
      this.#isQueued = false;
      this.#scope.close();
      this.#scope = new Scope();
      if (this.isConnected) this.#start(this.#scope);
    });
  }

  #start(scope: Scope): void {
    const root = this.#root;
    const connection = new Connection({
      url: this.getAttribute('src') ?? home,
      token: this.getAttribute('token') ?? undefined,
    });
    const mirror = new Mirror(connection);
    const streams = new Streams({ connection, mirror });
    const input = new Input({ connection, mirror, root });
    const chosenWindow = (): number | undefined =>
      connection.identity?.grant.window ?? (Number(this.getAttribute('window')) || undefined);
    const stage = new Stage({ root, mirror, streams, input, chosenWindow });
    const parts = [
      connection,
      streams,
      new Clipboard({ connection, mirror, input }),
      new Sound({ connection, mirror }),
      stage,
    ];
    for (const part of parts) scope.own(() => part.close());
    scope.own(() => input.dispose());

    const follow = (): void => {
      const { status } = connection;
      this.#message.textContent = describe(status) || stage.obstacle;
      if (this.#state === status.state) return;
      this.#state = status.state;
      this.dispatchEvent(new Event('statechange'));
    };
    scope.own(connection.on('status', follow));
    scope.own(mirror.on('change', follow));
    follow();
  }
}
