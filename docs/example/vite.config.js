import overloading from 'ovl-transpile/vite';

export default { plugins: [overloading()] };
