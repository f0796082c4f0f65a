// Property tests take the same path on every run. FUZZ_SEED and FUZZ_RUNS explore further.
import fc from 'fast-check';

const usualRuns = 100;
const numRuns = Number(process.env.FUZZ_RUNS ?? usualRuns);

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns });

/** For a property that is cheaper or dearer than most: `usual` runs in `npm test`, and more in step with FUZZ_RUNS. */
export const runs = (usual) => Math.ceil((usual * numRuns) / usualRuns);
