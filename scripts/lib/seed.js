// Property tests take the same path on every run. FUZZ_SEED and FUZZ_RUNS explore further.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
