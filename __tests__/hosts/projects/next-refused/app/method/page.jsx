import inject from 'inject.macro';

class Ruler {
  @inject.around((run) => run({ unit: 'cm' }), ['unit'])
  text() {
    return unit;
  }
}

export default () => new Ruler().text();
