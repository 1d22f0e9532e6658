'use client';

import inject from 'inject.macro';
import { useState } from 'react';

// An inferred name needs the runtime, whose import must not come above the directive.
const settings = { start: 3 };

export const Client = inject(settings, () => <output id="client">{useState(start)[0]}</output>);
