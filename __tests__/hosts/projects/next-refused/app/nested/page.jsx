import inject from 'inject.macro';
import { redirect } from 'next/navigation';

export default inject({ place: '/done' }, function Page() {
  async function action() {
    'use server';
    redirect(place);
  }
  return <form id="form" action={action} />;
});
