'use overloading';
import twice from './twice.cjs';
import { Vec } from './vec.ts';
import { view } from './view.tsx';

enum Step { Short = 1, Long = Short + 9 }

let at: Vec = new Vec(1, 2);
at += Step.Long * new Vec(1, 1);
console.log(`${at} ${twice(at)} ${view(at)} ${(Vec as any).label}`);

if (process.env.NODE_ENV != 'production') console.log('only in development');

try {
  console.log('é😀', at / 0);
} catch (error) {
  console.error((error as Error).stack);
}
