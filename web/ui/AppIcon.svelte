<!-- @component An application's icon, or a tile with its initial where it has none. -->
<script lang="ts">
  import type { Connection } from '../viewer/connection.ts';
  import { themedIcon } from './themed-icon.ts';

  interface Props {
    connection: Connection;
    /** The name of a themed icon, or a data URL. */
    icon: string | null;
    name: string;
    size: number;
  }

  const props: Props = $props();

  const icon = $derived(props.icon);
  const address = $derived(icon?.startsWith('data:image/') ? icon : icon && themedIcon(props.connection, icon));
  const letters = $derived(props.name.match(/[\p{L}\p{N}]/gu) ?? []);
  const hue = $derived(letters.reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0));
  let broken = $state<string>();
</script>

<span class="icon" style:--size="{props.size}px" aria-hidden="true">
  {#await address then src}
    {#if src && src !== broken}
      <img {src} alt="" draggable="false" onerror={() => (broken = src)} />
    {:else}
      <span class="tile" data-initial={letters[0] ?? '?'} style:background="oklch(0.52 0.11 {hue})"></span>
    {/if}
  {/await}
</span>

<style>
  .icon {
    display: grid;
    flex: none;
    width: var(--size);
    height: var(--size);
  }
  img {
    width: inherit;
    height: inherit;
    object-fit: contain;
  }
  .tile {
    display: grid;
    place-items: center;
    margin: 6%;
    border-radius: 24%;
    color: #fff;
    font: 600 calc(var(--size) * 0.52) / 1 var(--font);
    text-transform: uppercase;
  }
  .tile::before {
    content: attr(data-initial);
  }
</style>
