<!-- @component Shown while files hover over the page. It takes no pointer, so a drop still finds the window under it. -->
<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import Banner from '../../ui/Banner.svelte';
</script>

<div>
  <Banner>
    <Upload size={18} color="var(--accent-text)" />Drop on a window to hand it the files, or anywhere else to upload
    them.
  </Banner>
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    border: 3px solid var(--accent);
    pointer-events: none;
  }
</style>
