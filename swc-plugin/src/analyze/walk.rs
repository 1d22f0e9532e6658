//! The one pass over the tree. It hands each macro to its own module.

use super::declarations::Position;
use super::imports::is_module;
use super::model::{Form, Macro};
use super::state::{Access, State};
use super::syntax::{each_bound, string_of, unwrap};
use crate::language::*;
use swc_core::ecma::{ast::*, visit::*};

impl State<'_> {
    #[inline(never)]
    fn visit_macro_call(&mut self, it: Macro, call: &CallExpr, is_statement: bool) {
        match it {
            _ if self.reject_spread(it, call) => {}
            Macro::Form(Form::Around) if is_statement && call.args.len() == 1 => {
                self.report(call, AROUND_POSITION, &[]);
            }
            Macro::Form(form) => self.visit_wrapping_call(form, call),
            _ => self.visit_parameters(it, call, is_statement),
        }
    }

    #[inline(never)]
    fn visit_call(&mut self, expr: &Expr, call: &CallExpr) {
        if let Some((it, call)) = self.macro_call(expr) {
            return self.visit_macro_call(it, call, false);
        }
        let source = || string_of(&call.args.first()?.expr);
        match &call.callee {
            // The arguments of `super(...)` run before it.
            Callee::Super(keyword) => {
                call.args.visit_with(self);
                self.note_super(keyword, true);
            }
            Callee::Import(_) if source().is_some_and(|it| it == MODULE) => {
                self.report(call, REEXPORTED, &[]);
            }
            _ if self.reject_macro_value(expr) => {}
            _ => call.visit_children_with(self),
        }
    }

    fn visit_written(&mut self, expr: &Expr) {
        match unwrap(expr) {
            Expr::Ident(ident) => self.note_use(ident, Access::Write),
            other => other.visit_with(self),
        }
    }

    pub fn visit_in_block(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Decl(Decl::Var(decl)) => self.visit_variables(decl, Position::Block),
            _ => stmt.visit_with(self),
        }
    }

    /// Syntax from a newer host can be passed on, but a name inside it would be missed.
    #[cfg(swc_ast_unknown)]
    fn reject_unknown(&mut self) {
        let site = self.place.site.map(|site| self.result.sites[site].span);
        self.report(&site.unwrap_or_default(), UNSUPPORTED_HOST, &[]);
    }

    #[inline(never)]
    fn reject_cut_off(&mut self, expr: &Expr, keyword: &str) {
        if self.place.enclosed {
            self.report(expr, CUT_OFF, &[keyword]);
        }
    }
}

fn is_erased(item: &ModuleItem) -> bool {
    let decl = match item {
        ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) => &export.decl,
        ModuleItem::Stmt(Stmt::Decl(decl)) => decl,
        _ => return false,
    };
    match decl {
        Decl::TsInterface(_) | Decl::TsTypeAlias(_) => true,
        Decl::TsModule(it) => it.declare || it.body.as_ref().is_none_or(holds_only_types),
        Decl::TsEnum(it) => it.declare,
        Decl::Var(it) => it.declare,
        Decl::Class(it) => it.declare,
        Decl::Fn(it) => it.function.body.is_none(),
        _ => false,
    }
}

fn holds_only_types(body: &TsNamespaceBody) -> bool {
    match body {
        TsNamespaceBody::TsNamespaceDecl(inner) => holds_only_types(&inner.body),
        _ => body
            .as_ts_module_block()
            .is_some_and(|block| block.body.iter().all(is_erased)),
    }
}

impl Visit for State<'_> {
    noop_visit_type!();

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Ident(ident) => return self.note_use(ident, Access::Read),
            Expr::Call(call) => return self.visit_call(expr, call),
            Expr::Member(_) if self.reject_macro_value(expr) => return,
            Expr::Update(UpdateExpr { arg, .. })
            | Expr::Unary(UnaryExpr {
                op: UnaryOp::Delete,
                arg,
                ..
            }) => return self.visit_written(arg),
            Expr::Await(_) => self.reject_cut_off(expr, "await"),
            Expr::Yield(_) => self.reject_cut_off(expr, "yield"),
            Expr::Lit(literal) => self.note_literal(literal),
            #[cfg(swc_ast_unknown)]
            Expr::Unknown(..) => self.reject_unknown(),
            _ => {}
        }
        expr.visit_children_with(self);
    }

    fn visit_member_expr(&mut self, member: &MemberExpr) {
        if let (Expr::Ident(object), MemberProp::Ident(name)) = (&*member.obj, &member.prop) {
            self.check_qualified(object, name);
        }
        member.visit_children_with(self);
    }

    fn visit_jsx_member_expr(&mut self, member: &JSXMemberExpr) {
        match &member.obj {
            JSXObject::Ident(object) => {
                self.check_qualified(object, &member.prop);
                if object.sym != "this" {
                    self.note_use(object, Access::Tag);
                }
            }
            object => object.visit_with(self),
        }
    }

    fn visit_jsx_element_name(&mut self, name: &JSXElementName) {
        let is_tag =
            |it: &str| it.starts_with(|c: char| c.is_ascii_lowercase()) || it.contains('-');
        match name {
            JSXElementName::Ident(it) if !is_tag(&it.sym) => self.note_use(it, Access::Tag),
            _ => name.visit_children_with(self),
        }
    }

    fn visit_prop(&mut self, property: &Prop) {
        match property {
            Prop::Shorthand(ident) => self.note_use(ident, Access::Read),
            _ => property.visit_children_with(self),
        }
    }

    /// Declaring identifiers pass through here too, and resolve to their own variable.
    fn visit_binding_ident(&mut self, binding: &BindingIdent) {
        self.note_use(&binding.id, Access::Write);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Expr(expr) => self.visit_written(expr),
            _ => pattern.visit_children_with(self),
        }
    }

    fn visit_simple_assign_target(&mut self, target: &SimpleAssignTarget) {
        match target {
            SimpleAssignTarget::Paren(ParenExpr { expr, .. })
            | SimpleAssignTarget::TsAs(TsAsExpr { expr, .. })
            | SimpleAssignTarget::TsSatisfies(TsSatisfiesExpr { expr, .. })
            | SimpleAssignTarget::TsNonNull(TsNonNullExpr { expr, .. })
            | SimpleAssignTarget::TsTypeAssertion(TsTypeAssertion { expr, .. }) => {
                self.visit_written(expr)
            }
            _ => target.visit_children_with(self),
        }
    }

    fn visit_super(&mut self, keyword: &Super) {
        self.note_super(keyword, false);
    }

    fn visit_private_name(&mut self, it: &PrivateName) {
        let hidden = self.place.hidden_privates.as_deref().unwrap_or_default();
        if hidden.iter().any(|(name, _)| *name == it.name) {
            self.report(it, PRIVATE_IN_DECORATOR, &[&it.name]);
        }
    }

    fn visit_decorator(&mut self, decorator: &Decorator) {
        match self.macro_call(unwrap(&decorator.expr)) {
            Some((it, call)) => self.report(call, DECORATOR_POSITION, &[it.name()]),
            None => decorator.visit_children_with(self),
        }
    }

    fn visit_function(&mut self, function: &Function) {
        self.visit_any_function(function, None);
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        self.visit_arrow(arrow);
    }

    fn visit_fn_expr(&mut self, it: &FnExpr) {
        if let Some(name) = &it.ident {
            self.declare(name);
        }
        it.function.visit_with(self);
    }

    fn visit_fn_decl(&mut self, it: &FnDecl) {
        if it.function.body.is_some() {
            self.declare(&it.ident);
            it.function.visit_with(self);
        }
    }

    fn visit_class_expr(&mut self, it: &ClassExpr) {
        self.visit_any_class(it.ident.as_ref(), &it.class, false);
    }

    fn visit_class_decl(&mut self, it: &ClassDecl) {
        if !it.declare {
            self.declare(&it.ident);
            self.visit_any_class(Some(&it.ident), &it.class, true);
        }
    }

    #[cfg(swc_ast_unknown)]
    fn visit_stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Unknown(..) | Stmt::Decl(Decl::Unknown(..)) => self.reject_unknown(),
            _ => stmt.visit_children_with(self),
        }
    }

    fn visit_stmts(&mut self, stmts: &[Stmt]) {
        stmts.iter().for_each(|stmt| self.visit_in_block(stmt));
    }

    fn visit_expr_stmt(&mut self, stmt: &ExprStmt) {
        match self.macro_call(unwrap(&stmt.expr)) {
            Some((it, call)) => self.visit_macro_call(it, call, true),
            None => stmt.expr.visit_with(self),
        }
    }

    fn visit_var_decl(&mut self, decl: &VarDecl) {
        self.visit_variables(decl, Position::Other);
    }

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        self.visit_declarator(declarator, None, Position::Other);
    }

    fn visit_catch_clause(&mut self, clause: &CatchClause) {
        if let Some(parameter) = &clause.param {
            each_bound(parameter, &mut |variable| _ = self.declare(variable));
        }
        clause.visit_children_with(self);
    }

    fn visit_with_stmt(&mut self, stmt: &WithStmt) {
        stmt.obj.visit_with(self);
        self.place.withs += 1;
        stmt.body.visit_with(self);
        self.place.withs -= 1;
    }

    fn visit_ts_enum_decl(&mut self, decl: &TsEnumDecl) {
        if decl.declare {
            return;
        }
        self.declare(&decl.id);
        let outer = self.enum_members.len();
        let names = decl
            .members
            .iter()
            .filter_map(|member| member.id.as_ident());
        self.enum_members.extend(names.map(|name| name.sym.clone()));
        decl.members
            .iter()
            .for_each(|member| member.init.visit_with(self));
        self.enum_members.truncate(outer);
    }

    fn visit_ts_module_decl(&mut self, decl: &TsModuleDecl) {
        if let TsModuleName::Ident(name) = &decl.id {
            self.declare(name);
        }
        decl.body.visit_with(self);
    }

    fn visit_ts_namespace_decl(&mut self, decl: &TsNamespaceDecl) {
        self.declare(&decl.id);
        decl.body.visit_with(self);
    }

    fn visit_module_item(&mut self, item: &ModuleItem) {
        let is_compound = |stmt: &Stmt| !matches!(stmt, Stmt::Expr(_) | Stmt::Decl(Decl::Var(_)));
        self.place.in_simple_item = !item.as_stmt().is_some_and(is_compound);
        match item {
            _ if is_erased(item) => {}
            ModuleItem::Stmt(stmt) => self.visit_in_block(stmt),
            _ => item.visit_children_with(self),
        }
    }

    fn visit_module_decl(&mut self, decl: &ModuleDecl) {
        match decl {
            ModuleDecl::Import(import) if !import.type_only => {
                for specifier in import.specifiers.iter().filter(|it| !it.is_type_only()) {
                    self.declare(specifier.local());
                }
            }
            ModuleDecl::TsImportEquals(import) if !import.is_type_only => {
                _ = self.declare(&import.id)
            }
            ModuleDecl::ExportDecl(ExportDecl {
                decl: Decl::Var(decl),
                ..
            }) => {
                self.visit_variables(decl, Position::Export);
            }
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl: DefaultDecl::Class(it),
                ..
            }) => {
                it.ident.iter().for_each(|name| _ = self.declare(name));
                self.visit_any_class(it.ident.as_ref(), &it.class, it.ident.is_some());
            }
            ModuleDecl::ExportAll(it) if is_module(&it.src) && !it.type_only => {
                self.report(it, REEXPORTED, &[]);
            }
            _ => decl.visit_children_with(self),
        }
    }

    fn visit_named_export(&mut self, export: &NamedExport) {
        let is_type = |it: &ExportSpecifier| {
            export.type_only || it.as_named().is_some_and(|it| it.is_type_only)
        };
        for specifier in export.specifiers.iter().filter(|it| !is_type(it)) {
            match (&export.src, specifier.as_named().map(|it| &it.orig)) {
                (Some(source), _) if is_module(source) => self.report(export, REEXPORTED, &[]),
                (None, Some(ModuleExportName::Ident(local))) => {
                    self.note_use(local, Access::Export)
                }
                _ => {}
            }
        }
    }
}
