<script lang="ts">
  import { type Transform, transforms } from '../../../protocols/common/geometry.ts';
  import type { Output } from '../../../protocols/desktop/output.ts';
  import Group from '../../ui/Group.svelte';
  import Row from '../../ui/Row.svelte';
  import Switch from '../../ui/Switch.svelte';
  import type { Draft } from './draft.ts';
  import NumberField from './NumberField.svelte';

  interface Props {
    draft: Draft;
    /** The sizes on offer. */
    modes: Output['modes'];
    onchange: (change: Partial<Draft>) => void;
  }

  const { draft, modes, onchange }: Props = $props();

  const transformNames: Record<Transform, string> = {
    normal: 'Normal',
    90: 'Turned 90°',
    180: 'Turned 180°',
    270: 'Turned 270°',
    flipped: 'Flipped',
    'flipped-90': 'Flipped, 90°',
    'flipped-180': 'Flipped, 180°',
    'flipped-270': 'Flipped, 270°',
  };

  const sizeName = ({ width, height }: Draft['mode']): string => `${width}×${height}`;
  const sizes = $derived(new Map([...modes, draft.mode].map((mode) => [sizeName(mode), mode])));
  const scales = $derived([...new Set([0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, draft.scale])].sort());
  const setMode = (change: Partial<Draft['mode']>): void => onchange({ mode: { ...draft.mode, ...change } });
</script>

<Group title="Settings">
  <Row title="Enabled">
    <Switch label="Enabled" checked={draft.enabled} onchange={(enabled) => onchange({ enabled })} />
  </Row>
  <Row title="Primary" hint="Has the panel.">
    <Switch
      label="Primary"
      checked={draft.primary}
      disabled={draft.primary || !draft.enabled}
      onchange={(primary) => onchange({ primary })}
    />
  </Row>
  <Row title="Follow the viewer" hint="Takes the size and scale of the browser window.">
    <Switch
      label="Follow the viewer"
      checked={draft.followsViewer}
      onchange={(followsViewer) => onchange({ followsViewer })}
    />
  </Row>
  {#if !draft.followsViewer}
    <Row title="Mode">
      <select
        aria-label="Mode"
        bind:value={() => sizeName(draft.mode), (name) => setMode({ ...sizes.get(name), refresh: draft.mode.refresh })}
      >
        {#each sizes.keys() as name (name)}<option>{name}</option>{/each}
      </select>
    </Row>
    <Row title="Size in pixels">
      <div class="inline">
        <NumberField label="Width" value={draft.mode.width} min={1} onchange={(width) => setMode({ width })} />
        <NumberField label="Height" value={draft.mode.height} min={1} onchange={(height) => setMode({ height })} />
      </div>
    </Row>
    <Row title="Refresh rate" hint="In hertz.">
      <NumberField
        label="Refresh rate"
        value={draft.mode.refresh}
        min={1}
        onchange={(refresh) => setMode({ refresh })}
      />
    </Row>
    <Row title="Scale">
      <select aria-label="Scale" bind:value={() => draft.scale, (scale) => onchange({ scale })}>
        {#each scales as scale (scale)}<option value={scale}>{Math.round(scale * 100)} %</option>{/each}
      </select>
    </Row>
  {/if}
  <Row title="Orientation">
    <select aria-label="Orientation" bind:value={() => draft.transform, (transform) => onchange({ transform })}>
      {#each transforms as transform (transform)}<option value={transform}>{transformNames[transform]}</option>{/each}
    </select>
  </Row>
  <Row title="Position">
    <div class="inline">
      <NumberField label="Left" value={draft.x} onchange={(x) => onchange({ x })} />
      <NumberField label="Top" value={draft.y} onchange={(y) => onchange({ y })} />
    </div>
  </Row>
</Group>
