const { defineOperator } = require('ovl-transpile/runtime');
defineOperator('-', [Date, Date], (a, b) => `${a.getTime() - b.getTime()} ms`);
