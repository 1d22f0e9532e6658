'use client';

// The browser's build must not ask for `node:async_hooks`.
import { share } from 'inject.macro/share';

export default function Page() {
  return <button onClick={() => share((run) => run())} />;
}
