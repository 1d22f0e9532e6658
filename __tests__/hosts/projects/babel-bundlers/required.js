const inject = require('inject.macro');

exports.unit = inject({ unit: 'lb' }, () => unit);
