// A file of its own: Next.js keeps React Compiler from any file that has a decorator.
import inject, { assignParameters } from 'inject.macro';
import { Component } from 'react';
import { Probe, withRate } from './shared.jsx';

class Point {
  constructor(x, y = 7) {
    assignParameters();
  }
}

@inject({ mark: '#' })
export class Decorated extends Component {
  @inject.around(withRate) total() {
    return this.props.n * rate;
  }

  render() {
    return (
      <output id="decorated">
        {mark + this.total() + new Point(1).y}
        <Probe of="decorated" />
      </output>
    );
  }
}
