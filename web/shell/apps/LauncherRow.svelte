<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import AppIcon from '../../ui/AppIcon.svelte';
  import Button from '../../ui/Button.svelte';
  import { getShell } from '../shell.svelte.ts';
  import type { Result } from './search.ts';

  interface Props {
    result: Result;
    /** Enter in the search field starts this one. */
    first: boolean;
    onlaunch: (result: Result) => void;
  }

  const { result, first, onlaunch }: Props = $props();
  const shell = getShell();
  const { application, action } = $derived(result);
  let open = $state(false);
</script>

<li>
  <div class:first>
    <button class="entry" onclick={() => onlaunch(result)}>
      <AppIcon
        connection={shell.connection}
        icon={action?.icon ?? application.icon}
        name={application.name}
        size={32}
      />
      <span class="text">
        <span class="truncate">{action?.name ?? application.name}</span>
        <small class="truncate muted">
          {action ? application.name : application.comment || application.genericName}
        </small>
      </span>
    </button>
    {#if !action && application.actions.length > 0}
      <Button
        variant="flat"
        icon={open ? ChevronUp : ChevronDown}
        label="Actions of {application.name}"
        aria-expanded={open}
        onclick={() => (open = !open)}
      />
    {/if}
  </div>
  {#if open}
    {#each application.actions as each, index (index)}
      <button class="entry action" onclick={() => onlaunch({ application, action: each })}>
        <span class="truncate">{each.name}</span>
      </button>
    {/each}
  {/if}
</li>

<style>
  div {
    display: flex;
    align-items: center;
    border-radius: var(--radius);
  }
  div > :global([aria-expanded]) {
    margin-right: 6px;
  }
  .entry {
    display: flex;
    gap: 12px;
    align-items: center;
    width: 100%;
    min-width: 0;
    height: 50px;
    padding: 0 10px;
    border-radius: var(--radius);
    text-align: start;
  }
  .action {
    height: var(--control-height);
    padding-left: 54px;
  }
  div:hover,
  .action:hover {
    background: var(--fill);
  }
  .first {
    background: var(--accent-wash);
  }
  .text {
    display: grid;
    line-height: 1.3;
  }
  small {
    font-size: var(--text-small);
  }
</style>
