import { headers } from 'next/headers';

export const signedInUser = async () => (await headers()).get('x-user') ?? 'guest';
