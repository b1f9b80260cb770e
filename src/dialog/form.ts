import type { Desk } from './desk.ts';
import type { FormRecord } from './form-record.ts';
import type { FormState, Place } from './form-state.ts';
import type { FormView } from './form-view.ts';
import type { Action } from './key-map.ts';

/** The parts of one open form. */
export interface Form {
  desk: Desk;
  state: FormState;
  view: FormView;
  record: FormRecord;
  /** The messages of the warnings that the operator has been shown. */
  seen: Set<string>;
  /** What a shorthand has decided, in place of the prompt. */
  decided?: 'accept' | 'leave';
  /** What the last acceptance said, until the form is ready for the next. */
  accepted?: string;
  /** Where a shorthand has begun the next line. */
  resume?: Place;
}

/** What every scene of a form has in common. */
export const sceneOf = ({ state, view }: Form) => ({
  path: state.chosen.item.path,
  title: state.chosen.item.title,
  draw: view.draw,
});

export const notesAction = ({ state }: Form): Action[] => (state.named?.loaded ? ['notes'] : []);
