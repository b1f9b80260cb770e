import { STANDARD_ACCOUNTS } from '../../../fixtures/standard-chart.ts';
import type { Module } from './sources.ts';

type Declared = readonly [standardAccount: string, keptBy?: Module];

/** The keys that subledgers ask for accounts by. One with a module names a control account of that module. */
const KEYS = {
  sales: ['4000'],
  'sales-returns': ['4100'],
  'sales-discount': ['4200'],
  'freight-out': ['4300'],
  'misc-charge': ['4400'],
  'restock-income': ['4410'],
  'labor-sales': ['4500'],
  'cost-of-sales': ['5000'],
  'sales-tax': ['2200'],
  'shipped-not-billed': ['1330', 'OE'],
  receivables: ['1200', 'AR'],
  'card-clearing': ['1150'],
  'finance-charge': ['7000'],
  'fee-income': ['7010'],
  'bad-debt': ['6800'],
  'refund-clearing': ['2310'],
  inventory: ['1300', 'IN'],
  'in-transit': ['1310', 'IN'],
  consigned: ['1320', 'OE'],
  'inventory-adjustment': ['5100'],
  'count-variance': ['5110'],
  revaluation: ['5120'],
  defective: ['1340', 'IN'],
  'defect-loss': ['5130'],
  'cost-correction': ['5140'],
  'production-variance': ['5150'],
  'labor-offset': ['5160'],
  'scrap-recovery': ['5170'],
  'received-not-invoiced': ['2100', 'AP'],
  'landed-cost': ['2110', 'AP'],
  'price-variance': ['5200'],
  'freight-in': ['5300'],
  'restock-expense': ['5400'],
  'purchase-discount': ['5500'],
  'freight-absorbed': ['5310'],
  payables: ['2000', 'AP'],
  'use-tax': ['2210'],
  expense: ['6900'],
  'floor-plan': ['2010', 'AP'],
  'payables-revaluation': ['2020'],
  'unrealized-exchange': ['7210'],
  'rebates-receivable': ['1420', 'AP'],
  'rebate-income': ['5510'],
  'payables-write-off': ['7020'],
  cash: ['1000'],
  'petty-cash': ['1050', 'BANK'],
  'bank-charge': ['6700'],
  'over-short': ['6710'],
  'interest-income': ['7100'],
  exchange: ['7200'],
  'retained-earnings': ['3900'],
  conversion: ['3990'],
  intercompany: ['1900'],
  suspense: ['1990'],
} as const satisfies Record<string, Declared>;

export type PostingKey = keyof typeof KEYS;
export const POSTING_KEYS = Object.keys(KEYS) as PostingKey[];

export const standardAccountFor = (key: PostingKey): string => KEYS[key][0];

/** Each key with the name of its standard account, which says what it is for. */
export const POSTING_KEY_NAMES = Object.fromEntries(
  POSTING_KEYS.map((key) => [key, STANDARD_ACCOUNTS[standardAccountFor(key)]]),
) as Record<PostingKey, string>;

/** The module whose control account a key names, if it names one. */
export const keeperOf = (key: PostingKey): Module | undefined => (KEYS[key] as Declared)[1];

export const isStockKey = (key: PostingKey): boolean =>
  POSTING_KEYS.slice(POSTING_KEYS.indexOf('inventory'), POSTING_KEYS.indexOf('scrap-recovery') + 1).includes(key);
