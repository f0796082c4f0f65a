<!-- @component A live miniature of a window's content, as large as fits in its parent. -->
<script lang="ts">
  import type { Window } from '../../protocols/desktop/window.ts';
  import type { Streams } from '../viewer/stream/streams.ts';

  const { streams, window }: { streams: Streams; window: Window } = $props();

  const id = $derived(window.id);
  const across = (length: number): string => `${(100 * length) / window.width}%`;
  const down = (length: number): string => `${(100 * length) / window.height}%`;
</script>

<span class="room">
  <span
    class="content"
    style:aspect-ratio={window.width / window.height}
    style:width="min({window.width}px, 100cqw, {(100 * window.width) / window.height}cqh)"
  >
    <span
      class="picture"
      data-thumbnail-id={id}
      style:left={across(window.picture.x)}
      style:top={down(window.picture.y)}
      style:width={across(window.picture.width)}
      style:height={down(window.picture.height)}
      {@attach (element) => streams.show(id, element, 'thumbnail')}
    ></span>
  </span>
</span>

<style>
  .room {
    display: grid;
    flex: 1;
    place-items: center;
    width: 100%;
    min-height: 0;
    container-type: size;
    pointer-events: none;
  }
  .content {
    position: relative;
    overflow: hidden;
    border-radius: var(--radius-small);
    background: var(--chrome);
    box-shadow:
      0 0 0 1px var(--line),
      0 2px 8px #0003;
  }
  .picture {
    position: absolute;
  }
</style>
