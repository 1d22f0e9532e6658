// Jest's global set-up, so that all its workers have one folder for what is done once.
const { runFolder } = require('./once.js');

module.exports = () => void runFolder();
