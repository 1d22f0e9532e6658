import inject from 'inject.macro';

report(
  inject({ a: 1 }, function () {
    return [a, typeof this];
  })(),
);
