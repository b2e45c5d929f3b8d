Function.defineOperator('-', [Date, Date], (a, b) => ({ ms: a.getTime() - b.getTime() }));
Function.defineOperator('*', [String, Number], (text, count) => text.repeat(count));
