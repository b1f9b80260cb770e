import { answeredOnce } from '../books/system/once.ts';
import { isItem, parentOf } from '../dsl/menu.ts';
import { AT_MENU, readingContext, type Session } from '../dsl/session.ts';
import { abandonedDrafts, dropDraft, endSession, renewSession } from '../store/leases.ts';
import { formatTime } from '../values/date.ts';
import { limits } from '../values/limits.ts';
import { unlessOutage } from '../values/refusal.ts';
import { askYes } from './ask.ts';
import { Desk, type DeskOptions, type Detours } from './desk.ts';
import type { Display } from './frame.ts';
import { type Keyboard, SessionOver } from './keyboard.ts';
import { logWhenFree } from './log-when-free.ts';
import { runMenus } from './menu-screen.ts';
import { takeStock } from './standing.ts';
import { showHelp } from './text-screen.ts';

const RENEW_MS = (limits.leaseSeconds * 1000) / 12;

/** One operator's time at the screen, from sign-on to sign-off. */
export class Sitting {
  readonly desk: Desk;
  /** Settles when the sign-on and sign-off so far are in the audit trail. */
  logged: Promise<unknown> = Promise.resolve();
  /** No secret, so it need not wait for the crypto module to load. */
  readonly #id = Math.random().toString(16).slice(2, 10).padEnd(8, '0');
  readonly #started: string;
  #program = '';
  #ended: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(session: Session, keyboard: Keyboard, display: Display, options: DeskOptions) {
    const detours: Detours = {
      help: (scene) => showHelp(this.desk, scene),
      popUp: () => this.#aside(() => runMenus(this.desk, '', true)),
      open: (program, opening = {}) => this.#open(program, opening),
    };
    this.desk = new Desk({ ...session, lease: this.#id }, keyboard, display, detours, options);
    this.#started = session.now().toISOString();
  }

  /** Does something else, then comes back to the scene that was showing. */
  async #aside<T>(work: () => Promise<T>): Promise<T | undefined> {
    const { scene } = this.desk;
    const result = await this.desk.attempt(work);
    this.desk.scene = scene;
    return result;
  }

  async #open(...[program, opening = {}]: Parameters<Detours['open']>): ReturnType<Detours['open']> {
    const before = this.#program;
    this.#program = program;
    const result = await this.#aside(async () => {
      await this.#renew();
      // Forms are loaded only now, so that the first menu is painted without them.
      return (await import('./open-program.ts')).openProgram(this.desk, program, opening);
    });
    this.#program = before;
    return result;
  }

  async #renew(): Promise<void> {
    const { session, keyboard, lastKey } = this.desk;
    const { store, operator, company, terminal } = session;
    if (this.#ended) return;
    const times = { started: this.#started, last_key: lastKey.toISOString(), renewed: session.now().toISOString() };
    const endedBy = await renewSession(store, {
      id: this.#id,
      operator,
      company,
      terminal,
      program: this.#program,
      ...times,
    });
    if (endedBy) keyboard.end(`${endedBy} signed you off. Anything unfinished is offered again at your next sign-on.`);
  }

  /** A renewal that meets an outage is made up by the next one. */
  #renewMeanwhile(): void {
    this.#renew().catch(unlessOutage).catch(this.desk.session.logFault);
  }

  #log(event: 'sign-on' | 'sign-off'): void {
    const session = { ...this.desk.session };
    const staying = (): boolean => !this.#ended;
    this.logged = this.logged.then(() => logWhenFree(session, event, { staying })).catch(session.logFault);
  }

  async #offerDrafts(): Promise<void> {
    const { desk } = this;
    const { session } = desk;
    const home = session.company;
    // A macro is played with no such questions, so their answers stay out of it.
    const { record } = desk.options;
    desk.options.record = undefined;
    for (const draft of await abandonedDrafts(session.store, session.operator, session.now())) {
      session.company = draft.company;
      const context = await readingContext(session, AT_MENU);
      const { draftKey } = await import('./form-screen.ts');
      const posted = await answeredOnce(context, draftKey(draft.id));
      const title = session.catalog.find(draft.program)?.title ?? draft.program;
      const where = `${title} in company ${draft.company} was cut off at ${formatTime(draft.time, context.dateOrder)}`;
      await takeStock(desk);
      desk.scene = { path: '', title: 'Unfinished entry', draw: () => undefined, prompt: '', actions: [] };
      desk.keyboard.discard();
      if (posted) desk.say(`${where}, just after it was accepted: ${JSON.parse(posted.answer).message}`, 'warning');
      else if (await askYes(desk, 'CARRY ON WITH IT?', `${where}.`)) {
        await this.#open(draft.program, { draft });
        continue;
      }
      if (posted || (await askYes(desk, 'THROW IT AWAY?', 'N keeps it for your next sign-on.')))
        await dropDraft(session.store, draft.id);
    }
    desk.options.record = record;
    if (session.company === home) return;
    session.company = home;
    await takeStock(desk);
  }

  /** Runs until the operator signs off or the keys end. Gives the reason if it was ended for them. */
  async run(start?: string): Promise<string> {
    const { desk } = this;
    const { catalog } = desk.session;
    try {
      const { operator } = await takeStock(desk);
      const entry = catalog.find(start || operator.start_menu || '');
      const menu = !entry ? '' : isItem(entry) ? parentOf(entry.path) : entry.path;
      desk.afterFirstPaint = () => this.#begin();
      this.#timer = setInterval(() => this.#renewMeanwhile(), RENEW_MS).unref();
      if (desk.options.byPassword) await (await import('./new-password.ts')).demandNewPassword(desk);
      if (desk.options.drafts) await this.#offerDrafts();
      if (entry && isItem(entry)) await this.#open(entry.id);
      await runMenus(desk, menu);
      return '';
    } catch (error) {
      if (error instanceof SessionOver) return error.message;
      throw error;
    } finally {
      await this.#end();
    }
  }

  /** What can wait until the first screen is up. */
  #begin(): void {
    if (this.#ended) return;
    this.#renewMeanwhile();
    if (this.desk.options.drafts) this.#log('sign-on');
  }

  #end(): Promise<void> {
    clearInterval(this.#timer);
    if (this.desk.options.drafts) this.#log('sign-off');
    // A lease that cannot be ended runs out.
    this.#ended ??= endSession(this.desk.session.store, this.#id).catch(unlessOutage);
    return this.#ended;
  }
}
