<script lang="ts">
  import { untrack } from 'svelte';
  import type { ViewerInfo } from '../../../protocols/api/sharing.ts';
  import Button from '../../ui/Button.svelte';
  import { formatBytes, formatMoment } from '../../ui/format.ts';
  import { roleNames } from '../roles.ts';
  import Chart from './Chart.svelte';

  const { viewer, isOwn, ondisconnect }: { viewer: ViewerInfo; isOwn: boolean; ondisconnect: () => void } = $props();

  const length = 60;
  let history = $state.raw<ViewerInfo[]>([]);
  $effect(() => {
    history = [...untrack(() => history), viewer].slice(-length);
  });

  const bitRate = (bits: number): string =>
    bits < 1e6 ? `${Math.round(bits / 1e3)} kbit/s` : `${(bits / 1e6).toFixed(1)} Mbit/s`;
</script>

<li class="card" data-viewer-id={viewer.id}>
  <div class="inline">
    <div class="who">
      <div class="inline">
        <h2 class="truncate">{viewer.name}</h2>
        <span class="tag">{roleNames[viewer.role]}{viewer.window === null ? '' : ', one window'}</span>
        {#if isOwn}<span class="tag accent">This page</span>{/if}
      </div>
      <p class="muted small">
        From {viewer.address} since {formatMoment(new Date(viewer.connectedAt))} · {formatBytes(viewer.bytesSent)} sent
      </p>
      <p class="muted small truncate" title={viewer.userAgent}>{viewer.userAgent}</p>
    </div>
    {#if !isOwn}<Button onclick={ondisconnect}>Disconnect</Button>{/if}
  </div>
  <div class="charts">
    <Chart
      label="Frame rate"
      values={history.map((it) => it.framesPerSecond)}
      {length}
      least={30}
      format={(rate) => `${Math.round(rate)} fps`}
    />
    <Chart label="Bit rate" values={history.map((it) => it.bitsPerSecond)} {length} least={500_000} format={bitRate} />
    <Chart
      label="Round trip"
      values={history.map((it) => it.roundTripMs ?? 0)}
      {length}
      least={50}
      format={(ms) => `${Math.round(ms)} ms`}
    />
  </div>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: 100%;
    gap: 16px;
    padding: 18px 20px 20px;
  }
  .who {
    display: grid;
    flex: 1;
    grid-template-columns: 100%;
    gap: 2px;
    min-width: 0;
  }
  h2 {
    font-size: var(--text-title);
  }
  .charts {
    display: flex;
    flex-wrap: wrap;
    gap: 16px 28px;
  }
</style>
