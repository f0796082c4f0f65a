<!-- @component Invisible grips just outside a window's frame. -->
<script lang="ts">
  import type { Edge } from '../../../protocols/desktop/window.ts';

  const { ongrip }: { ongrip: (edge: Edge, event: PointerEvent) => void } = $props();

  const cursors: Record<Edge, string> = {
    top: 'ns',
    bottom: 'ns',
    left: 'ew',
    right: 'ew',
    'top-left': 'nwse',
    'top-right': 'nesw',
    'bottom-left': 'nesw',
    'bottom-right': 'nwse',
  };
</script>

{#each Object.keys(cursors) as Edge[] as edge (edge)}
  <div
    role="presentation"
    data-edge={edge}
    style:cursor="{cursors[edge]}-resize"
    onpointerdown={(event) => event.button === 0 && ongrip(edge, event)}
  ></div>
{/each}

<style>
  /* They lie behind the frame and the content, so only what reaches past those can be pressed. */
  div {
    --reach: 8px;
    position: absolute;
    inset: 0;
    pointer-events: auto;
    touch-action: none;
  }
  @media (pointer: coarse) {
    div {
      --reach: 16px;
    }
  }
  [data-edge*='top'] {
    top: calc(-1 * var(--reach));
    height: var(--reach);
  }
  [data-edge*='bottom'] {
    top: auto;
    bottom: calc(-1 * var(--reach));
    height: var(--reach);
  }
  [data-edge*='left'] {
    left: calc(-1 * var(--reach));
    width: var(--reach);
  }
  [data-edge*='right'] {
    right: calc(-1 * var(--reach));
    left: auto;
    width: var(--reach);
  }
  [data-edge*='-'] {
    width: calc(2 * var(--reach) + 4px);
    height: calc(2 * var(--reach) + 4px);
  }
</style>
