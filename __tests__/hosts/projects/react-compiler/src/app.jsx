'use client';

import { useEffect } from 'react';
import { ByHand } from './by-hand.jsx';
import { Forms } from './forms.jsx';

export default function App() {
  useEffect(() => void (document.body.dataset.ready = 'yes'), []);
  return (
    <main>
      <Forms />
      <ByHand />
    </main>
  );
}
