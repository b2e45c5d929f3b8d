// This file has no directive, and the types that are inferred here reach the sites of others.
import { type Amount, price } from './money.js';

export let shared: Amount = 1;
export const share = (amount: Amount) => void (shared = amount);

export function inferred() {
  const box: { amount: Amount } = { amount: price };
  box.amount = 1;
  Object.assign(box, { amount: price });
  return box.amount;
}
