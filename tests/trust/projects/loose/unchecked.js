'use overloading';
export const doubled = (value = 0) => value * 2; // dispatches
