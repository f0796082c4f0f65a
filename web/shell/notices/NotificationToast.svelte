<script lang="ts">
  import Bell from '@lucide/svelte/icons/bell';
  import type { Notification } from '../../../protocols/viewer/apps.ts';
  import AppIcon from '../../ui/AppIcon.svelte';
  import Button from '../../ui/Button.svelte';
  import { getShell } from '../shell.svelte.ts';
  import Toast from './Toast.svelte';

  const { notification }: { notification: Notification } = $props();
  const shell = getShell();

  const { id, appName, summary, body, urgency } = $derived(notification);
  const answers = $derived(shell.can('manage'));
  const actions = $derived(answers ? notification.actions : []);
  const buttons = $derived(actions.filter(({ key }) => key !== 'default'));
  const answer = (action: string | null): void => shell.connection.send('answer-notification', { id, action });
</script>

<Toast urgent={urgency === 'critical'} ondismiss={answers ? () => answer(null) : undefined}>
  {#snippet icon()}
    {#if notification.icon}<AppIcon
        connection={shell.connection}
        icon={notification.icon}
        name={appName}
        size={32}
      />{:else}<Bell size={20} />{/if}
  {/snippet}
  <div class="text">
    {#if appName}<small class="truncate muted">{appName}</small>{/if}
    {#if actions.length > buttons.length}
      <button class="summary" dir="auto" onclick={() => answer('default')}>{summary || 'Open'}</button>
    {:else}
      <p class="summary" dir="auto">{summary}</p>
    {/if}
    {#if body}<p class="body" dir="auto">{body}</p>{/if}
  </div>
  {#if buttons.length > 0}
    <div class="actions">
      {#each buttons as { key, label }, index (index)}
        <Button onclick={() => answer(key)}><span class="truncate">{label}</span></Button>
      {/each}
    </div>
  {/if}
</Toast>

<style>
  .text {
    display: grid;
    gap: 1px;
  }
  small {
    font-size: var(--text-small);
  }
  .summary {
    max-height: 2lh;
    overflow: hidden;
    font-weight: 600;
    text-align: start;
  }
  /* The whole card is the button for the default action. */
  button.summary::after {
    position: absolute;
    inset: 0;
    content: '';
    cursor: pointer;
  }
  .body {
    display: -webkit-box;
    overflow: hidden;
    white-space: pre-line;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 6;
    line-clamp: 6;
  }
  .actions {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }
</style>
