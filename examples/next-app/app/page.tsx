import inject from 'inject.macro';
import { withStore } from '../lib/store';
import { addNote, clearNotes } from './actions';
import { Counter } from './counter';

export const dynamic = 'force-dynamic';

export default async function Page() {
  const { store } = inject.around(withStore);
  return (
    <main>
      <h1>Notes</h1>
      <ul>
        {store.list().map((note, index) => (
          <li key={index}>{note}</li>
        ))}
      </ul>
      <form action={addNote}>
        <input name="note" aria-label="Note" required />
        <button>Add</button>
      </form>
      <form action={clearNotes}>
        <button>Clear</button>
      </form>
      <Counter />
    </main>
  );
}
