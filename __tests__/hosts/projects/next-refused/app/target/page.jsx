import inject from 'inject.macro';
import { redirect } from 'next/navigation';

const action = inject({ place: '/done' }, async () => {
  'use server';
  redirect(place);
});

export default () => <form id="form" action={action} />;
