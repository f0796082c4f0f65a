<script lang="ts">
  import type { Settings, SettingsChanges } from '../../../protocols/config/settings.ts';
  import Group from '../../ui/Group.svelte';
  import Row from '../../ui/Row.svelte';
  import Switch from '../../ui/Switch.svelte';

  const { settings, onchange }: { settings: Settings; onchange: (changes: SettingsChanges) => void } = $props();

  type Preference = Settings['stream']['prefer'];
  const preferences: Record<Preference, string> = {
    balanced: 'A balance',
    sharpness: 'Sharpness',
    smoothness: 'Smoothness',
    bandwidth: 'Low bandwidth',
  };

  const corners = {
    topLeft: 'Top left',
    topRight: 'Top right',
    bottomLeft: 'Bottom left',
    bottomRight: 'Bottom right',
  };
  const cornerActions = { overview: 'Overview', launcher: 'Launcher', 'show-desktop': 'Show the desktop' };
  type CornerAction = keyof typeof cornerActions;
</script>

<Group title="Picture">
  <Row title="Moving pictures favour" hint="Whatever rests is exact either way.">
    <select
      aria-label="Moving pictures favour"
      value={settings.stream.prefer}
      onchange={({ currentTarget }) => onchange({ stream: { prefer: currentTarget.value as Preference } })}
    >
      {#each Object.entries(preferences) as [value, text] (value)}<option {value}>{text}</option>{/each}
    </select>
  </Row>
</Group>

<Group title="Screen corners">
  {#each Object.entries(corners) as [keyof typeof corners, string][] as [corner, name] (corner)}
    {@const action = settings.edges[corner] ?? ''}
    {@const offered = action === '' || (typeof action === 'string' && action in cornerActions)}
    <Row title={name}>
      <select
        aria-label="{name} corner"
        value={offered ? action : 'other'}
        onchange={({ currentTarget }) =>
          onchange({ edges: { [corner]: (currentTarget.value as CornerAction) || null } })}
      >
        <option value="">Nothing</option>
        {#each Object.entries(cornerActions) as [value, text] (value)}<option {value}>{text}</option>{/each}
        {#if !offered}<option value="other" disabled>Set in the config file</option>{/if}
      </select>
    </Row>
  {/each}
</Group>

<Group title="Pointer and keyboard">
  <Row title="Drag to the next workspace" hint="Hold a window against the edge of the screen.">
    <Switch
      label="Drag to the next workspace"
      checked={settings.edges.dragSwitchesWorkspace}
      onchange={(dragSwitchesWorkspace) => onchange({ edges: { dragSwitchesWorkspace } })}
    />
  </Row>
  <Row title="Cmd acts as Ctrl" hint="On a Mac.">
    <Switch
      label="Cmd acts as Ctrl"
      checked={settings.keyboard.commandIsControl}
      onchange={(commandIsControl) => onchange({ keyboard: { commandIsControl } })}
    />
  </Row>
</Group>
