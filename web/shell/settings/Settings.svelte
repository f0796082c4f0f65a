<script lang="ts">
  import { messageOf } from '../../../protocols/common/errors.ts';
  import type { SettingsChanges } from '../../../protocols/config/settings.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { getShell } from '../shell.svelte.ts';
  import Appearance from './Appearance.svelte';
  import Behaviour from './Behaviour.svelte';
  import Effects from './Effects.svelte';
  import Workspaces from './Workspaces.svelte';

  const shell = getShell();
  const pages = { appearance: 'Look', workspaces: 'Workspaces', effects: 'Effects', behaviour: 'Behaviour' };

  let page = $state<keyof typeof pages>('appearance');
  let failure = $state<string>();
  /** Counts refusals. Each one draws the page anew, which puts its controls back to what is in force. */
  let refusals = $state(0);
  const settings = $derived(shell.feed.settings);

  async function change(changes: SettingsChanges): Promise<void> {
    try {
      await shell.connection.call('PATCH', 'settings', changes);
      failure = undefined;
    } catch (error) {
      failure = messageOf(error);
      refusals++;
    }
  }
</script>

<Dialog title="Settings" width={600} height={620} onclose={shell.dismiss}>
  {#snippet toolbar()}
    <Segmented label="Page" options={pages} value={page} onchange={(next) => (page = next)} />
    {#if failure}<p role="alert">{failure}</p>{/if}
  {/snippet}
  {#key refusals}
    {#if settings && page === 'appearance'}
      <Appearance appearance={settings.appearance} onchange={(appearance) => change({ appearance })} />
    {:else if page === 'workspaces'}
      <Workspaces onchange={(workspaces) => change({ workspaces })} />
    {:else if page === 'effects'}
      <Effects onchange={(effects) => change({ effects })} />
    {:else if settings}
      <Behaviour {settings} onchange={change} />
    {/if}
  {/key}
</Dialog>

<style>
  p {
    margin-top: 10px;
    color: var(--danger-text);
  }
</style>
