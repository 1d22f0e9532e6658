// A transformer that writes what the checker says into a comment at the top of the output. It asks
// about each argument of `ask`, and each declaration whose name starts with "asked".
const ts = require('typescript');

const seen = new Set();

module.exports = (program, stage) => {
  const checker = program.getTypeChecker();
  const typeOf = (node) => checker.typeToString(checker.getTypeAtLocation(node), node);
  const answersOf = (node) => {
    if (ts.isCallExpression(node) && node.expression.text === 'ask')
      return [typeOf(node.arguments[0])];
    if (
      !node.name?.text?.startsWith('asked') ||
      ts.isPropertyAssignment(node) ||
      ts.isExpression(node)
    )
      return [];
    const { name } = checker.getSymbolAtLocation(node.name);
    const result =
      ts.isFunctionLike(node) && checker.getSignatureFromDeclaration(node).getReturnType();
    return [name, result ? checker.typeToString(result) : typeOf(node.initializer ?? node)];
  };
  return (context) => (file) => {
    if (seen.has(stage + file.fileName)) throw new Error(`${file.fileName} came twice.`);
    seen.add(stage + file.fileName);
    const answers = [];
    const visit = (node) => {
      answers.push(...answersOf(node));
      // Asking about generated code must neither fail nor add errors.
      if (ts.isArrowFunction(node)) checker.getSignatureFromDeclaration(node).getReturnType();
      if (ts.isCallExpression(node)) checker.getResolvedSignature(node).getReturnType();
      ts.forEachChild(node, visit);
    };

    visit(stage === 'after' ? ts.getOriginalNode(file) : file);
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file));
    const { factory } = context;
    const text = ` ${stage}: ${JSON.stringify([...answers, ...exported.map(({ name }) => name).sort()])}`;
    const comment = ts.addSyntheticLeadingComment(
      factory.createEmptyStatement(),
      ts.SyntaxKind.SingleLineCommentTrivia,
      text,
      true,
    );
    return factory.updateSourceFile(file, [comment, ...file.statements]);
  };
};
