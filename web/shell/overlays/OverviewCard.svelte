<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Window } from '../../../protocols/desktop/window.ts';
  import Thumbnail from '../../ui/Thumbnail.svelte';
  import WindowIcon from '../../ui/WindowIcon.svelte';
  import { titleOf } from '../../ui/windows.ts';
  import { carry } from '../panel/carrying.ts';
  import { getShell } from '../shell.svelte.ts';

  const { window, onchoose }: { window: Window; onchoose: () => void } = $props();
  const shell = getShell();

  const close = (): void => shell.run({ type: 'close', id: window.id });
</script>

<li>
  <button
    class="card"
    draggable="true"
    ondragstart={(event) => carry(event, window.id)}
    onclick={onchoose}
    onkeydown={({ key }) => key === 'Delete' && close()}
  >
    <Thumbnail streams={shell.streams} {window} />
    <span class="name">
      <WindowIcon connection={shell.connection} {window} size={20} /><span class="truncate">{titleOf(window)}</span>
    </span>
  </button>
  {#if window.can.close}
    <button class="close" aria-label="Close {titleOf(window)}" onclick={close}><X size={16} /></button>
  {/if}
</li>

<style>
  li {
    position: relative;
    flex: none;
    width: calc(100% / var(--columns));
    max-width: 900px;
    height: clamp(170px, 100% / var(--rows), min(680px, 80cqw / var(--columns) + 30px));
    padding: 4px;
  }
  .card {
    display: flex;
    flex-direction: column;
    gap: 10px;
    align-items: center;
    width: 100%;
    height: 100%;
    padding: clamp(8px, 1vw, 18px);
    border-radius: var(--radius-large);
    transition: background var(--quick);
  }
  li:hover .card,
  .card:focus-visible {
    background: var(--fill);
  }
  .name {
    display: flex;
    gap: 8px;
    align-items: center;
    max-width: 100%;
  }
  .close {
    position: absolute;
    top: 8px;
    right: 8px;
    display: grid;
    place-items: center;
    width: 28px;
    height: 28px;
    border-radius: 50%;
    background: var(--surface);
    box-shadow: var(--shadow-card);
  }
  .close:hover {
    background: var(--danger);
    color: var(--on-accent);
  }
  @media (hover: hover) {
    li:not(:hover, :focus-within) .close {
      opacity: 0;
    }
  }
</style>
