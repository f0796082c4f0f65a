<!-- @component Dims a window that has stopped answering, and offers to end it. -->
<script lang="ts">
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import type { Window } from '../../../protocols/desktop/window.ts';
  import Button from '../../ui/Button.svelte';
  import Placeholder from '../../ui/Placeholder.svelte';
  import { getShell } from '../shell.svelte.ts';

  const { window }: { window: Window } = $props();
  const shell = getShell();
  let waiting = $state(false);
</script>

<div
  class="veil"
  role="presentation"
  onpointerdown={({ target, currentTarget }) => target === currentTarget && (waiting = false)}
>
  {#if !waiting && shell.can('manage')}
    <div class="card">
      <Placeholder icon={Hourglass} title="Not responding" text="If you end this application, unsaved work is lost.">
        <Button onclick={() => (waiting = true)}>Wait</Button>
        <Button variant="danger" onclick={() => shell.run({ type: 'kill', id: window.id })}>End application</Button>
      </Placeholder>
    </div>
  {/if}
</div>

<style>
  .veil {
    position: absolute;
    inset: 0;
    z-index: 2;
    display: grid;
    place-content: center;
    background: var(--scrim);
    pointer-events: auto;
  }
  .card {
    width: 300px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
</style>
