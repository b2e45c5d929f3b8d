/** The ESLint plugin. Its type names nothing of ESLint's, so it suits any version. */
declare const overloading: {
  meta: { name: string; version: string };
  configs: {
    /** Goes last in a flat config. */
    recommended: { name: string };
  };
};
export = overloading;
