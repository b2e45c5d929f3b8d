// The names that a view adds to a file. src/view writes them and prelude.d.cts declares them.
// No other JavaScript file knows how they are spelt.

const PREFIX = '__ovl';

/** @type {(suffix: string) => string} A name that no user's code has, and that `hasGeneratedName` recognizes. */
const generatedName = (suffix) => `${PREFIX}_${suffix}`;

/** @type {(text: string) => boolean} Whether a text has a generated name, or that of the file which views import. */
const hasGeneratedName = (text) => text.includes(PREFIX) || text.includes('/typescript/prelude');

// In what an editor shows.

/** @type {(text: string) => string} A view puts the namespace in front of an `operator` that is not imported. */
const withoutNamespace = (text) => text.replaceAll('__ovl.operator', 'operator');

/** @type {(label: string) => boolean} Whether a signature is that of a function which a view wraps an operand in. */
const isGeneratedSignature = (label) =>
  /^(__ovl\.)?(of\b.*\(operand: |op\b.*\(op: .*a: .*b: |(boolean|condition)\b.*\(result: |first\b.*\(value: .*\.\.\.others: )/s.test(
    label,
  );

/** @type {(label: string) => boolean} The same for a call of `defineOperator`, which plain TypeScript describes better. */
const isDefinitionSignature = (label) =>
  /^(__ovl\.)?(keep\(defineOperator: |options\b.*\(fn: .*options: )|^(<.*>)?\(op: .*types: .*fn: /s.test(label);

// In the compiler's messages.

/**
 * A view reports a mistake by misusing one of three types, so that the compiler's message names that type.
 *
 * @param {string} message
 * @returns {{ mistake: string, types: string[] } | undefined} `Undefined`, `Condition` or `Mismatch`, and its type arguments.
 */
function mistakeIn(message) {
  const separator = ', "__ovl", ';
  const [, mistake, types] = /__ovl_(Undefined|Condition|Mismatch)<(.*)>/.exec(message) ?? [];
  // The compiler cuts a long type short, and what follows it may be lost.
  return mistake
    ? { mistake, types: types.replace(/, \.\.\. \d+ more \.\.\., /, separator).split(separator) }
    : undefined;
}

/** @type {(message: string) => string} A getter stands in for each private operator method, and may be listed as missing. */
const withoutStandIns = (message) => message.replace(/, __ovl_\d+_\d+/g, '').replace(/'__ovl_\w+'/g, "'(operator)'");

// In the declaration files that the compiler makes from views.

const DECLARATIONS = {
  /** The name of the type that lists a file's definitions. */
  table: /^__ovl_\d+$/,
  /** A statement that a view declares for the checker alone. */
  scaffolding:
    /^((export )?type __ovl_\d+(_shared|_found)? |(declare global \{\s*)?interface __ovl_Found\b|declare namespace \S+ \{\s*export \{[\s,]*(__ovl_\w+[\s,]*)+\};\s*\}$)/,
  /** The name of a callback or of its options, or of a getter that stands in for a private method or for options. */
  standIn: /\b__ovl_\d+_\d+(?:_options)?\b/g,
  /** Such a name as a string literal type. */
  quotedStandIn: /["'](__ovl_\w+)["']/g,
  /** A generated name in the export list of a JavaScript file. */
  exported: /\b__ovl_\d+(_shared|_found)?, |, __ovl_\d+(_shared|_found)?(?=(, __ovl_\w+)* \})/g,
};

/** @type {(type: string) => string | undefined} The type of the class whose instances an entry of the table names. */
const classNamedIn = (type) =>
  (/^__ovl\.Operand<(.*)>$/.exec(type) ?? /^(?:__ovl\.Loose<)?(typeof \S+)\.prototype\b/.exec(type))?.[1];

/**
 * JavaScript cannot add to the global table of definitions, so its view imports a declaration file that does.
 *
 * @param {{ file: string, table: string, prelude: string, companion: string }} names
 *   The JavaScript file, the type that lists its definitions, and the specifiers of the prelude and of the declaration file.
 * @returns {{ text: string, importer: string }} The declaration file's text, and the lines that import it.
 */
function companionOf({ file, table, prelude, companion }) {
  // A typedef is exported from a module and global in a script, and what does not resolve is ignored.
  const members = `${table}: import(${JSON.stringify(file)}).${table}; ${table}_script: ${table};`;
  return {
    text: `import ${JSON.stringify(prelude)};\n// @ts-ignore\ndeclare global { interface __ovl_Found { ${members} } }\n`,
    importer: `// @ts-ignore\n/** @typedef {typeof import(${JSON.stringify(companion)})} ${table}_found */;\n`,
  };
}

module.exports = {
  DECLARATIONS,
  classNamedIn,
  companionOf,
  generatedName,
  hasGeneratedName,
  isDefinitionSignature,
  isGeneratedSignature,
  mistakeIn,
  withoutNamespace,
  withoutStandIns,
};
