<!-- @component The last minute of one figure, with its latest value. -->
<script lang="ts">
  interface Props {
    label: string;
    /** One a second, the newest last. */
    values: readonly number[];
    length: number;
    /** The chart reaches at least this high, so that noise around zero stays flat. */
    least: number;
    format: (value: number) => string;
  }

  const { label, values, length, least, format }: Props = $props();

  const peak = $derived(Math.max(0, ...values));
  const start = $derived(length - values.length);
  const line = $derived(values.map((value, i) => `${start + i},${1 - value / Math.max(least, peak)}`).join(' '));
</script>

<figure>
  <figcaption>
    <span class="muted small">{label}</span>
    <strong>{format(values.at(-1) ?? 0)}</strong>
  </figcaption>
  <svg
    viewBox="0 0 {length - 1} 1"
    preserveAspectRatio="none"
    role="img"
    aria-label="At most {format(peak)} in the last minute"
  >
    <polygon points="{start},1 {line} {length - 1},1" />
    <polyline points={line} />
  </svg>
</figure>

<style>
  figure {
    flex: 1 1 180px;
    margin: 0;
  }
  figcaption {
    display: grid;
  }
  strong {
    font-size: var(--text-title);
    font-variant-numeric: tabular-nums;
  }
  svg {
    display: block;
    width: 100%;
    height: 48px;
    margin-top: 6px;
    overflow: visible;
    box-shadow: 0 1px var(--line);
  }
  polygon {
    fill: var(--accent-wash);
  }
  polyline {
    fill: none;
    stroke: var(--accent-text);
    stroke-linejoin: round;
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }
</style>
