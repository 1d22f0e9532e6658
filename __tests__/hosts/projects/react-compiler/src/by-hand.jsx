'use client';

// forms.jsx, without the macro.
import { Component, memo, useState } from 'react';
import { Probe, settings, withFee, withRate } from './shared.jsx';

const unit = 'kg';
const step = 2;
const { factor } = settings;

const List = ({ n }) => (
  <output id="hand-list">
    {[n, n + 1].map((each) => each + unit)}
    <Probe of="hand-list" />
  </output>
);

const Listed = memo(({ n }) => (
  <output id="hand-listed">
    {n * factor}
    <Probe of="hand-listed" />
  </output>
));

const Inferred = function Inferred({ n }) {
  return (
    <output id="hand-inferred">
      {n + factor}
      <Probe of="hand-inferred" />
    </output>
  );
};

const Live = ({ n }) => (
  <output id="hand-live">
    {n * settings.factor + settings.suffix}
    <Probe of="hand-live" />
  </output>
);

function LiveDeclared({ n }) {
  return (
    <output id="hand-liveDeclared">
      {n - settings.factor}
      <Probe of="hand-liveDeclared" />
    </output>
  );
}

const Around = ({ n }) =>
  withRate(
    ({ rate }) => (
      <output id="hand-around">
        {n * rate}
        <Probe of="hand-around" />
      </output>
    ),
    { name: 'Around', args: [] },
  );

function AroundDeclared({ n }) {
  return withFee(
    ({ fee }) => {
      const [start] = useState(n);
      return (
        <output id="hand-aroundDeclared">
          {start + n + fee}
          <Probe of="hand-aroundDeclared" />
        </output>
      );
    },
    { name: 'AroundDeclared', args: [] },
  );
}

function Weight({ n, unit = 'g' }) {
  return (
    <output id="hand-parameters">
      {n + unit}
      <Probe of="hand-parameters" />
    </output>
  );
}

class Point {
  constructor(x, y = 7) {
    this.x = x;
    this.y = y;
  }
}

class Decorated extends Component {
  total() {
    return withRate(({ rate }) => this.props.n * rate);
  }

  render() {
    return (
      <output id="hand-decorated">
        {'#' + this.total() + new Point(1).y}
        <Probe of="hand-decorated" />
      </output>
    );
  }
}

const useCounter = () => {
  const [count, setCount] = useState(1);
  return [count, () => setCount((old) => old + step)];
};

function useBox(width, height = 3) {
  const [depth] = useState(4);
  return { ...{ width, height }, depth };
}

function useTotal(n) {
  return withRate(({ rate }) => {
    const [base] = useState(100);
    return base + n * rate;
  });
}

function Hooks({ n }) {
  const box = useBox(n);
  const total = useTotal(n);
  return (
    <output id="hand-hooks">
      {Object.values(box).join() + ' ' + total}
      <Probe of="hand-hooks" />
    </output>
  );
}

export const ByHand = () => {
  const [n, add] = useCounter();
  return (
    <section>
      <button id="hand-add" onClick={add}>
        {'Count' + ' ' + n}
      </button>
      <List n={n} />
      <Listed n={n} />
      <Inferred n={n} />
      <Live n={n} />
      <LiveDeclared n={n} />
      <Around n={n} />
      <AroundDeclared n={n} />
      <Weight n={n} />
      <Decorated n={n} />
      <Hooks n={n} />
      <Probe of="hand-app" />
    </section>
  );
};
