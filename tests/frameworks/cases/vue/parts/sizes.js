export const sizes = { md: 8, all: [1, 2] }, pick = (n = 0) => 8 + n;
