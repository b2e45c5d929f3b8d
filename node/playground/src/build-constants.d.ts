// What bundle.mjs puts in.

/** The text of each file in programs/, by its name. */
declare const EXAMPLES: Record<string, string>;
/** The bundle of sandbox/worker.js. */
declare const PROGRAM_WORKER: string;
