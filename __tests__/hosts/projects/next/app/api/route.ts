import inject from 'inject.macro';
import { withCall } from '../../lib/wrappers';

export const GET = inject.around(withCall, async (request: Request) =>
  Response.json([call, request.method]),
);
