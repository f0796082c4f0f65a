<!-- @component A whole number. What is typed counts once it is one; until then the last value stands. -->
<script lang="ts">
  interface Props {
    label: string;
    value: number;
    min?: number;
    onchange: (value: number) => void;
  }

  const { label, value, min, onchange }: Props = $props();
</script>

<input
  type="number"
  required
  aria-label={label}
  title={label}
  {min}
  {value}
  oninput={({ currentTarget: field }) => field.validity.valid && onchange(field.valueAsNumber)}
  onblur={({ currentTarget: field }) => (field.valueAsNumber = value)}
/>

<style>
  input {
    width: 88px;
  }
</style>
