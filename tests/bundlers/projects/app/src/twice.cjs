'use overloading';
module.exports = (v) => v + v;
