import type { WlDataSource } from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { ClientSource } from './client-source.ts';
import { actionsSince } from './data-offer.ts';
import { Action, type Drag, type DragSource, allActions } from './drag.ts';

/** wl_data_source: what a client copies or drags. */
export class DataSource extends ClientSource implements DragSource {
  readonly #resource: Resource<WlDataSource>;
  #actions: number | null = null;

  constructor(resource: Resource<WlDataSource>) {
    super(resource);
    this.#resource = resource;
    resource.handle({
      offer: (type) => this.offer(type),
      setActions: (actions) => {
        if (actions & ~allActions) throw resource.error('invalidActionMask', `${actions} is no set of actions`);
        if (this.#actions !== null) throw resource.error('invalidActionMask', 'the actions were set before');
        if (this.used) throw resource.error('invalidSource', 'the source is in use already');
        this.#actions = actions;
      },
    });
  }

  get actions(): number {
    return this.#actions ?? Action.copy;
  }

  requireNoActions(): void {
    if (this.#actions !== null)
      throw this.#resource.error('invalidSource', 'a source with actions is for dragging only');
  }

  /** To an older client, `cancelled` can only mean that its selection was replaced. */
  cancelDrag(): void {
    if (this.#resource.version >= actionsSince) this.cancel();
  }

  /** Tells the client how its drag goes. Destroying the source calls the drag off. */
  follow(drag: Drag): void {
    const resource = this.#resource;
    this.use();
    drag.own(resource.own(() => drag.cancel()));
    drag.on('answer', ({ type, action }, before) => {
      if (type !== before.type) resource.target(type);
      if (action !== before.action) resource.action(action);
    });
    drag.on('release', () => resource.dndDropPerformed());
    drag.on('end', (finished) => (finished ? resource.dndFinished() : this.cancelDrag()));
  }
}
