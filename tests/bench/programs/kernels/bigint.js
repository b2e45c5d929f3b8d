// BigInt arithmetic. Defines no operator.
'use overloading';

function power(base, exponent, modulus) {
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n) {
    if (exponent & 1n) result = (result * base) % modulus;
    base = (base * base) % modulus;
  }
  return result;
}

globalThis.workload = (size) => {
  let total = 0n;
  for (let i = 0; i < size * 10; i++) total += power(BigInt(i + 2), 65537n, 1000000007n);
  return Number(total);
};
