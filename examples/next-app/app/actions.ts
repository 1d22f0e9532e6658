'use server';

import inject from 'inject.macro';
import { revalidatePath } from 'next/cache';
import { withStore } from '../lib/store';

export async function addNote(form: FormData) {
  const { store } = inject.around(withStore);
  store.add(String(form.get('note')));
  revalidatePath('/');
}
