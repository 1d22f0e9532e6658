const inject = require('inject.macro');

exports.currency = inject({ code: 'CHF' }, () => code);
