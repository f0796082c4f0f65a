<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../ui/Button.svelte';
  import Switch from '../ui/Switch.svelte';
  import { type Statistics, codings, measure, tint } from '../viewer/stream/statistics.ts';
  import type { Streams } from '../viewer/stream/streams.ts';

  const { streams, onclose }: { streams: Streams; onclose: () => void } = $props();

  let statistics = $state<Statistics>();
  let tinted = $state(false);

  $effect(() => measure(streams, (latest) => (statistics = latest)));
  $effect(() => (tinted ? tint(streams) : undefined));

  const figures = $derived([
    { label: 'Frame rate', value: statistics?.framesPerSecond, digits: 0, unit: 'fps' },
    { label: 'Bit rate', value: statistics && statistics.bitsPerSecond / 1e6, digits: 2, unit: 'Mbit/s' },
    { label: 'Round trip', value: statistics?.roundTripMs, digits: 0, unit: 'ms' },
    { label: 'Decode time', value: statistics?.decodeMs, digits: 1, unit: 'ms' },
  ]);
</script>

<section aria-label="Stream statistics">
  <header>
    <h2>Stream</h2>
    <Button variant="flat" icon={X} label="Close the statistics" onclick={onclose} />
  </header>
  <dl>
    {#each figures as { label, value, digits, unit } (label)}
      <div>
        <dt>{label}</dt>
        <dd>{value?.toFixed(digits) ?? '–'} <small>{unit}</small></dd>
      </div>
    {/each}
  </dl>
  <footer>
    Tint by coding
    <Switch label="Tint by coding" checked={tinted} onchange={(on) => (tinted = on)} />
  </footer>
  {#if tinted}
    <ul>
      {#each Object.values(codings) as { label, color } (label)}
        <li style:--swatch={color}>{label}</li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  section {
    position: fixed;
    top: 12px;
    right: 12px;
    z-index: 100000;
    width: 252px;
    padding: 6px 14px 14px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
  header,
  footer {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  header {
    margin-right: -8px;
  }
  h2 {
    font-size: var(--text-body);
  }
  dl,
  ul {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 8px;
  }
  dl {
    margin: 2px 0 12px;
  }
  dd {
    margin: 0;
    font-size: var(--text-title);
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  dt,
  small,
  li {
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: normal;
  }
  ul {
    gap: 4px 8px;
    margin-top: 10px;
  }
  li::before {
    content: '';
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 6px;
    border-radius: 3px;
    background: var(--swatch);
  }
</style>
