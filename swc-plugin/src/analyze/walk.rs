//! The one pass over the tree. It hands each macro to its own module.
//!
//! Deep code repeats the frame of `visit`, so what it calls is kept out of it with `inline(never)`.

use super::declarations::Position;
use super::imports::is_from_module;
use super::model::{Form, Macro};
use super::state::{Access, State};
use super::syntax::{argument, is_literal, string_of, unwrap};
use crate::host::tree::*;
use crate::language::*;

/// Whether a statement holds only types.
fn is_erased(item: Node) -> bool {
    match item.kind() {
        ExportDecl => is_erased(item.decl()),
        TsInterface | TsTypeAlias | Absent => true,
        TsModule | TsNamespace => item.is_ambient() || is_erased(item.body()),
        TsModuleBlock => item.stmts().iter().all(|&it| is_erased(it)),
        FnDecl => !item.function().body().exists(),
        _ => item.is_ambient(),
    }
}

impl State<'_> {
    pub fn visit(&mut self, node: Node) {
        match node.kind() {
            Ident => self.note_use(node, Access::Read),
            // Declaring identifiers pass through here too, and resolve to their own variable.
            Binding => self.note_use(node.ident(), Access::Write),
            _ if is_literal(node) => self.note_literal(node),
            Super => self.note_super(node, false),
            PrivateName => self.check_private(node),
            MemberExpr if self.reject_macro_value(node) => {}
            MemberExpr => self.visit_member_expression(node),
            OptChain if node.expr().is(MemberExpr) => self.visit_member_expression(node.expr()),
            CallExpr => self.visit_call(node, false),
            ExprStmt if unwrap(node.expr()).is(CallExpr) => {
                self.visit_call(unwrap(node.expr()), true);
            }
            UpdateExpr => self.visit_written(node.expr()),
            UnaryExpr if node.operator() == code::DELETE => self.visit_written(node.expr()),
            ArrayPat | RestPat | KeyValuePat => self.visit_targets(node),
            AssignExpr | AssignPat | ForInStmt | ForOfStmt => self.visit_assignment(node),
            AwaitExpr | YieldExpr => self.visit_pause(node),
            JsxOpening | JsxClosing => self.visit_tag(node),
            Decorator => self.visit_decorator(node),
            Function | ArrowExpr => self.visit_function(node, None),
            FnExpr | FnDecl => self.visit_named_function(node),
            ClassExpr | ClassDecl => self.visit_class(node, node.is(ClassDecl)),
            VarDecl | UsingDecl => self.visit_variables(node, Position::Other),
            BlockStmt | SwitchCase | CatchClause | WithStmt => self.visit_block(node),
            TsEnum => self.visit_enum(node),
            TsModule | TsNamespace => self.visit_namespace(node),
            _ => self.visit_children(node),
        }
    }

    #[inline(never)]
    pub fn visit_children(&mut self, node: Node) {
        node.each_child(|child| self.visit(child));
    }

    pub fn visit_all(&mut self, nodes: &[Node]) {
        nodes.iter().for_each(|&node| self.visit(node));
    }

    #[inline(never)]
    fn visit_call(&mut self, call: Node, is_statement: bool) {
        if let Some(it) = self.macro_of(call) {
            return self.visit_macro_call(it, call, is_statement);
        }
        match call.callee().kind() {
            // The arguments of `super(...)` run before it.
            Super => {
                self.visit_all(call.args());
                self.note_super(call.callee(), true);
            }
            Import if string_of(argument(call, 0)) == Some(MODULE) => {
                self.report(call, REEXPORTED, &[]);
            }
            _ if self.reject_macro_value(call) => {}
            _ => self.visit_children(call),
        }
    }

    #[inline(never)]
    fn visit_macro_call(&mut self, it: Macro, call: Node, is_statement: bool) {
        let errors = self.result.errors.len();
        match it {
            _ if self.reject_spread(it, call) => {}
            Macro::Form(Form::Around) if is_statement && call.args().len() == 1 => {
                self.report(call, AROUND_POSITION, &[]);
            }
            Macro::Form(form) => self.visit_wrapping_call(form, call),
            _ => self.visit_parameters(it, call, is_statement),
        }
        if self.place.is_memoised {
            self.check_memoised_call(it, call, errors);
        }
    }

    #[inline(never)]
    fn visit_member_expression(&mut self, member: Node) {
        self.check_qualified(member);
        self.visit(member.object());
        self.visit(member.key());
    }

    #[inline(never)]
    fn visit_written(&mut self, target: Node) {
        match unwrap(target) {
            ident if ident.is(Ident) => self.note_use(ident, Access::Write),
            other => self.visit(other),
        }
    }

    #[inline(never)]
    fn visit_targets(&mut self, pattern: Node) {
        pattern.each_child(|child| self.visit_written(child));
    }

    #[inline(never)]
    fn visit_assignment(&mut self, node: Node) {
        match node.left() {
            left if left.is(MemberExpr) => self.visit_member_expression(left),
            left => self.visit_written(left),
        }
        self.visit(node.right());
        self.visit(node.body());
    }

    #[inline(never)]
    fn visit_pause(&mut self, node: Node) {
        if self.place.enclosed {
            let keyword = if node.is(AwaitExpr) { "await" } else { "yield" };
            self.report(node, CUT_OFF, &[keyword]);
        }
        self.visit(node.expr());
    }

    #[inline(never)]
    fn visit_tag(&mut self, element: Node) {
        let mut root = element.tag();
        let is_intrinsic =
            |name: Text| name.starts_with(|c: char| c.is_ascii_lowercase()) || name.contains('-');
        let mut is_variable = root.is(Ident) && !is_intrinsic(root.name());
        while root.is(JsxMember) {
            self.check_qualified(root);
            root = root.object();
            is_variable = root.name() != "this";
        }
        if is_variable {
            self.note_use(root, Access::Tag);
        }
        self.visit_all(element.attributes());
    }

    #[inline(never)]
    fn visit_named_function(&mut self, node: Node) {
        if node.ident().exists() && node.function().body().exists() {
            self.declare(node.ident());
        }
        self.visit_function(node.function(), None);
    }

    #[inline(never)]
    fn visit_block(&mut self, node: Node) {
        self.declare_all(node.pattern());
        node.each_child(|child| {
            let is_inside_with = u32::from(node.is(WithStmt) && child == node.body());
            self.place.withs += is_inside_with;
            match node.kind() {
                WithStmt => self.visit(child),
                _ => self.visit_in_block(child),
            }
            self.place.withs -= is_inside_with;
        });
    }

    pub fn visit_in_block(&mut self, stmt: Node) {
        match stmt.kind() {
            VarDecl => self.visit_variables(stmt, Position::Block),
            _ => self.visit(stmt),
        }
    }

    #[inline(never)]
    fn visit_enum(&mut self, decl: Node) {
        if decl.is_ambient() {
            return;
        }
        self.declare(decl.ident());
        let (outer, members) = (self.enum_members.len(), decl.members());
        let names = members.iter().map(|member| member.key().name());
        self.enum_members.extend(names);
        members.iter().for_each(|member| self.visit(member.init()));
        self.enum_members.truncate(outer);
    }

    #[inline(never)]
    fn visit_namespace(&mut self, decl: Node) {
        if decl.ident().is(Ident) {
            self.declare(decl.ident());
        }
        match decl.body() {
            body if body.is(TsNamespace) => self.visit(body),
            body => body.stmts().iter().for_each(|&item| self.visit_item(item)),
        }
    }

    fn visit_exports(&mut self, export: Node) {
        for specifier in export.specifiers().iter().filter(|it| !it.is_type_only()) {
            if is_from_module(export) {
                self.report(export, REEXPORTED, &[]);
            } else if !export.source().exists() && specifier.local().is(Ident) {
                self.note_use(specifier.local(), Access::Export);
            }
        }
    }

    /// A statement of the file or of a namespace.
    pub fn visit_item(&mut self, item: Node) {
        self.place.in_simple_item = matches!(
            item.kind(),
            ExprStmt
                | VarDecl
                | ExportDecl
                | ExportDefaultDecl
                | ExportDefaultExpr
                | TsExportAssignment
        );
        let decl = item.decl();
        match item.kind() {
            _ if is_erased(item) || item.is_type_only() => {}
            ImportDecl => {
                for specifier in item.specifiers().iter().filter(|it| !it.is_type_only()) {
                    self.declare(specifier.ident());
                }
            }
            TsImportEquals => _ = self.declare(item.ident()),
            ExportDecl if decl.is(VarDecl) => self.visit_variables(decl, Position::Export),
            ExportDefaultDecl if decl.is(ClassExpr) => {
                self.visit_class(decl, decl.ident().exists());
            }
            ExportAll if is_from_module(item) => self.report(item, REEXPORTED, &[]),
            NamedExport => self.visit_exports(item),
            _ => self.visit_in_block(item),
        }
    }
}
