<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    /** The text for each value. */
    options: Partial<Record<Value, string>>;
    value: Value;
    onchange: (value: Value) => void;
  }

  const { label, options, value, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each Object.keys(options) as Value[] as option (option)}
    <label>
      <input type="radio" {name} checked={option === value} onchange={() => onchange(option)} />
      {options[option]}
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    padding: 3px;
    overflow-x: auto;
    border-radius: var(--radius);
    background: var(--fill);
  }
  label {
    position: relative;
    flex: auto;
    padding: 0 clamp(6px, 1.5vw, 12px);
    border-radius: var(--radius-small);
    line-height: calc(var(--control-height) - 6px);
    text-align: center;
    white-space: nowrap;
  }
  label:hover {
    background: var(--fill);
  }
  label:has(:checked) {
    background: light-dark(#fff, #4a4f5a);
    box-shadow: 0 1px 3px #0003;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
  }
</style>
