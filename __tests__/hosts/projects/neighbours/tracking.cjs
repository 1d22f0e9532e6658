exports.calls = [];
exports.useSignals = () => (exports.calls.push('tracked'), { f() {} });
