// The outer variables that each function of a library uses, by Babel's own scope analysis.
const { parseSync, traverse } = require('@babel/core');

/** Whether a variable has its one and only value by the time that a function is made. */
function isSettled({ constant, kind, path, scope }, { node }) {
  if (!constant) return false;
  if (kind === 'hoisted') return true;
  if (kind === 'param') return scope.block.body.start <= node.start;
  const statement = path.isVariableDeclarator() ? path.parentPath : path;
  const isUnconditional = [scope.block, scope.block.body].includes(statement.parent);
  return kind !== 'local' && isUnconditional && path.node.end <= node.start;
}

function ownerOf(path) {
  return path.find((each) => each.key === 'body' && each.parentPath.isFunction())?.parentPath;
}

/**
 * Returns the file's globals, and its functions, outermost first, as `{ path, variables }`. Each
 * variable is `{ name, isWritten, isSettled, uses }`, for uses in the function's own body.
 */
function findCaptures(source) {
  const file = parseSync(source, {
    configFile: false,
    babelrc: false,
    sourceType: 'script',
    parserOpts: { createParenthesizedExpressions: true, attachComment: false },
  });
  const functions = new Map();
  let globals;
  traverse(file, {
    Program: ({ scope }) => void (globals = Object.keys(scope.globals)),
    Function: (path) => void functions.set(path.node, { path, variables: new Map() }),
    Identifier(path) {
      const { name } = path.node;
      const isTarget = path.parentPath.isParenthesizedExpression();
      if (!isTarget && !path.isReferencedIdentifier() && !path.isBindingIdentifier()) return;
      const [owner, binding] = [ownerOf(path), path.scope.getBinding(name)];
      const { start, end } = binding?.scope.block ?? {};
      if (!owner || !binding || (owner.node.start <= start && end <= owner.node.end)) return;
      const { variables } = functions.get(owner.node);
      if (!variables.has(name)) {
        const facts = { isWritten: !binding.constant, isSettled: isSettled(binding, owner) };
        variables.set(name, { name, ...facts, uses: [] });
      }
      variables.get(name).uses.push(path);
    },
  });
  const list = [...functions.values()];
  return {
    program: file.program,
    globals,
    functions: list.map(({ path, variables }) => ({ path, variables: [...variables.values()] })),
  };
}

module.exports = { findCaptures };
