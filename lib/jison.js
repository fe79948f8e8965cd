// Scripts written for jison require the library by this path.
module.exports = require('../dist/index.js');
