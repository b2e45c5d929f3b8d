export const shared = { deep: { n: 1 } };
