<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Folder from '@lucide/svelte/icons/folder';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import LayoutDashboard from '@lucide/svelte/icons/layout-dashboard';
  import Mic from '@lucide/svelte/icons/mic';
  import Monitor from '@lucide/svelte/icons/monitor';
  import Users from '@lucide/svelte/icons/users';
  import Volume from '@lucide/svelte/icons/volume-2';
  import VolumeOff from '@lucide/svelte/icons/volume-x';
  import Wifi from '@lucide/svelte/icons/wifi';
  import WifiOff from '@lucide/svelte/icons/wifi-off';
  import { arrowKeys } from '../../ui/arrows.ts';
  import Button from '../../ui/Button.svelte';
  import Logo from '../../ui/Logo.svelte';
  import { anchorOf } from '../../ui/placement.ts';
  import { touchScreen } from '../device.svelte.ts';
  import { getShell } from '../shell.svelte.ts';
  import Clock from './Clock.svelte';
  import Pager from './Pager.svelte';
  import Tasks from './Tasks.svelte';

  const shell = getShell();
  const { sound, peers } = shell;

  const connected = $derived(shell.link().status.state === 'open');
  const open = $derived(shell.overlay?.kind);

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key === 'Escape') shell.input().focus();
    else arrowKeys(event);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (it only steers the focus among its buttons) -->
<nav aria-label="Panel" style:height="{shell.screen.panelHeight}px" {onkeydown}>
  {#if shell.can('launch')}
    <button
      class="launcher"
      aria-label="Applications"
      title="Applications"
      aria-haspopup="dialog"
      aria-expanded={open === 'launcher'}
      onclick={(event) => shell.open({ kind: 'launcher', anchor: anchorOf(event) })}
    >
      <Logo size={26} />
    </button>
  {/if}
  {#if shell.can('manage')}
    <Button variant="flat" icon={LayoutDashboard} label="Overview" onclick={() => shell.open({ kind: 'overview' })} />
  {/if}
  <div class="roomy"><Pager /></div>
  <Tasks />

  {#if !shell.can('input')}<span class="badge"><Eye size={14} />View only</span>{/if}
  {#if touchScreen.current && shell.can('input')}
    <Button variant="flat" icon={Keyboard} label="On-screen keyboard" onclick={() => shell.input().toggleKeyboard()} />
  {/if}
  {#if shell.can('download') || shell.can('upload')}
    <div class="roomy">
      <Button variant="flat" icon={Folder} label="Files" onclick={() => shell.open({ kind: 'files' })} />
    </div>
  {/if}
  <button
    class="status"
    aria-label="Controls, {connected ? 'connected' : 'not connected'}"
    title="Controls"
    aria-haspopup="dialog"
    aria-expanded={open === 'controls'}
    onclick={(event) => shell.open({ kind: 'controls', anchor: anchorOf(event) })}
  >
    {#if sound().microphone === 'on'}<Mic size={16} color="var(--danger-text)" />{/if}
    {#if peers().list.length > 0}<Users size={16} />{/if}
    {#if sound().available}
      <span class="roomy">
        {#if sound().muted}<VolumeOff size={16} />{:else}<Volume size={16} />{/if}
      </span>
    {/if}
    {#if connected}<Wifi size={16} />{:else}<WifiOff size={16} color="var(--danger-text)" />{/if}
  </button>
  <div class="roomy">
    <Clock />
    {#if shell.can('manage')}
      <Button
        variant="flat"
        icon={Monitor}
        label="Show the desktop"
        aria-pressed={shell.state.showingDesktop}
        onclick={() => shell.run({ type: 'show-desktop', showing: !shell.state.showingDesktop })}
      />
    {/if}
  </div>
</nav>

<style>
  nav {
    position: absolute;
    inset: auto 0 0;
    display: flex;
    gap: 2px;
    align-items: center;
    padding: 0 6px;
    background: var(--chrome);
    box-shadow: inset 0 1px var(--line);
  }
  .launcher,
  .status {
    display: flex;
    flex: none;
    gap: 10px;
    align-items: center;
    height: var(--control-height);
    padding: 0 6px;
    border-radius: var(--radius);
    transition: background var(--quick);
  }
  .status {
    padding: 0 10px;
  }
  button:hover,
  [aria-expanded='true'] {
    background: var(--fill-hover);
  }
  .badge {
    display: flex;
    flex: none;
    gap: 6px;
    align-items: center;
    margin: 0 4px;
    padding: 3px 10px;
    border-radius: var(--radius-large);
    background: var(--accent-wash);
    font-size: var(--text-small);
  }
  /* A phone has these in the overview and the controls, and a clock of its own. */
  .roomy {
    display: contents;
  }
  @media (width < 640px) {
    .roomy {
      display: none;
    }
  }
</style>
