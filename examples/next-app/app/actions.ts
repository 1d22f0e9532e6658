'use server';

import inject from 'inject.macro';
import { revalidatePath } from 'next/cache';
import { redirect } from 'next/navigation';
import { after } from 'next/server';
import { withStore } from '../lib/store';
import { audit, withUser } from '../lib/user';

export async function addNote(form: FormData) {
  const { store } = inject.around(withStore);
  store.add(String(form.get('note')));
  revalidatePath('/');
}

export async function clearNotes() {
  inject.around(withUser);
  const { store } = inject.around(withStore);
  store.clear();
  // Next's after() waits for the response, but by itself it would also run after a rollback.
  withStore.after(() => after(() => audit('cleared the notes')));
  revalidatePath('/');
  redirect('/cleared');
}
