import { equal } from '../../protocols/common/equal.ts';

/** Gives back the value before for as long as new ones hold the same, so that a `$derived` of it does not change. */
export function steady<Value>(): (next: Value) => Value {
  let last: { value: Value } | undefined;
  return (next) => (last && equal(last.value, next) ? last : (last = { value: next })).value;
}
