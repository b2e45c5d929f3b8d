module.exports = require('../hosts/jest.cjs');
