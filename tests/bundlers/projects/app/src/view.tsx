/** @jsxRuntime classic */
/** @jsx h */
'use overloading';
import type { Vec } from './vec.ts';

const h = (tag: string, _: null, child: unknown) => `<${tag}>${child}</${tag}>`;

export const view = (v: Vec) => <b>{2 * v}</b>;
