// The lineages that are known without asking the checker. A lineage is a class with its ancestors.

/** @import { Kind, Lineage } from './types.cjs' */

/** @type {(name: string) => Lineage} */
const builtIn = (name) => ({ chain: [...new Set([name, 'Object'])] });

/** @type {(name: string) => Kind} */
const primitive = (name) => ({ ...builtIn(name), isPrimitive: true });

/** Any value at all. @type {Lineage} */
const ANYTHING = { chain: [], isOpen: true, isAnything: true };

/** An object of no class, or of one that the checker does not show. @type {Lineage} */
const PLAIN = { chain: [Symbol('plain'), 'Object'] };

/** `null` and `undefined`, which belong to no class. @type {Kind} */
const NULLISH = { chain: [], isPrimitive: true };

const ARRAY = /^((Big)?(Int|Uint|Float)\d+(Clamped)?)?Array$/;

/** @type {(kind: Kind) => boolean} */
const isArray = ({ chain: [own] }) => typeof own === 'string' && ARRAY.test(own);

/** The standard library declares its classes as interfaces. Those with these names are known to stand for one class each. */
const isBuiltInClass = (/** @type {string} */ name) => ARRAY.test(name) || /^(Date|Map|Set)$/.test(name);

module.exports = { ANYTHING, NULLISH, PLAIN, builtIn, isArray, isBuiltInClass, primitive };
