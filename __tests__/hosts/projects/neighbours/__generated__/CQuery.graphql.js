module.exports = { name: 'CQuery' };
