<script lang="ts">
  import Volume from '@lucide/svelte/icons/volume-2';
  import VolumeOff from '@lucide/svelte/icons/volume-x';
  import Button from '../../ui/Button.svelte';
  import { getShell } from '../shell.svelte.ts';

  const { sound } = getShell();
</script>

<div>
  <Button
    variant="flat"
    icon={sound().muted ? VolumeOff : Volume}
    label="Mute"
    aria-pressed={sound().muted}
    onclick={() => sound().setMuted(!sound().muted)}
  />
  <input
    type="range"
    aria-label="Volume"
    min="0"
    max="100"
    value={Math.round(100 * sound().volume)}
    oninput={({ currentTarget }) => sound().setVolume(currentTarget.valueAsNumber / 100)}
  />
</div>

<style>
  div {
    display: flex;
    gap: 6px;
    align-items: center;
    padding-right: 6px;
  }
  input {
    flex: 1;
    outline-offset: 4px;
  }
</style>
