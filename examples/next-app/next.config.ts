import { withInject } from 'inject.macro/next';
import type { NextConfig } from 'next';

const config: NextConfig = { reactStrictMode: true };

export default withInject(config);
