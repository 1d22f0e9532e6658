module.exports = (source) => `${source}\nconsole.log();`;
