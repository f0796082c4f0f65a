<!-- @component What belongs to this browser's seat at the desktop: sound, screen, keys and the session. -->
<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Command from '@lucide/svelte/icons/command';
  import Folder from '@lucide/svelte/icons/folder';
  import LogOut from '@lucide/svelte/icons/log-out';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Mic from '@lucide/svelte/icons/mic';
  import Settings from '@lucide/svelte/icons/settings';
  import Shield from '@lucide/svelte/icons/shield';
  import type { Rect } from '../../../protocols/common/geometry.ts';
  import Button from '../../ui/Button.svelte';
  import type { Icon } from '../../ui/icon.ts';
  import Popover from '../../ui/Popover.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { fullScreen, toggleFullScreen, touchScreen } from '../device.svelte.ts';
  import { getShell } from '../shell.svelte.ts';
  import { sendKeysMenu } from './send-keys.ts';
  import SoundControls from './SoundControls.svelte';

  const { anchor }: { anchor: Rect } = $props();
  const shell = getShell();
  const { sound, input, peers, feed } = shell;

  const connected = $derived(shell.link().status.state === 'open');
  const others = $derived(peers().list.map(({ name }) => name));

  async function toggleMicrophone(): Promise<void> {
    try {
      await sound().setMicrophone(sound().microphone === 'off');
    } catch (error) {
      // The notice would lie behind this popover.
      shell.dismiss();
      shell.report(error);
    }
  }

  const openSendKeys = (): void =>
    shell.open({ kind: 'menu', label: 'Send keys', anchor, groups: sendKeysMenu(shell) });
</script>

{#snippet tile(label: string, Glyph: Icon, onclick: () => void, pressed?: boolean)}
  <button class="tile" aria-pressed={pressed} {onclick}>
    <Glyph size={18} /><span class="truncate">{label}</span>
  </button>
{/snippet}

<Popover label="Controls" {anchor} width={344} onclose={shell.dismiss}>
  <div class="controls">
    {#if sound().available}<SoundControls />{/if}
    <div class="tiles">
      {#if document.fullscreenEnabled}
        {@render tile(
          'Full screen',
          Maximize,
          () => toggleFullScreen().then(shell.dismiss, shell.report),
          fullScreen.current,
        )}
      {/if}
      {#if sound().available && shell.can('microphone')}
        {@render tile('Microphone', Mic, toggleMicrophone, sound().microphone !== 'off')}
      {/if}
      {#if shell.can('input')}{@render tile('Send keys', Command, openSendKeys)}{/if}
      {#if shell.can('download') || shell.can('upload')}
        {@render tile('Files', Folder, () => shell.open({ kind: 'files' }))}
      {/if}
      {#if shell.can('manage')}{@render tile('Shortcuts', CircleHelp, () => shell.open({ kind: 'help' }))}{/if}
      {@render tile('Statistics', Activity, () => (shell.statistics = !shell.statistics), shell.statistics)}
    </div>
    {#if touchScreen.current && shell.can('input')}
      <Segmented
        label="What a finger does"
        options={{ touch: 'Touch', trackpad: 'Trackpad', zoom: 'Zoom' }}
        value={input().touchMode}
        onchange={(mode) => (input().touchMode = mode)}
      />
    {/if}
    {#if !isSecureContext}
      <p class="note muted">
        This page came over plain HTTP. The microphone, copying images out and capturing keys such as Alt+Tab in full
        screen need HTTPS.
      </p>
    {/if}
  </div>
  <div class="session">
    <div class="state">
      <p>
        {connected ? 'Connected' : 'Reconnecting…'}{#if connected && feed.roundTrip !== null}<span class="muted">
            {` · ${Math.max(1, Math.round(feed.roundTrip))} ms`}
          </span>{/if}
      </p>
      {#if others.length > 0}<p class="note muted truncate" title={others.join(', ')}>
          Also here: {others.join(', ')}
        </p>{/if}
    </div>
    {#if shell.can('admin')}
      <Button variant="flat" icon={Shield} label="Administration" onclick={() => open('admin')} />
    {/if}
    {#if shell.can('settings')}
      <Button variant="flat" icon={Settings} label="Settings" onclick={() => shell.open({ kind: 'settings' })} />
    {/if}
    <Button variant="flat" icon={LogOut} label="Sign out" onclick={() => shell.connection.signOut()} />
  </div>
</Popover>

<style>
  .controls {
    display: grid;
    gap: 12px;
    padding: 12px;
  }
  .tiles {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 8px;
  }
  .tile {
    display: flex;
    gap: 10px;
    align-items: center;
    height: 46px;
    padding: 0 14px;
    border-radius: var(--radius);
    outline-offset: 1px;
    background: var(--fill);
    font-weight: 500;
    transition: background var(--quick);
  }
  .tile:last-child:nth-child(odd) {
    grid-column: span 2;
  }
  .tile:hover {
    background: var(--fill-hover);
  }
  .tile[aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
  .note {
    font-size: var(--text-small);
  }
  .session {
    display: flex;
    gap: 2px;
    align-items: center;
    padding: 8px 10px 8px 16px;
    border-top: 1px solid var(--line);
    background: var(--background);
  }
  .state {
    flex: 1;
    min-width: 0;
  }
</style>
