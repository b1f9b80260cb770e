import { menus } from '../../menus/index.ts';
import { connectHooksBy } from '../books/system/hook.ts';
import { Catalog } from '../dsl/menu.ts';

const connect = (): Promise<unknown> => import('./connect.ts');
connectHooksBy(connect);

export const catalog = new Catalog(
  menus,
  connect,
  async () => (await import('../books/closing/attention.ts')).needsAttention,
);
