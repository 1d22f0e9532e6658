import inject from 'inject.macro';
import { context } from 'inject.macro/share';
import { cookies } from 'next/headers';

/** Believes a cookie, where a real app would check a session. */
export const withUser = context(async (run) => {
  const user = (await cookies()).get('user')?.value ?? 'guest';
  return run({ user });
});

export function audit(event: string) {
  const { user } = inject.around(withUser.required);
  console.log(`${user} ${event}`);
}
