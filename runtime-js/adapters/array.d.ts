// TypeScript already gives `list[-1]` the type of an element, so there is no definition to declare.
import '../index.js';

/** Makes negative indices count from the end of an array, under the word `index`. */
export default function overloadArray(): void;
