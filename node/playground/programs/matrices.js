// The word `index` lets square brackets be overloaded.
'use overloading: index';

class Matrix {
  constructor(rows) { this.rows = rows; }
  @operator('[]') at([row, column]) { return this.rows[row][column]; }

  @operator('*') times(other) {
    const cell = (row, j) => row.reduce((sum, x, k) => sum + x * other[[k, j]], 0n);
    return new Matrix(this.rows.map((row) => other.rows[0].map((_, j) => cell(row, j))));
  }

  @operator('**', Number) power(n) {
    if (n === 1) return this;
    const root = this ** (n >> 1);
    return n % 2 ? root * root * this : root * root;
  }
}

const fibonacci = new Matrix([[1n, 1n], [1n, 0n]]);
console.log(`${(fibonacci ** 10)[[0, 1]]}`); // 55
console.log(`${(fibonacci ** 100)[[0, 1]]}`); // 354224848179261915075
