// `require('inject.macro')`: the `inject` macro, with every export as a member.
import { assignParameters, inject, parameters } from './runtime/uncompiled.js';

export = Object.assign(inject, { default: inject, inject, parameters, assignParameters });
