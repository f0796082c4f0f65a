<!-- @component The little that one cannot do without where there is no panel. Mostly that is nothing. -->
<script lang="ts">
  import Folder from '@lucide/svelte/icons/folder';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Menu from '@lucide/svelte/icons/menu';
  import Button from '../../ui/Button.svelte';
  import { anchorOf } from '../../ui/placement.ts';
  import { touchScreen } from '../device.svelte.ts';
  import { getShell } from '../shell.svelte.ts';

  const shell = getShell();
  const active = $derived(shell.state.active);
  // Without keys there is no other way to type a locker's password, or to leave full screen.
  const keyless = $derived(touchScreen.current && shell.can('input') && !shell.state.kiosk);
  const hasFiles = $derived(shell.feed.kiosk?.hasFiles && shell.can('download'));
</script>

{#if keyless || hasFiles}
  <div>
    {#if hasFiles}
      <Button variant="flat" icon={Folder} label="Files" onclick={() => shell.open({ kind: 'files' })} />
    {/if}
    {#if keyless}
      <Button
        variant="flat"
        icon={Keyboard}
        label="On-screen keyboard"
        onclick={() => shell.input().toggleKeyboard()}
      />
    {/if}
    {#if keyless && active !== null && shell.can('manage')}
      <Button
        variant="flat"
        icon={Menu}
        label="Window menu"
        onclick={(event) => shell.openWindowMenu(active, anchorOf(event))}
      />
    {/if}
  </div>
{/if}

<style>
  div {
    position: absolute;
    right: 8px;
    bottom: 8px;
    display: flex;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
</style>
