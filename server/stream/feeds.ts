import type { Cleanup } from '../../protocols/common/scope.ts';
import { type SourceId, isThumbnail, viewOf } from '../../protocols/stream/packet.ts';
import { Feed } from './feed.ts';
import type { Pictures } from './picture.ts';
import { Thumbnail } from './thumbnail.ts';

interface Shared {
  readonly feed: Feed;
  readonly thumbnail: Thumbnail | undefined;
  holders: number;
}

/** Gives all viewers of a source the same feed, for as long as one of them holds it. */
export class Feeds {
  readonly pictures: Pictures;
  readonly #shared = new Map<SourceId, Shared>();

  constructor(pictures: Pictures) {
    this.pictures = pictures;
  }

  /** Undefined if the view has no picture. It must be released when the picture is removed, if not before. */
  hold(source: SourceId): { feed: Feed; release: Cleanup } | undefined {
    const shared = this.#shared.get(source) ?? this.#open(source);
    if (!shared) return undefined;
    shared.holders++;
    const release = (): void => {
      if (--shared.holders) return;
      this.#shared.delete(source);
      shared.feed.close();
      shared.thumbnail?.close();
    };
    return { feed: shared.feed, release };
  }

  #open(source: SourceId): Shared | undefined {
    const picture = this.pictures.get(viewOf(source));
    if (!picture) return undefined;
    const thumbnail = isThumbnail(source) ? new Thumbnail(picture, (error) => feed.emit('error', error)) : undefined;
    const feed: Feed = new Feed(thumbnail ?? picture, { films: !thumbnail });
    const shared = { feed, thumbnail, holders: 0 };
    this.#shared.set(source, shared);
    return shared;
  }
}
