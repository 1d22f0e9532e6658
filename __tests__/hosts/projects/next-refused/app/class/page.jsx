import inject from 'inject.macro';

@inject({ unit: 'cm' })
class Ruler {
  text = unit;
}

export default () => new Ruler().text;
