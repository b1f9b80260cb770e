import { sessionNamed, signOffOther } from '../../src/books/system/who.ts';
import { process, textUpTo } from '../../src/dsl/index.ts';

export default process({
  help: "Ends another operator's session and frees its locks. What they had typed is offered at their next sign-on.",
  fields: {
    session: textUpTo(8)({ check: (id, context) => sessionNamed(context, id), help: 'As Who Is Signed On lists it.' }),
  },
  async preview(context, { session }) {
    const { operator, terminal } = await sessionNamed(context, session);
    return `${operator} at ${terminal} will be signed off.`;
  },
  async run(context, input) {
    const session = await sessionNamed(context, input.session);
    const afterwards = await signOffOther(context, session);
    return { message: `${session.operator} is signed off.`, result: { session: session.id }, afterwards, event: null };
  },
});
