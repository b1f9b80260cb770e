import type { IsoDate } from '../../../values/date.ts';
import { type Decimal, round } from '../../../values/decimal.ts';
import { FINE_PLACES } from '../figures.ts';

export type Method = 'AVERAGE' | 'FIFO' | 'LIFO' | 'STANDARD' | 'LOT';

export interface Holding {
  quantity: Decimal;
  value: Decimal;
}

/** What is left of one inbound movement. Under LOT it is one lot, with no date and no movement. */
export interface Layer extends Holding {
  date: IsoDate;
  movement: number;
  lot: string;
}

export interface Balance extends Holding {
  method: Method;
  standard: Decimal;
  lastCost: Decimal | null;
}

/** An item in a warehouse. Its layers are oldest first, and those that no step will reach may be left out. */
export interface Pool extends Balance {
  layers: readonly Layer[];
}

export interface LotPart {
  lot: string;
  quantity: Decimal;
  /** What the lot was worth where it came from, so that lots keep their own costs. */
  value?: Decimal;
}

interface Dated {
  date: IsoDate;
  movement: number;
  lots: readonly LotPart[];
}

export interface Inbound extends Dated {
  kind: 'in';
  quantity: Decimal;
  amount: Decimal;
  lastCost?: Decimal | null;
}

export interface Issue extends Dated {
  kind: 'out';
  quantity: Decimal;
  /** Costs a shortfall where there is no last cost. */
  replacement: Decimal;
  /** The movement whose layer is taken first. */
  layer?: number;
}

export interface Revaluation extends Dated {
  kind: 'revalue';
  method?: Method;
  standard?: Decimal;
  cost?: Decimal;
}

/** A movement's inputs. All quantities and amounts are without sign. */
export type Step = Inbound | Issue | Revaluation;

export interface Costed {
  /** The movement's own signed value. The pool's may change by more or less, which is a cost correction. */
  value: Decimal;
  balance: Balance;
  /** The layers that it made or changed. One with no quantity is gone. */
  layers: Layer[];
}

export function currentCost(pool: Balance, replacement: Decimal): Decimal {
  if (pool.method === 'STANDARD') return pool.standard;
  return pool.quantity.gt(0) ? round(pool.value.div(pool.quantity), FINE_PLACES) : (pool.lastCost ?? replacement);
}

const compare = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

/** Where a layer is among layers in their order, or where it would go. */
export function placeOf(layers: readonly Layer[], key: Omit<Layer, keyof Holding>): [index: number, found?: Layer] {
  let [low, high] = [0, layers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const layer = layers[middle] as Layer;
    const order = compare(layer.date, key.date) || layer.movement - key.movement || compare(layer.lot, key.lot);
    if (order === 0) return [middle, layer];
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return [low];
}

/** Puts a layer in its place, or takes it out if it is empty. Gives the one that was there. */
export function putLayer(layers: Layer[], layer: Layer): Layer | undefined {
  const [index, old] = placeOf(layers, layer);
  layers.splice(index, old ? 1 : 0, ...(layer.quantity.isZero() ? [] : [layer]));
  return old;
}
