<!-- @component Other viewers' pointers, and beside our own the icon of an application that is starting. -->
<script lang="ts">
  import MousePointer from '@lucide/svelte/icons/mouse-pointer-2';
  import type { Point } from '../../protocols/common/geometry.ts';
  import AppIcon from '../ui/AppIcon.svelte';
  import { toPage } from '../viewer/framing.ts';
  import { getShell } from './shell.svelte.ts';

  const shell = getShell();
  const launch = $derived(shell.state.launches.at(-1));

  function at(point: Point): string {
    const { x, y } = toPage(shell.screen.framing, point);
    return `${Math.round(x)}px ${Math.round(y)}px`;
  }
</script>

{#each shell.peers().list as { id, name, point } (id)}
  {#if point}
    <div
      class="peer"
      data-peer-id={id}
      aria-hidden="true"
      style:translate={at(point)}
      style:--tone="oklch(0.5 0.17 {(id * 137) % 360})"
    >
      <MousePointer size={20} color="#fff" fill="var(--tone)" strokeWidth={1.5} />
      <span class="truncate">{name}</span>
    </div>
  {/if}
{/each}
{#if launch && shell.screen.pointer}
  <div class="launch" style:translate={at(shell.screen.pointer)}>
    <AppIcon connection={shell.connection} icon={launch.icon} name={launch.name} size={20} />
  </div>
{/if}

<style>
  div {
    position: absolute;
    pointer-events: none;
    will-change: translate;
  }
  .peer {
    top: -3px;
    left: -3px;
    transition: translate calc(var(--quick) / 2) linear;
  }
  span {
    position: absolute;
    top: 18px;
    left: 14px;
    max-width: 160px;
    padding: 1px 7px;
    border-radius: var(--radius-small);
    background: var(--tone);
    color: #fff;
    font-size: var(--text-small);
  }
  .launch {
    top: 20px;
    left: 20px;
  }
</style>
