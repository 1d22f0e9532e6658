//! Classic scripts share their top-level variables, so what is generated there must not meet what
//! another script has.

use crate::analyze::model::{Analysis, Step};
use crate::analyze::search::is_named;
use crate::analyze::syntax::{bound_by, unwrap};
use crate::analyze::{Imports, imports_macro};
use crate::host::{Program, tree::*};

/// Whether the file has an import or an export other than the macro's.
pub fn has_module_syntax(program: &Program) -> bool {
    (0..program.count()).any(|index| {
        let is_module_syntax = matches!(
            program.kind_at(index),
            ImportDecl
                | ExportDecl
                | NamedExport
                | ExportDefaultDecl
                | ExportDefaultExpr
                | ExportAll
        );
        is_module_syntax && !imports_macro(program.node_at(index))
    })
}

pub fn is_exports(node: Node) -> bool {
    is_named(node, "exports") || is_named(node.object(), "module") && node.key().name() == "exports"
}

/// `module.exports = a`, `exports.a = a` or TypeScript's `export = a`, which only CommonJS can run.
pub fn sets_exports(program: &Program) -> bool {
    (0..program.count()).any(|index| {
        let assignment = program.node_at(index).expr().if_is(AssignExpr);
        let left = assignment.map_or(ABSENT, Node::left);
        left.is(MemberExpr) && (is_exports(left) || is_exports(left.object()))
            || program.kind_at(index) == TsExportAssignment
    })
}

pub fn may_be_script(program: &Program, imports: &Imports) -> bool {
    !imports.is_imported && !has_module_syntax(program) && !sets_exports(program)
}

/// A class or a live declaration at the top level may need variables beside it. No other script can
/// declare its name, so in a script each generated name ends with that: `_unit$Shape`.
pub fn script_mark(items: &[Node], analysis: &Analysis) -> Option<Text> {
    for &item in items {
        if item.is(ClassDecl) {
            return Some(item.ident().name());
        }
        for &it in item.declarators() {
            if let Some(Step::Live(_)) = analysis.steps.get(&unwrap(it.init())) {
                return Some(bound_by(it).first()?.name());
            }
        }
    }
    None
}
