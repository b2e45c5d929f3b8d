module.exports = require('../hosts/babel/index.cjs');
