<script lang="ts">
  import type { Component } from 'svelte';
  import Menu from '../../ui/Menu.svelte';
  import Launcher from '../apps/Launcher.svelte';
  import Controls from '../panel/Controls.svelte';
  import { getShell } from '../shell.svelte.ts';
  import Arrange from './Arrange.svelte';
  import Overview from './Overview.svelte';
  import Switcher from './Switcher.svelte';

  const shell = getShell();
  const overlay = $derived(shell.overlay);

  // What a key opens in the middle of typing is in the page already; these can afford a round trip.
  const dialogs = {
    settings: () => import('../settings/Settings.svelte'),
    help: () => import('./Help.svelte'),
    files: () => import('./Files.svelte'),
  };

  async function load(kind: keyof typeof dialogs): Promise<Component | undefined> {
    try {
      return (await dialogs[kind]()).default;
    } catch {
      shell.dismiss();
      shell.notices.show({ level: 'error', text: 'That dialog could not be loaded. Reload the page and try again.' });
      return undefined;
    }
  }
</script>

{#if overlay?.kind === 'menu'}
  {#key overlay}
    <Menu label={overlay.label} anchor={overlay.anchor} groups={overlay.groups} onclose={shell.dismiss} />
  {/key}
{:else if overlay?.kind === 'launcher'}
  <Launcher anchor={overlay.anchor} />
{:else if overlay?.kind === 'controls'}
  <Controls anchor={overlay.anchor} />
{:else if overlay?.kind === 'switcher'}
  <Switcher steps={overlay.steps} />
{:else if overlay?.kind === 'overview'}
  <Overview />
{:else if overlay?.kind === 'arrange'}
  <Arrange id={overlay.id} mode={overlay.mode} />
{:else if overlay?.kind === 'settings' || overlay?.kind === 'help' || overlay?.kind === 'files'}
  {#await load(overlay.kind) then Dialog}<Dialog />{/await}
{/if}
