import { FORMS, printers } from '../../src/books/system/printers.ts';
import { active, checked, choice, code, listOf, master, text, whole } from '../../src/dsl/index.ts';
import { refuse } from '../../src/values/refusal.ts';

const queueName = (typed: string): string =>
  /^\w[\w.@/-]{0,126}$/.test(typed)
    ? typed
    : refuse('invalid', `"${typed}" is no queue name. Give it as lpstat -a lists it.`);

export default master({
  help: "Keeps the printers, each a queue of this machine's lp command.",
  file: printers,
  fields: {
    printer: code(),
    name: text(),
    queue: checked(20, 'The name that lp -d takes.', queueName)(),
    language: choice(
      { pdf: 'For laser and inkjet printers', text: 'For line and dot-matrix printers' },
      { default: 'pdf', help: 'pdf for a laser or inkjet, text for a line or dot-matrix printer.' },
    ),
    width: whole({ default: 132, min: 80, max: 255, help: 'Characters to a line.' }),
    length: whole({ default: 60, min: 20, max: 132, help: 'Lines to a page.' }),
    forms: listOf(choice(FORMS), {
      optional: true,
      help: "The forms that go here rather than to the operator's printer.",
    }),
    copies: whole({ default: 1, min: 1, max: 99, help: 'How many it prints of each, unless told otherwise.' }),
    active: active(),
  },
  rules: { queue: { default: ({ printer }) => printer.toLowerCase() } },
});
