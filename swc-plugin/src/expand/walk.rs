//! The pass that changes the tree. Each method returns what takes its node's place.
//!
//! Deep code repeats the frame of `expand_at`, so what it calls is kept out of it with
//! `inline(never)`.

use super::Context;
use super::build::without_this;
use super::model::{Name, Position};
use crate::analyze::model::Step;
use crate::analyze::syntax::{is_transparent, sets_prototype};
use crate::host::tree::*;

const CALLEE: Position = Position {
    is_callee: true,
    ..Position::PLAIN
};
const OBJECT: Position = Position {
    is_object: true,
    ..Position::PLAIN
};
const DEFAULT_EXPORT: Position = Position::named(Some(Name::Known("default")));

impl Context<'_> {
    pub fn expand(&mut self, node: Node) -> Node {
        self.expand_at(node, &Position::PLAIN)
    }

    pub fn expand_named(&mut self, node: Node, name: Option<Name>) -> Node {
        self.expand_at(node, &Position::named(name))
    }

    pub fn expand_at(&mut self, node: Node, at: &Position) -> Node {
        match node.kind() {
            Ident => match self.rewritten(node) {
                member if at.is_callee && member.is(MemberExpr) => without_this(member),
                other => other,
            },
            Binding => self.rewritten_binding(node),
            CallExpr | OptCall | TaggedTpl => self.expand_any_call(node, at),
            MemberExpr => self.expand_children(node, node.object(), &OBJECT),
            _ if is_transparent(node) => self.expand_children(node, node.expr(), at),
            AssignExpr | AssignPat | ShorthandPat => self.expand_assignment(node),
            ObjectLit => self.expand_object(node),
            JsxElement if self.is_other_use(node) => self.expand_other_use(node),
            JsxElement | JsxFragment | JsxAttr => self.expand_jsx_children(node),
            JsxOpening | JsxClosing => self.expand_tag(node),
            ArrowExpr => self.expand_arrow(node, at),
            FnExpr | FnDecl => self.expand_named_function(node, at),
            Constructor => self.expand_function(node, None),
            ClassExpr => self.expand_class_expression(node, at),
            ClassDecl => self.expand_class_declaration(node),
            VarDecl | UsingDecl => self.expand_variables(node),
            BlockStmt | SwitchCase | TsModuleBlock => self.expand_block(node),
            WhileStmt | DoWhileStmt | ForStmt | ForInStmt | ForOfStmt => self.expand_loop(node),
            ExportDefaultExpr => self.expand_default_value(node),
            ExportDefaultDecl => self.expand_default_export(node),
            _ => self.expand_children(node, ABSENT, at),
        }
    }

    /// One child stands at the given position, and the others at a plain one.
    #[inline(never)]
    fn expand_children(&mut self, node: Node, special: Node, at: &Position) -> Node {
        node.map_children(|child| {
            self.expand_at(
                child,
                if child == special {
                    at
                } else {
                    &Position::PLAIN
                },
            )
        })
    }

    #[inline(never)]
    fn expand_any_call(&mut self, call: Node, at: &Position) -> Node {
        match self.analysis.steps.get(&call) {
            Some(Step::Call(site)) => self.expand_call(*site, call, at),
            Some(Step::Live(index)) => self.expand_live(*index, call),
            Some(Step::AroundDeclaration) => self.expand_around_declaration(call),
            Some(Step::Parameters(it, all)) => self.expand_parameters(*it, all, call.span()),
            None if self.is_other_use(call) => self.expand_other_use(call),
            None => {
                let outer = self.own.runtime.enter(call);
                self.expand_children(call, call.callee(), &CALLEE);
                self.own.runtime.leave(outer);
                call
            }
        }
    }

    #[inline(never)]
    fn expand_object(&mut self, object: Node) -> Node {
        object.map_children(|property| match property.kind() {
            Ident => self.rewritten_shorthand(property),
            Spread | AssignProp => self.expand(property),
            _ => {
                let name = self.start_key(property);
                if property.is(KeyValueProp) {
                    let given = Some(name).filter(|_| !sets_prototype(property));
                    property.set_value(self.expand_named(property.value(), given));
                } else {
                    self.expand_function(property.function(), Some(name));
                }
                self.finish_key(property, name)
            }
        })
    }

    #[inline(never)]
    fn expand_default_value(&mut self, export: Node) -> Node {
        let value = self.expand_at(export.expr(), &DEFAULT_EXPORT);
        match self.becomes_declaration(export) {
            true => ExportDefaultDecl.at(export.span()).set_decl(value),
            false => export.set_expr(value),
        }
    }

    #[inline(never)]
    fn expand_default_export(&mut self, export: Node) -> Node {
        let decl = export.decl();
        let value = match decl.kind() {
            ClassExpr => self.expand_default_class(decl),
            _ => self.expand_at(decl, &DEFAULT_EXPORT),
        };
        match value == decl {
            true => export,
            false => ExportDefaultExpr.at(export.span()).set_expr(value),
        }
    }
}
