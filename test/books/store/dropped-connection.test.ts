import { describe, expect, test } from 'vitest';
import { allDrafts } from '../../../src/store/leases.ts';
import { onPostgres } from '../../support/places.ts';
import { openScreen } from '../../support/screen.ts';
import { installLp } from '../system/support.ts';
import { behindRelay } from './relay.ts';

const RENT = '<Enter><Enter>Rent<Enter>6100<Enter>100<Enter><Enter>1000<Enter><Enter>100<Enter><Enter><Enter>';
const RENT_PAID = { 1000: '-100.00', 6100: '100.00' };
const PATIENTLY = { timeout: 30_000 };

describe.runIf(onPostgres)('when the connection to PostgreSQL drops', () => {
  test.each(['insert into "gl_line"', 'insert into "sys_audit"', 'commit\0'])(
    'before %j, nothing is posted, it says so, and the next try works',
    async (statement) => {
      const { books, plan, post } = await behindRelay();
      plan.before = statement;
      await expect(post()).rejects.toMatchObject({
        code: 'database',
        message: expect.stringContaining('Nothing was posted'),
      });
      expect(await books.rows('gl.entry')).toEqual([]);
      await post();
      expect(await books.rows('gl.entry')).toMatchObject([{ total: '10.00' }]);
    },
  );

  test('after the commit has arrived, the posting is reported as done', async () => {
    const { books, plan, post } = await behindRelay();
    plan.after = 'commit\0';
    expect(await post()).toMatchObject({ ok: true, result: { number: '1' } });
    expect(plan.after).toBe('');
    expect(await books.rows('gl.entry')).toHaveLength(1);
  });

  test('and cannot be made again to ask about the commit, it says that it does not know', async () => {
    const { plan, post } = await behindRelay();
    await post();
    Object.assign(plan, { after: 'commit\0', down: true });
    await expect(post()).rejects.toThrow('whole or not at all');
  });

  test('while a printing is recorded, the warning does not deny the posting before it', async () => {
    const { books, plan, run } = await behindRelay();
    installLp();
    await books.run('sys.printer', { printer: 'SAFE', name: 'Safe', language: 'text', forms: 'check' });
    await books.run('ap.vendor', { vendor: 'DESKCO', name: 'Desk Supply Co' });
    await books.run('ap.voucher', { vendor: 'DESKCO', invoice: '1', lines: [{ account: '6100', amount: '100' }] });
    plan.before = 'printed on SAFE';
    const { result, warnings } = await run('ap.pay', { bank: 'MAIN', through: '2026-12-31' });
    expect(result.payments).toMatchObject([{ amount: '100.00' }]);
    expect(warnings).toContainEqual({ code: 'database', message: expect.stringContaining('dropped afterwards') });
    expect(await books.balances()).toEqual(RENT_PAID);
  });
});

describe.runIf(onPostgres)('when a screen loses PostgreSQL', () => {
  test('it keeps what was typed, and posts it once when the server is back', async () => {
    const { books, session, plan, cut } = await behindRelay();
    const { type } = await openScreen(session, '6.1.1');
    await type(RENT);
    plan.down = true;
    cut();
    const screen = await type('0<Enter>');
    expect(screen).toMatch(/database/);
    expect(screen).toContain('Rent');
    plan.down = false;
    expect(await type('0<Enter>')).toContain('Entry 1 posted');
    expect(await books.balances()).toEqual(RENT_PAID);
  });

  test('SY-18 a sign-on that was being logged is logged once when the server is back', async () => {
    const { books, session, plan } = await behindRelay();
    Object.assign(plan, { before: 'insert into "sys_audit"', staysDown: true });
    const { hangUp } = await openScreen(session);
    await expect.poll(() => plan.turnedAway, PATIENTLY).toBeGreaterThan(4);
    expect(await books.rows('sys.audit', { event: 'sign-on' })).toEqual([]);
    plan.down = false;
    await hangUp();
    expect(await books.rows('sys.audit', { event: 'sign-on' })).toMatchObject([{ operator: 'ADMIN' }]);
  });

  test('for a moment just after a posting, the operator sees only that it posted', async () => {
    const { books, session, plan } = await behindRelay();
    const { type, display } = await openScreen(session, '6.1.1');
    await type(RENT);
    plan.before = 'delete from "lease_draft"';
    const screen = await type('0<Enter>');
    expect(plan.before).toBe('');
    expect(screen).toMatch(/JOURNAL ENTRY.*Entry 1 posted/s);
    expect([display.bells, await allDrafts(books.store)]).toEqual([0, []]);
    expect(await books.balances()).toEqual(RENT_PAID);
  });

  test('for longer just after a posting, the operator is still told that it posted', async () => {
    const { books, session, plan } = await behindRelay();
    const { type, hangUp } = await openScreen(session, '6.1.1');
    await type(RENT);
    Object.assign(plan, { before: 'delete from "lease_draft"', staysDown: true });
    const screen = await type('0<Enter>');
    plan.down = false;
    expect(screen).toMatch(/Entry 1 posted.*The database/s);
    expect(screen).not.toMatch(/Nothing|Rent/);
    await hangUp();
    expect((await books.screen()).display.text).toMatch(/just after it was\s+accepted/);
    expect(await books.balances()).toEqual(RENT_PAID);
  });

  test('the menus stay, and a program opens when the server is back', async () => {
    const { session, plan, cut } = await behindRelay();
    const { type } = await openScreen(session);
    plan.down = true;
    cut();
    expect(await type('6<Enter>1<Enter>')).toContain('gl.journal');
    expect(await type('1<Enter>')).toMatch(/cannot be\s+used/);
    plan.down = false;
    expect(await type(`1<Enter>${RENT}0<Enter>`)).toContain('Entry 1 posted');
  });

  test('signing off does not wait for the server, and the fault log names what the audit trail missed', async () => {
    const { books, session, plan, cut } = await behindRelay();
    const faults: string[] = [];
    const { type, over } = await openScreen({ ...session, logFault: (error) => String(faults.push(String(error))) });
    await expect.poll(() => books.rows('sys.audit', { event: 'sign-on' }), PATIENTLY).toHaveLength(1);
    plan.down = true;
    cut();
    await type('<F9>');
    expect(await over).toBe('');
    expect(faults.at(-1)).toContain('The sign-off of ADMIN was not logged');
  });
});
