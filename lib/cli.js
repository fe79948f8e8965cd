#!/usr/bin/env node
// The bin `jison`. Scripts written for jison also run and require it by this path.
if (require.main === module) require('../dist/cli.js');
else module.exports = require('../dist/jison-cli.js');
