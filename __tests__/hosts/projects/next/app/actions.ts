'use server';

import inject, { parameters } from 'inject.macro';
import { redirect } from 'next/navigation';
import { withCall } from '../lib/wrappers';

export async function declared(form: FormData) {
  const { call } = inject.around(withCall);
  redirect(`/${call}/${Object.keys(parameters())}/${form.get('word')}`);
}

export const closed = inject({ go: redirect }, async () => go('/closed'));
