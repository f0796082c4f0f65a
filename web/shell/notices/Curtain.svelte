<!-- @component Says why there is no window to show, where the page has no panel that would. -->
<script lang="ts">
  import AppWindow from '@lucide/svelte/icons/app-window';
  import Lock from '@lucide/svelte/icons/lock';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Placeholder from '../../ui/Placeholder.svelte';
  import { getShell } from '../shell.svelte.ts';

  const shell = getShell();
  const kiosk = $derived(shell.feed.kiosk);
</script>

<div>
  {#if shell.state.locked}
    <Placeholder
      icon={Lock}
      title="The desktop is locked"
      text={shell.screen.only === undefined
        ? 'If no password prompt appears, an administrator can start the screen locker again.'
        : 'This window returns when it is unlocked.'}
    />
  {:else if shell.screen.only !== undefined}
    <Placeholder
      icon={AppWindow}
      title="The shared window is not on show"
      text="It has been minimised, closed or moved to another workspace."
    />
  {:else if kiosk?.phase === 'failing'}
    <Placeholder
      icon={TriangleAlert}
      title="The application keeps stopping"
      text={`${kiosk.reason ?? ''}\nIt will be started again shortly.`}
    />
  {:else}
    <Placeholder title="Starting…" />
  {/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    display: flex;
    background: var(--background);
  }
</style>
