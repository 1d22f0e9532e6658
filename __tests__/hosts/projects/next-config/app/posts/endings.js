'use server';

// The test writes the modules that are imported here from docs/next.md.
import inject from 'inject.macro';
import { notFound, permanentRedirect } from 'next/navigation';
import { after } from 'next/server';
import { withTransaction } from '../transaction';
import { withUser } from '../user';

const ENDINGS = {
  error() {
    throw new Error('refused');
  },
  missing: notFound,
  moved: () => permanentRedirect('/moved'),
};

async function sign(text) {
  const { user } = inject.around(withUser.required);
  const { tx } = inject.around(withTransaction);
  await tx.insert(`${text} by ${user}`);
}

export async function writeAndEnd(form) {
  inject.around(withUser);
  inject.around(withTransaction);
  const ending = form.get('ending');
  await sign(ending);
  withTransaction.after(() => after(() => sign(`after ${ending}`)));
  ENDINGS[ending]();
}
