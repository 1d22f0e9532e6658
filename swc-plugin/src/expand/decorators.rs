//! A decorator's value is bound before its class, which stays a declaration where it was one.
//! `src/expand/decorators.ts` shows the result.

use super::{build::*, context::Context, naming::Name};
use crate::analyze::model::{SiteId, Step};
use crate::analyze::syntax::{id_of, unwrap};
use swc_core::{
    common::{DUMMY_SP, util::take::Take},
    ecma::{ast::*, visit::VisitMutWith},
};

/// What has to stand around a class.
#[derive(Default)]
pub struct Hoisted {
    before: Vec<Stmt>,
    /// How many of those are for the class's own decorators.
    own: usize,
    /// Each overridable site and, for a method, what selects it and whether it is on the prototype.
    exposed: Vec<(SiteId, Vec<Expr>, bool)>,
}

impl Context<'_> {
    /// Removes the macro decorators, and returns the overridable sites among them.
    fn hoist_decorators(
        &mut self,
        decorators: &mut Vec<Decorator>,
        out: &mut Hoisted,
    ) -> Vec<SiteId> {
        let mut sites = Vec::new();
        for decorator in decorators.iter_mut() {
            let step = unwrap(&decorator.expr)
                .as_call()
                .and_then(|it| self.analysis.steps.get(&id_of(it)));
            let (Some(Step::Call(site)), Expr::Call(it)) =
                (step, decorator.expr.unwrap_parens_mut())
            else {
                decorator.visit_mut_with(self);
                continue;
            };
            it.args[0].visit_mut_with(self);
            let (variables, value) = self.bind(*site, *it.args[0].expr.take());
            out.before
                .push(declare(VarDeclKind::Let, variables, Some(value)));
            sites.extend(self.is_overridable(*site).then_some(*site));
            decorator.expr.take();
        }
        decorators.retain(|decorator| !decorator.expr.is_invalid());
        sites
    }

    fn expand_member(&mut self, member: &mut ClassMember, out: &mut Hoisted) {
        let name = match member {
            ClassMember::Method(ClassMethod { key, .. })
            | ClassMember::ClassProp(ClassProp { key, .. })
            | ClassMember::AutoAccessor(AutoAccessor {
                key: Key::Public(key),
                ..
            }) => self.start_key(key),
            ClassMember::PrivateMethod(PrivateMethod { key, .. })
            | ClassMember::PrivateProp(PrivateProp { key, .. })
            | ClassMember::AutoAccessor(AutoAccessor {
                key: Key::Private(key),
                ..
            }) => Name::private(key),
            _ => return member.visit_mut_children_with(self),
        };
        let accessor = match member.as_method().map(|it| it.kind) {
            Some(MethodKind::Getter) => Some("get"),
            Some(MethodKind::Setter) => Some("set"),
            _ => None,
        };
        // An instance field is exposed where it is made.
        let (sites, is_static, is_on_class) = match member {
            ClassMember::Method(ClassMethod {
                function,
                is_static,
                ..
            })
            | ClassMember::PrivateMethod(PrivateMethod {
                function,
                is_static,
                ..
            }) => {
                let sites = self.hoist_decorators(&mut function.decorators, out);
                self.expand_function(function, Some(&name));
                (sites, *is_static, true)
            }
            ClassMember::ClassProp(ClassProp {
                decorators,
                value,
                is_static,
                ..
            })
            | ClassMember::PrivateProp(PrivateProp {
                decorators,
                value,
                is_static,
                ..
            })
            | ClassMember::AutoAccessor(AutoAccessor {
                decorators,
                value,
                is_static,
                ..
            }) => {
                let sites = self.hoist_decorators(decorators, out);
                value
                    .iter_mut()
                    .for_each(|value| self.visit_named(value, Some(name.clone())));
                (sites, *is_static, *is_static)
            }
            _ => return,
        };
        if let ClassMember::Method(ClassMethod { key, .. })
        | ClassMember::ClassProp(ClassProp { key, .. })
        | ClassMember::AutoAccessor(AutoAccessor {
            key: Key::Public(key),
            ..
        }) = member
        {
            for site in sites.into_iter().filter(|_| is_on_class) {
                let selector = std::iter::once(self.key_value(&name)).chain(accessor.map(string));
                out.exposed.push((site, selector.collect(), !is_static));
            }
            self.finish_key(key, &name);
        }
    }

    #[inline(never)]
    pub fn expand_class(&mut self, class: &mut Class) -> Hoisted {
        self.classes += 1;
        let mut out = Hoisted::default();
        let sites = self.hoist_decorators(&mut class.decorators, &mut out);
        out.exposed
            .extend(sites.into_iter().map(|site| (site, Vec::new(), false)));
        out.own = out.before.len();
        class.super_class.visit_mut_with(self);
        for member in &mut class.body {
            self.expand_member(member, &mut out);
        }
        out
    }

    /// The innermost scope is exposed first, since the first that has a name is the one overridden.
    fn exposures(&mut self, hoisted: &mut Hoisted, class: &Ident) -> Vec<Stmt> {
        let expose = |(site, selector, is_on_prototype)| {
            let class = class.clone().into();
            let holder = if is_on_prototype {
                member(class, "prototype")
            } else {
                class
            };
            statement(self.expose(site, holder, selector))
        };
        hoisted.exposed.drain(..).rev().map(expose).collect()
    }

    pub fn surround_declaration(&mut self, mut hoisted: Hoisted, name: Option<&Ident>) {
        let after = name.map(|name| self.exposures(&mut hoisted, name));
        self.neighbours.before.extend(hoisted.before);
        self.neighbours.after.extend(after.into_iter().flatten());
    }

    /// `(() => { own; { members; class A {}; after; return A; } })()`, if the class has macro decorators.
    #[inline(never)]
    pub fn enclose(
        &mut self,
        mut hoisted: Hoisted,
        it: &mut ClassExpr,
        name: Option<Name>,
    ) -> Option<Expr> {
        hoisted.before.first()?;
        let span = it.class.span;
        // The decorators of members can use the class's own name, and its own decorators cannot.
        let mut inner = hoisted.before.split_off(hoisted.own);
        let own = it.ident.clone().filter(|_| !inner.is_empty());
        let variable = own.clone().unwrap_or_else(|| self.temps.unique("class"));
        inner.push(match own {
            Some(ident) => ClassDecl {
                ident,
                declare: false,
                class: it.class.take(),
            }
            .into(),
            None => {
                // Without a name of its own the class would take the variable's.
                let name = name.unwrap_or(Name::Known("".into()));
                let value = self.named(it.take().into(), Some(&name));
                declare(VarDeclKind::Const, variable.clone().into(), Some(value))
            }
        });
        inner.extend(self.exposures(&mut hoisted, &variable));
        inner.push(returning(DUMMY_SP, variable.into()));
        let mut stmts = hoisted.before;
        stmts.push(
            BlockStmt {
                stmts: inner,
                ..Default::default()
            }
            .into(),
        );
        Some(call(
            span,
            block_arrow(Vec::new(), stmts, false),
            Vec::new(),
        ))
    }

    /// Returns the expression that the export needs when the class has to be enclosed.
    pub fn expand_default_class(&mut self, it: &mut ClassExpr) -> Option<Expr> {
        let hoisted = self.expand_class(&mut it.class);
        if it.ident.is_none() && !hoisted.exposed.is_empty() {
            return self.enclose(hoisted, it, Some(Name::Known("default".into())));
        }
        self.surround_declaration(hoisted, it.ident.as_ref());
        None
    }
}
