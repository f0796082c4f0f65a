<!-- @component Shows a polled value once it is there, and until then why it is not. -->
<script lang="ts" generics="Value">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import type { Snippet } from 'svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import type { Polled } from './polled.svelte.ts';

  const { from, children }: { from: Polled<Value>; children: Snippet<[Value]> } = $props();
</script>

{#if from.value !== undefined}
  {@render children(from.value)}
{:else if from.error}
  <Placeholder icon={CircleAlert} title="This could not be loaded" text={from.error} />
{:else}
  <Placeholder title="Loading…" />
{/if}
