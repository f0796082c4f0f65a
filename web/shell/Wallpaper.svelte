<!-- @component One of the built-in wallpapers, drawn in the colours of the theme. It fills its parent. -->
<script lang="ts">
  const { name }: { name: string } = $props();
  const id = $props.id();

  /** The upper edge of each band, from the farthest to the nearest. */
  const scenes: Record<string, string[]> = {
    tide: [
      'M0 430C260 300 520 330 800 450S1340 560 1600 380',
      'M0 590C300 450 560 520 860 610S1380 640 1600 520',
      'M0 690C240 620 520 640 820 730S1360 770 1600 660',
      'M0 830C320 730 600 780 900 840S1400 850 1600 790',
    ],
    dunes: [
      'M0 520C240 500 420 360 640 380S1100 580 1600 470',
      'M0 560C340 700 760 620 1040 510S1440 500 1600 560',
      'M0 730C220 620 420 600 700 690S1280 820 1600 680',
      'M0 800C420 900 800 820 1100 770S1480 790 1600 830',
    ],
    forest: [
      'M0 470 210 340 390 440 640 250 900 450 1130 350 1370 470 1600 360',
      'M0 540 260 610 520 470 800 600 1060 500 1330 610 1600 520',
      'M0 700 300 640 620 740 960 630 1280 730 1600 660',
      'M0 790 380 840 780 770 1200 850 1600 780',
    ],
  };
</script>

<svg class={name} viewBox="0 0 1600 900" preserveAspectRatio="xMidYMax slice" aria-hidden="true">
  {#if scenes[name]}
    <linearGradient id="{id}-sky" x2="0.25" y2="0.7">
      <stop stop-color="var(--high)" />
      <stop offset="1" stop-color="var(--low)" />
    </linearGradient>
    <rect width="1600" height="900" fill="url(#{id}-sky)" />
    {#each scenes[name] as edge, index (edge)}
      <path d="{edge}V900H0Z" fill="color-mix(in oklab, var(--near) {[22, 48, 74, 100][index]}%, var(--low))" />
    {/each}
  {/if}
</svg>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    background: color-mix(in oklab, var(--accent) 16%, light-dark(#c9cdd6, #101114));
  }
  .tide {
    --high: light-dark(#8fb9f5, #0a1128);
    --low: light-dark(#e3e6fb, #3d448f);
    --near: light-dark(#2b57bd, #0a1330);
  }
  .dunes {
    --high: light-dark(#f3b29b, #1c1230);
    --low: light-dark(#fde9cc, #96494f);
    --near: light-dark(#b9533c, #22101f);
  }
  .forest {
    --high: light-dark(#9ccfd0, #07161c);
    --low: light-dark(#edf4dc, #2c6562);
    --near: light-dark(#1f6b5b, #061a1a);
  }
</style>
