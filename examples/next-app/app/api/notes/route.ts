import inject from 'inject.macro';
import { withStore } from '../../../lib/store';

export async function GET() {
  const { store } = inject.around(withStore);
  return Response.json(store.list());
}
