import { codingText } from '../../src/books/ledger/coding.ts';
import { POSTING_KEY_NAMES, type PostingKey } from '../../src/books/ledger/posting-keys.ts';
import {
  findRule,
  postingRules,
  type Qualifiers,
  qualifies,
  removeRule,
  saveRule,
} from '../../src/books/ledger/posting-rules.ts';
import { companies } from '../../src/books/system/companies.ts';
import { choice, code, customMaster, reference } from '../../src/dsl/index.ts';
import { coding } from './fields.ts';

const where = (qualifier: keyof Qualifiers) => ({ when: ({ key }: { key: PostingKey }) => qualifies(key, qualifier) });
const ruleKey = <Keys extends { other_company: { company: string } | null }>(keys: Keys) => ({
  ...keys,
  other_company: keys.other_company?.company,
});

export default customMaster({
  help: 'Says which account each kind of posting goes to. Of the rules that fit, an item class counts 4, a customer type 2 and a warehouse 1, and the highest total wins.',
  fields: {
    key: choice(POSTING_KEY_NAMES, { help: 'The kind of posting, such as sales. /L lists the rules.' }),
    item_class: code({ optional: true, help: 'Only for items of this class. Blank is any.' }),
    customer_type: code({ optional: true, help: 'Only for customers of this type. Blank is any.' }),
    warehouse: code({ optional: true, help: 'Only for this warehouse. Blank is any.' }),
    other_company: reference(companies, { optional: true, help: 'Only for entries with this company. Blank is any.' }),
    account: coding({ use: 'any', departmentLater: true }),
  },
  rules: {
    item_class: where('item_class'),
    customer_type: where('customer_type'),
    warehouse: where('warehouse'),
    other_company: where('other_company'),
  },
  kept: {
    noun: 'posting rule',
    key: ['key', 'item_class', 'customer_type', 'warehouse', 'other_company'],
    async load(context, keys) {
      const rule = await findRule(context, ruleKey(keys));
      return rule && { account: codingText({ account: rule.account, department: rule.department }) };
    },
    all: postingRules,
    remove: (context, keys) => removeRule(context, ruleKey(keys)),
  },
  save: (context, input) => saveRule(context, ruleKey(input), input.account),
});
