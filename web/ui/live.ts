import { createSubscriber } from 'svelte/reactivity';
import type { Cleanup } from '../../protocols/common/scope.ts';

interface Source<Name> {
  on(name: Name, listener: () => void): Cleanup;
}

/** Lets components follow an object that knows nothing of Svelte: whoever reads the result depends on `event`. */
export function live<Name extends string, Value extends Source<Name>>(source: Value, event: Name): () => Value {
  const depend = createSubscriber((update) => source.on(event, update));
  return () => {
    depend();
    return source;
  };
}
