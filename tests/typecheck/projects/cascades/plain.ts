// A file without overloads keeps the errors of tsc.
'use overloading';
export const text: string = misspelt * 2;
//           ^ TS2322: Type 'number' is not assignable to type 'string'.
//                          ^ TS2304: Cannot find name 'misspelt'.
