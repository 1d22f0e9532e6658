//! The pass that changes the tree. The analysis knows nodes by address, so each is looked up and
//! visited where it stands, and only then moved.

use super::build::{statement, untyped, without_this};
use super::context::{Context, Position};
use super::functions::is_removed;
use super::naming::Name;
use super::shared_vars::take_assignments;
use crate::analyze::model::Step;
use crate::analyze::syntax::{content_of, id_of, sets_prototype};
use std::mem::{replace, take};
use swc_core::{
    common::util::take::Take,
    ecma::{ast::*, visit::*},
};

impl Context<'_> {
    #[inline(never)]
    fn expand_step(&mut self, step: &Step, call: &mut CallExpr, at: Position) -> Expr {
        match step {
            Step::Call(site) => self.expand_call(*site, call, at),
            Step::Live(index) => self.expand_live(*index, call),
            Step::AroundDeclaration => self.expand_around_declaration(call),
            Step::Parameters(it, parameters) => self.expand_parameters(*it, parameters, call.span),
        }
    }

    /// Kept apart from `visit_mut_expr`, whose frame a long chain of operators repeats. What this
    /// calls is never inlined either, for the sake of other chains.
    #[inline(never)]
    fn expand_expr(&mut self, expr: &mut Expr) {
        let at = take(&mut self.position);
        let exposing = self.analysis.fields.get(&id_of(expr));
        let field_name = exposing.and(at.name.clone());
        let replacement = match expr {
            Expr::Ident(ident) => self.rewritten(ident).map(|it| match it {
                Expr::Member(_) if at.is_callee => without_this(it),
                _ => it,
            }),
            Expr::Call(call) if self.analysis.steps.contains_key(&id_of(call)) => {
                Some(self.expand_step(&self.analysis.steps[&id_of(call)], call, at))
            }
            Expr::Arrow(arrow) => self.expand_arrow(arrow, &at),
            Expr::Fn(it) => {
                let own = it.ident.as_ref().map(|own| Name::Known(own.sym.clone()));
                self.expand_function(&mut it.function, own.or(at.name).as_ref());
                None
            }
            Expr::Class(it) => {
                let hoisted = self.expand_class(&mut it.class);
                self.enclose(hoisted, it, at.name)
            }
            _ => {
                if content_of(expr).is_some() {
                    self.position = at;
                }
                expr.visit_mut_children_with(self);
                None
            }
        };
        replacement.into_iter().for_each(|it| *expr = it);
        for &site in exposing.into_iter().flatten().rev() {
            let value = self.named(expr.take(), field_name.as_ref());
            *expr = self.expose(site, value, Vec::new());
        }
    }

    fn visit_callee(&mut self, callee: &mut Expr) {
        self.position.is_callee = true;
        callee.visit_mut_with(self);
    }

    fn expand_declarator(&mut self, it: &mut VarDeclarator, is_const: bool) {
        if self.imports.requires.contains(&id_of(it)) {
            it.name.take();
            return;
        }
        match self.live_holder_of(it) {
            Some(holder) => it.name = holder.into(),
            None => it.name.visit_mut_with(self),
        }
        if let Some(init) = &mut it.init {
            let variable = it
                .name
                .as_ident()
                .filter(|it| is_const && it.sym.starts_with(|c: char| c.is_ascii_uppercase()));
            self.position.component = variable.map(|it| it.id.clone());
            self.visit_named(init, Name::of_variable(&it.name));
        }
    }

    /// As `expand_stmt`.
    pub fn expand_item(
        &mut self,
        item: &mut ModuleItem,
    ) -> impl Iterator<Item = ModuleItem> + use<> {
        let outer = take(&mut self.neighbours);
        item.visit_mut_with(self);
        let own = replace(&mut self.neighbours, outer);
        let item = Some(item.take()).filter(|item| !item.as_stmt().is_some_and(is_removed));
        let items = |stmts: Vec<Stmt>| stmts.into_iter().map(ModuleItem::Stmt);
        items(own.before).chain(item).chain(items(own.after))
    }
}

impl VisitMut for Context<'_> {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if let Expr::Bin(it) = expr {
            self.position = Position::default();
            it.left.visit_mut_with(self);
            it.right.visit_mut_with(self);
        } else {
            self.expand_expr(expr);
        }
    }

    fn visit_mut_callee(&mut self, callee: &mut Callee) {
        callee
            .as_mut_expr()
            .into_iter()
            .for_each(|it| self.visit_callee(it));
    }

    fn visit_mut_member_expr(&mut self, member: &mut MemberExpr) {
        self.position.is_object = true;
        member.visit_mut_children_with(self);
    }

    fn visit_mut_opt_call(&mut self, call: &mut OptCall) {
        self.visit_callee(&mut call.callee);
        call.args.visit_mut_with(self);
    }

    fn visit_mut_tagged_tpl(&mut self, it: &mut TaggedTpl) {
        self.visit_callee(&mut it.tag);
        it.tpl.visit_mut_with(self);
    }

    fn visit_mut_assign_expr(&mut self, it: &mut AssignExpr) {
        let (name, is_rewritten) = (
            Name::of_assignment(it),
            self.is_rewritten(it.left.as_ident()),
        );
        it.left.visit_mut_with(self);
        self.visit_assigned(&mut it.right, name, is_rewritten);
    }

    fn visit_mut_simple_assign_target(&mut self, target: &mut SimpleAssignTarget) {
        match target.as_ident().and_then(|it| self.rewritten(&it.id)) {
            Some(Expr::Ident(variable)) => *target = variable.into(),
            Some(Expr::Member(member)) => *target = member.into(),
            _ => target.visit_mut_children_with(self),
        }
    }

    fn visit_mut_pat(&mut self, pattern: &mut Pat) {
        match pattern
            .as_ident()
            .and_then(|it| self.rewritten_pattern(&it.id))
        {
            Some(rewritten) => *pattern = rewritten,
            None => pattern.visit_mut_children_with(self),
        }
    }

    fn visit_mut_assign_pat(&mut self, it: &mut AssignPat) {
        let (name, is_rewritten) = (
            Name::of_variable(&it.left),
            self.is_rewritten(it.left.as_ident()),
        );
        it.left.visit_mut_with(self);
        self.visit_assigned(&mut it.right, name, is_rewritten);
    }

    fn visit_mut_object_pat_prop(&mut self, property: &mut ObjectPatProp) {
        match property {
            ObjectPatProp::Assign(AssignPatProp {
                key,
                value: Some(value),
                ..
            }) => {
                self.visit_assigned(
                    value,
                    Some(Name::Known(key.sym.clone())),
                    self.is_rewritten(Some(key)),
                );
            }
            _ => property.visit_mut_children_with(self),
        }
        self.rewrite_pattern_shorthand(property);
    }

    fn visit_mut_prop(&mut self, property: &mut Prop) {
        match property {
            Prop::KeyValue(it) => {
                let name = self.start_key(&mut it.key);
                let given = (!sets_prototype(it)).then(|| name.clone());
                self.visit_named(&mut it.value, given);
                self.finish_key(&mut it.key, &name);
            }
            Prop::Method(MethodProp { key, function })
            | Prop::Getter(GetterProp { key, function, .. })
            | Prop::Setter(SetterProp { key, function, .. }) => {
                let name = self.start_key(key);
                self.expand_function(function, Some(&name));
            }
            _ => self.rewrite_shorthand(property),
        }
    }

    fn visit_mut_jsx_element_name(&mut self, name: &mut JSXElementName) {
        let JSXElementName::Ident(ident) = name else {
            return name.visit_mut_children_with(self);
        };
        match self.rewritten_jsx(ident) {
            Some(JSXObject::Ident(variable)) => *ident = variable,
            Some(JSXObject::JSXMemberExpr(member)) => *name = (*member).into(),
            _ => {}
        }
    }

    fn visit_mut_jsx_object(&mut self, object: &mut JSXObject) {
        match object {
            JSXObject::Ident(ident) => self
                .rewritten_jsx(ident)
                .into_iter()
                .for_each(|it| *object = it),
            _ => object.visit_mut_children_with(self),
        }
    }

    fn visit_mut_fn_decl(&mut self, it: &mut FnDecl) {
        self.expand_function(&mut it.function, Some(&Name::Known(it.ident.sym.clone())));
    }

    fn visit_mut_constructor(&mut self, it: &mut Constructor) {
        it.params.visit_mut_with(self);
        it.body
            .iter_mut()
            .for_each(|body| self.expand_body(body, None));
    }

    fn visit_mut_class_decl(&mut self, it: &mut ClassDecl) {
        let hoisted = self.expand_class(&mut it.class);
        self.surround_declaration(hoisted, Some(&it.ident));
    }

    /// For `using`.
    fn visit_mut_var_declarator(&mut self, it: &mut VarDeclarator) {
        self.expand_declarator(it, false);
    }

    fn visit_mut_var_decl(&mut self, decl: &mut VarDecl) {
        decl.decls
            .iter_mut()
            .for_each(|it| self.expand_declarator(it, decl.kind == VarDeclKind::Const));
        decl.decls.retain(|it| !it.name.is_invalid());
    }

    fn visit_mut_while_stmt(&mut self, it: &mut WhileStmt) {
        it.test.visit_mut_with(self);
        self.expand_loop_body(&mut it.body);
    }

    fn visit_mut_do_while_stmt(&mut self, it: &mut DoWhileStmt) {
        self.expand_loop_body(&mut it.body);
        it.test.visit_mut_with(self);
    }

    fn visit_mut_for_in_stmt(&mut self, it: &mut ForInStmt) {
        it.left.visit_mut_with(self);
        it.right.visit_mut_with(self);
        self.expand_loop_body(&mut it.body);
    }

    fn visit_mut_for_of_stmt(&mut self, it: &mut ForOfStmt) {
        it.left.visit_mut_with(self);
        it.right.visit_mut_with(self);
        self.expand_loop_body(&mut it.body);
    }

    fn visit_mut_for_stmt(&mut self, it: &mut ForStmt) {
        it.init.visit_mut_with(self);
        it.test.visit_mut_with(self);
        it.update.visit_mut_with(self);
        self.expand_loop_body(&mut it.body);
        if let Some(VarDeclOrExpr::VarDecl(decl)) = &mut it.init
            && self.is_replaced(decl)
        {
            it.init = take_assignments(decl).map(|it| VarDeclOrExpr::Expr(it.into()));
        }
    }

    fn visit_mut_for_head(&mut self, head: &mut ForHead) {
        head.visit_mut_children_with(self);
        if let ForHead::VarDecl(decl) = head
            && self.is_replaced(decl)
        {
            *head = ForHead::Pat(untyped(decl.decls[0].name.take()).into());
        }
    }

    fn visit_mut_stmt(&mut self, stmt: &mut Stmt) {
        stmt.visit_mut_children_with(self);
        if let Stmt::Decl(Decl::Var(decl)) = stmt
            && self.is_replaced(decl)
        {
            *stmt = take_assignments(decl).map_or_else(Stmt::dummy, statement);
        }
    }

    fn visit_mut_stmts(&mut self, stmts: &mut Vec<Stmt>) {
        let mut out = Vec::with_capacity(stmts.len());
        stmts
            .iter_mut()
            .for_each(|stmt| self.expand_stmt(stmt, &mut out));
        *stmts = out;
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        *items = items
            .iter_mut()
            .flat_map(|item| self.expand_item(item))
            .collect();
    }

    fn visit_mut_module_decl(&mut self, decl: &mut ModuleDecl) {
        let default = || Name::Known("default".into());
        match decl {
            ModuleDecl::ExportDefaultExpr(it) => self.visit_named(&mut it.expr, Some(default())),
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                decl: DefaultDecl::Fn(it),
                ..
            }) => {
                let name = it
                    .ident
                    .as_ref()
                    .map_or_else(default, |own| Name::Known(own.sym.clone()));
                self.expand_function(&mut it.function, Some(&name));
            }
            ModuleDecl::ExportDefaultDecl(ExportDefaultDecl {
                span,
                decl: DefaultDecl::Class(it),
            }) => {
                if let Some(expr) = self.expand_default_class(it) {
                    *decl = ExportDefaultExpr {
                        span: *span,
                        expr: expr.into(),
                    }
                    .into();
                }
            }
            _ => decl.visit_mut_children_with(self),
        }
    }
}
