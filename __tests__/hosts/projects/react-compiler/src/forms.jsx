'use client';

// Every form, in components and hooks. by-hand.jsx is the same without the macro.
import inject, { parameters } from 'inject.macro';
import { memo, useState } from 'react';
import { Decorated } from './decorated.jsx';
import { Probe, settings, withFee, withRate } from './shared.jsx';

// React Compiler lifts callbacks to the module, where they must not find this one.
const unit = 'wrong';
let { suffix } = inject.live(settings);

const List = inject({ unit: 'kg' }, ({ n }) => (
  <output id="list">
    {[n, n + 1].map((each) => each + unit)}
    <Probe of="list" />
  </output>
));

const Listed = memo(
  inject(settings, ['factor'], ({ n }) => (
    <output id="listed">
      {n * factor}
      <Probe of="listed" />
    </output>
  )),
);

const Inferred = inject(settings, function Inferred({ n }) {
  return (
    <output id="inferred">
      {n + factor}
      <Probe of="inferred" />
    </output>
  );
});

const Live = inject.live(settings, ({ n }) => (
  <output id="live">
    {n * factor + suffix}
    <Probe of="live" />
  </output>
));

function LiveDeclared({ n }) {
  const { factor } = inject.live(settings);
  return (
    <output id="liveDeclared">
      {n - factor}
      <Probe of="liveDeclared" />
    </output>
  );
}

const Around = inject.around(withRate, ({ n }) => (
  <output id="around">
    {n * rate}
    <Probe of="around" />
  </output>
));

function AroundDeclared({ n }) {
  const { fee } = inject.around(withFee);
  const [start] = useState(n);
  return (
    <output id="aroundDeclared">
      {start + n + fee}
      <Probe of="aroundDeclared" />
    </output>
  );
}

function Weight({ n, unit = 'g' }) {
  return (
    <output id="parameters">
      {parameters().n + parameters().unit}
      <Probe of="parameters" />
    </output>
  );
}

const useCounter = inject({ step: 2 }, () => {
  const [count, setCount] = useState(1);
  return [count, () => setCount((old) => old + step)];
});

function useBox(width, height = 3) {
  const [depth] = useState(4);
  return { ...parameters(), depth };
}

function useTotal(n) {
  const { rate } = inject.around(withRate);
  const [base] = useState(100);
  return base + n * rate;
}

function Hooks({ n }) {
  const box = useBox(n);
  const total = useTotal(n);
  return (
    <output id="hooks">
      {Object.values(box).join() + ' ' + total}
      <Probe of="hooks" />
    </output>
  );
}

export const Forms = inject({ label: 'Count' }, () => {
  const [n, add] = useCounter();
  return (
    <section>
      <button id="add" onClick={add}>
        {label + ' ' + n}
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
      <Probe of="app" />
    </section>
  );
});
