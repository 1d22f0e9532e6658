// Puts a form into every function of a library, so that the outer variables that the function uses
// reach it through the macro. Most get a new name on the way, which only the macro can supply:
//
//   (n) => limit - n   ->   inject({ limit$: limit }, (n) => limit$ - n)
const { types } = require('@babel/core');
const { findCaptures } = require('./captures.js');
const { Edits } = require('./edits.js');

const IMPORT =
  ";const { inject: $inject, parameters: $parameters, assignParameters: $assign } = require('inject.macro');";

function contains(path, type) {
  let found = false;
  types.traverseFast(path.node.body, (node) => void (found ||= node.type === type));
  return found;
}

/** One function, and the ways in which a macro can be put into it. */
class Subject {
  constructor(file, { path, variables }, serial) {
    Object.assign(this, { file, path, node: path.node, variables, serial });
  }

  /** Renames the uses of the variables that a macro can supply, and returns its arguments. */
  supply(macro, { canKeepNames = false, canInfer = false } = {}) {
    const { file, path, serial } = this;
    const infers =
      canInfer && serial % 3 === 0 && !path.find(({ node }) => file.inferring.has(node));
    if (infers) file.inferring.add(this.node);
    const keepsNames =
      canKeepNames && serial % 3 === 1 && this.node.params.every(types.isIdentifier);
    const suffix = infers ? '$inferred' : keepsNames ? '' : '$given';

    const variables = this.variables.filter((each) => macro === '$inject.live' || each.isSettled);
    const entries = variables.map(({ name, isWritten, uses }) => {
      file.uses += uses.length;
      for (const use of suffix ? uses : []) file.renames.push([use, suffix]);
      if (macro !== '$inject.live') return `${name}${suffix}: ${name}`;
      const setter = isWritten ? `, set ${name}${suffix}($value) { ${name} = $value; }` : '';
      return `get ${name}${suffix}() { return ${name}; }${setter}`;
    });
    const names = variables.map(({ name }) => name + suffix);
    const object = `{ ${entries.join(', ')} }`;
    const scope = macro === '$inject.around' ? `($run) => $run(${object})` : object;
    const isLiteral = macro !== '$inject.around' && !infers && serial % 2 === 0;
    const all = isLiteral ? scope : `(0, ${scope})${infers ? '' : `, ${JSON.stringify(names)}`}`;
    return { all, scope, names };
  }

  /** Puts text around the body's statements. */
  inBody(before, after = '') {
    const { body } = this.node;
    if (body.type !== 'BlockStatement')
      return this.file.edits.around(body, `{ ${before} return (`, `); ${after} }`);
    const start = body.directives.at(-1)?.end ?? body.start + 1;
    this.file.edits.around({ start, end: body.end - 1 }, `;${before}`, `\n${after}`);
  }

  get hasImmovableSuper() {
    return this.node.generator && contains(this.path, 'Super');
  }

  /** The function is the target if it is an expression. Otherwise its body is. */
  call(macro) {
    const { node, path } = this;
    const options = { canKeepNames: true, canInfer: true };
    if (path.isExpression()) {
      const [open, close] = path.findParent((each) => each.isNewExpression()) ? '()' : '  ';
      this.file.edits.around(
        node,
        `${open}${macro}(${this.supply(macro, options).all}, `,
        `)${close}`,
      );
      return true;
    }
    const redeclares = Object.values(path.scope.bindings).some(
      ({ kind, constantViolations }) =>
        kind === 'param' && constantViolations.some((each) => !each.isExpression()),
    );
    if (redeclares || this.hasImmovableSuper) return false;
    const head = `${macro}(${this.supply(macro, options).all}, ${node.async ? 'async ' : ''}`;
    if (node.generator)
      this.inBody(`return yield* ${head}function* () {`, '}).apply(this, arguments);');
    else this.inBody(`return ${head}() => {`, '})();');
    return true;
  }

  declaration(macro) {
    const isAround = macro === '$inject.around';
    if (isAround && (this.node.kind === 'constructor' || this.hasImmovableSuper)) return false;
    const { scope, names } = this.supply(macro);
    const head =
      names.length > 0 || !isAround ? `${isAround ? 'const' : 'let'} { ${names} } = ` : '';
    this.inBody(`${head}${macro}(${scope});`);
    return true;
  }

  decorator() {
    const { node, path, serial } = this;
    const member = path.parentPath.isClassProperty({ value: node }) ? path.parent : node;
    if (!/^Class/.test(member.type) || member.kind === 'constructor') return false;
    const canWrap = !['get', 'set'].includes(member.kind) && !this.hasImmovableSuper;
    const macros = ['$inject', '$inject.live', ...(canWrap ? ['$inject.around'] : [])];
    const macro = macros[Math.floor(serial / 6) % macros.length];
    const { all } = this.supply(macro, { canKeepNames: true, canInfer: true });
    this.file.edits.around(member, ` @${macro}(${all}) `);
    return true;
  }

  /** Passes the parameters through `parameters()`, and has `assignParameters` do `this.a = a`. */
  parameters() {
    const { node, path, file } = this;
    const names = node.params.flatMap((each) => Object.keys(types.getBindingIdentifiers(each)));
    if (names.length === 0) return false;
    this.inBody(`({ ${names} } = $parameters());`);
    file.uses += names.length;
    const members = path.findParent((each) => each.isClassBody())?.node.body ?? [];
    for (const statement of types.isBlockStatement(node.body) ? node.body.body : []) {
      const { operator, left, right } = statement.expression ?? {};
      if (operator !== '=' || left.object?.type !== 'ThisExpression' || left.computed) continue;
      const isPrivate = members.some(({ key }) => key?.id?.name === right.name);
      const field = isPrivate ? left.property.id : left.property;
      if (names.includes(right.name) && field?.name === right.name) {
        file.edits.replace(statement, `$assign({ only: ['${right.name}'] });`);
      }
    }
    return true;
  }
}

/** Each says whether its form could stand in the function. */
const SINGLE_FORMS = {
  inject: (subject) => subject.call('$inject'),
  live: (subject) => subject.call('$inject.live'),
  around: (subject) => subject.call('$inject.around'),
  'live declaration': (subject) => subject.declaration('$inject.live'),
  'around declaration': (subject) => subject.declaration('$inject.around'),
  decorators: (subject) => subject.decorator(),
  parameters: (subject) => subject.parameters(),
};

/** The forms take turns, so each is nested in each. */
function mixed(subject) {
  const forms = Object.values(SINGLE_FORMS);
  return forms.some((_, offset) => forms[(subject.serial + offset) % forms.length](subject));
}

const FORMS = { ...SINGLE_FORMS, mixed };

/** Returns the new text of a script, the `globals` option that it needs, and how much has changed. */
function rewrite(source, form) {
  const { program, globals, functions } = findCaptures(source);
  const file = { edits: new Edits(), inferring: new Set(), renames: [], uses: 0 };
  const start = program.directives.at(-1)?.end ?? program.body[0].start;
  file.edits.around({ start, end: start }, IMPORT);
  const changed = functions.filter((each, serial) => FORMS[form](new Subject(file, each, serial)));
  for (const [{ node, parent, parentPath, key }, suffix] of file.renames) {
    const property =
      parent.type === 'AssignmentPattern' && key === 'left' ? parentPath.parent : parent;
    const isShorthand = property.shorthand && property.start === node.start;
    file.edits.suffix(node.end, isShorthand ? `: ${node.name}${suffix}` : suffix);
  }
  const counts = { functions: functions.length, sites: changed.length, uses: file.uses };
  return { code: file.edits.applyTo(source), globals, ...counts };
}

module.exports = { FORMS: Object.keys(FORMS), rewrite };
