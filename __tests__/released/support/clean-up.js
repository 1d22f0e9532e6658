// Jest's global teardown: removes what check-out.js made.
const fs = require('node:fs');

module.exports = () => fs.rmSync(process.env.RELEASES_FOLDER, { recursive: true });
