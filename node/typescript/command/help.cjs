// The part of `--help` that comes before that of `tsc`.

const HELP = `ovl-tsc: tsc for code with overloaded operators. It writes nothing unless a flag asks for it.

FLAGS THAT OVL-TSC ADDS

--emit
Write the files that tsc would write, with the operators rewritten.

--runtime inline|import|none
How a file that --emit writes gets the runtime: it holds it (the default), imports it, or leaves it to the program.

--trustTypes [primitives]
With --emit, call definitions directly where the types allow. With primitives, only leave arithmetic on numbers as written.

--explainTrust
List the operators that still dispatch at run time when types are trusted, and the reason for each.

--lsp --stdio
Run as a language server, in front of that of TypeScript 7.

All other flags are those of tsc, whose help follows.

`;

module.exports = { HELP };
