// The names by which the page and the worker know the program.

/** What stack traces call the program, in place of its `data:` URL. */
export const PROGRAM_NAME = 'playground-program.js';

/** The worker's global function that notes where a value is thrown. */
export const NOTE_THROWN = '$playgroundNoteThrown';
