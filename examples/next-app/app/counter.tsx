'use client';

import inject from 'inject.macro';
import { useState } from 'react';

// These tell TypeScript about the injected names, and declare nothing at run time.
declare const label: string;
declare const step: number;

export const Counter = inject({ label: 'Likes', step: 1 }, () => {
  const [count, setCount] = useState(0);
  return (
    <button onClick={() => setCount(count + step)}>
      {label}: {count}
    </button>
  );
});
