import { dirname, join } from 'node:path';
import ts from 'typescript';

/** What only shows when a program is run in just the right way, and so is read from the source. */
interface PromisedNames {
  /** Of every refusal, warning and confirmation. */
  codes: string[];
  /** By program: the names in its result, with `payments.number` for those inside another. */
  results: Map<string, string[]>;
}

const CODE_TAKERS = ['refuse', 'warn', 'confirm'];
/** Below this depth a result holds only values. */
const DEPTH = 2;

function* nodesIn(node: ts.Node): Generator<ts.Node> {
  for (const waiting = [node]; waiting.length > 0; ) {
    const next = waiting.pop() as ts.Node;
    yield next;
    next.forEachChild((child) => void waiting.push(child));
  }
}

const isProperty = (node: ts.Node, name: string): node is ts.PropertyAssignment | ts.ShorthandPropertyAssignment =>
  (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) && node.name.getText() === name;

/** The first argument of a call that takes a code, or the `code` of an object that has a `message` or a `status`. */
function codeIn(node: ts.Node): ts.Node | undefined {
  if (ts.isCallExpression(node)) {
    const called = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
    return ts.isIdentifier(called) && CODE_TAKERS.includes(called.text) ? node.arguments[0] : undefined;
  }
  if (!ts.isPropertyAssignment(node) || !isProperty(node, 'code')) return undefined;
  const isProblem = node.parent.properties.some((other) => isProperty(other, 'message') || isProperty(other, 'status'));
  return isProblem ? node.initializer : undefined;
}

function codesIn(checker: ts.TypeChecker, file: ts.SourceFile): string[] {
  return [...nodesIn(file)].flatMap((node) => {
    const code = codeIn(node);
    if (!code) return [];
    // `given ?? 'usual'` is of type string, and a named constant has no literal in it.
    const last = ts.isBinaryExpression(code) ? code.right : code;
    const type = checker.getTypeAtLocation(last);
    return (type.isUnion() ? type.types : [type]).flatMap((one) => (one.isStringLiteral() ? one.value : []));
  });
}

function namesOf(checker: ts.TypeChecker, type: ts.Type, depth: number): string[] {
  if (type.isUnionOrIntersection()) return type.types.flatMap((one) => namesOf(checker, one, depth));
  const item = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
  if (item) return namesOf(checker, item, depth);
  if (depth === 0 || !(type.flags & ts.TypeFlags.Object) || type.symbol?.name === 'Decimal') return [];
  return type
    .getProperties()
    .flatMap((property) => [
      property.name,
      ...namesOf(checker, checker.getTypeOfSymbol(property), depth - 1).map((inner) => `${property.name}.${inner}`),
    ]);
}

function declarationOf(checker: ts.TypeChecker, name: ts.Identifier): ts.Node | undefined {
  const { parent } = name;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
  const meant = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const source = meant?.valueDeclaration;
  return source && (ts.isFunctionDeclaration(source) || ts.isVariableDeclaration(source)) ? source : undefined;
}

/** The expressions that a value is made from, for one whose declared type does not name its parts. */
function originsOf(checker: ts.TypeChecker, node: ts.Node): (ts.Node | undefined)[] {
  if (ts.isIdentifier(node)) return [declarationOf(checker, node)];
  if (ts.isVariableDeclaration(node)) return [node.initializer];
  if (ts.isObjectLiteralExpression(node))
    return node.properties.filter(ts.isSpreadAssignment).map((one) => one.expression);
  if (ts.isCallExpression(node) || ts.isAwaitExpression(node) || ts.isParenthesizedExpression(node))
    return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node)) return [node.right];
  if (!(ts.isFunctionDeclaration(node) || ts.isArrowFunction(node)) || !node.body) return [];
  if (!ts.isBlock(node.body)) return [node.body];
  const returns = [...nodesIn(node.body)].filter(ts.isReturnStatement);
  return returns.filter((one) => ts.findAncestor(one, ts.isFunctionLike) === node).map((one) => one.expression);
}

function namesIn(checker: ts.TypeChecker, value: ts.Node): string[] {
  const names: string[] = [];
  const parts = new Set([value]);
  for (const part of parts) {
    const type = checker.getTypeAtLocation(part);
    const awaited = checker.getAwaitedType(type) ?? type;
    const own = namesOf(checker, awaited, DEPTH);
    names.push(...own);
    // A spread of unnamed parts leaves no mark on the type of the whole.
    if (own.length > 0 && !ts.isObjectLiteralExpression(part)) continue;
    for (const origin of originsOf(checker, part)) if (origin) parts.add(origin);
  }
  return names;
}

/** The names of each `result` that is made in a program's file, or by what it uses from other screens. */
function resultNames(checker: ts.TypeChecker, screens: string, file: ts.SourceFile): string[] {
  const names: string[] = [];
  const declared = file.statements.filter(ts.isExportAssignment);
  const used = new Set<ts.Node>(declared.length > 0 ? declared : [file]);
  for (const declaration of used) {
    for (const node of nodesIn(declaration)) {
      if (isProperty(node, 'result'))
        names.push(...namesIn(checker, ts.isPropertyAssignment(node) ? node.initializer : node.name));
      const source = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
      if (source?.getSourceFile().fileName.startsWith(screens)) used.add(source);
    }
  }
  return [...new Set(names)].sort();
}

/** Each program's id with its file, which is named in its line of the menu or in the function that the line calls. */
function* programFiles(checker: ts.TypeChecker, menu: ts.SourceFile): Generator<[id: string, path: string]> {
  for (const node of nodesIn(menu)) {
    if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) continue;
    const text = node.getText() + (declarationOf(checker, node.expression)?.getText() ?? '');
    const [id, path] = [node.arguments[1], /import\('(.*?)'\)/.exec(text)?.[1]];
    if (id && ts.isStringLiteral(id) && path) yield [id.text, join(dirname(menu.fileName), path)];
  }
}

export function promisedNames(): PromisedNames {
  const config = ts.findConfigFile(process.cwd(), ts.sys.fileExists) ?? 'tsconfig.json';
  const root = dirname(config);
  const settings = ts.parseJsonConfigFileContent(ts.readConfigFile(config, ts.sys.readFile).config, ts.sys, root);
  const program = ts.createProgram(settings.fileNames, settings.options);
  const checker = program.getTypeChecker();
  const under = (folder: string): ts.SourceFile[] =>
    program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(join(root, folder, '/')));
  const results = under('menus')
    .flatMap((menu) => [...programFiles(checker, menu)])
    .map(([id, path]): [string, string[]] => [
      id,
      resultNames(checker, join(root, 'screens/'), program.getSourceFile(path) as ts.SourceFile),
    ]);
  const codes = [...under('src'), ...under('screens')].flatMap((file) => codesIn(checker, file));
  // A worksheet's `confirm` starts with its prompt instead.
  return { codes: [...new Set(codes)].filter((code) => /^[a-z\d-]+$/.test(code)).sort(), results: new Map(results) };
}
