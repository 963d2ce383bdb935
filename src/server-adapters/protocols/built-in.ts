import { drf } from './drf.ts';
import { laravel } from './laravel.ts';
import { odata } from './odata.ts';
import type { Protocol } from './protocol.ts';
import { ransack } from './ransack.ts';
import { spring } from './spring.ts';

export const builtIn: Record<string, Protocol | undefined> = { odata, drf, laravel, spring, ransack };
