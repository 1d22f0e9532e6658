//! `inject`, `inject.live` and `inject.around` with a target.

use super::lowered::moved_fields;
use super::model::{Form, Macro, Site, Step};
use super::state::{SiteScope, State};
use super::syntax::{NodeId, id_of, unwrap};
use crate::language::*;
use swc_core::{
    common::{Span, Spanned},
    ecma::{ast::*, visit::VisitWith},
};

/// The functions of a target that `inject.around` wraps, and its function-valued instance fields.
#[derive(Default)]
pub struct Members {
    pub functions: Vec<NodeId>,
    fields: Vec<NodeId>,
}

impl State<'_> {
    /// What an expression is, behind wrappers and nested macro calls.
    fn peel<'e>(&self, expr: &'e Expr) -> &'e Expr {
        let expr = unwrap(expr);
        match self.macro_call(expr).map(|(it, call)| (it, &call.args[..])) {
            Some((Macro::Form(_), [_, .., target])) => self.peel(&target.expr),
            _ => expr,
        }
    }

    fn add_value(&self, members: &mut Members, value: &Expr, is_instance_field: bool) {
        members.functions.push(match self.peel(value) {
            Expr::Fn(it) => id_of(&*it.function),
            Expr::Arrow(it) => id_of(it),
            _ => return,
        });
        members
            .fields
            .extend(is_instance_field.then(|| id_of(value)));
    }

    pub fn add_member(&self, members: &mut Members, member: &ClassMember) {
        match member {
            ClassMember::Method(ClassMethod {
                function,
                kind: MethodKind::Method,
                ..
            })
            | ClassMember::PrivateMethod(PrivateMethod {
                function,
                kind: MethodKind::Method,
                ..
            }) if function.body.is_some() => {
                members.functions.push(id_of(&**function));
            }
            ClassMember::ClassProp(ClassProp {
                value: Some(value),
                is_static,
                ..
            })
            | ClassMember::PrivateProp(PrivateProp {
                value: Some(value),
                is_static,
                ..
            }) => {
                self.add_value(members, value, !is_static);
            }
            _ => {}
        }
    }

    pub fn members_of_class(&self, class: &Class) -> Members {
        let mut members = Members::default();
        for member in &class.body {
            self.add_member(&mut members, member);
            for value in moved_fields(member) {
                self.add_value(&mut members, value, member.is_constructor());
            }
        }
        members
    }

    fn members_of(&self, target: &Expr) -> Members {
        let mut members = Members::default();
        match self.peel(target) {
            Expr::Class(it) => return self.members_of_class(&it.class),
            Expr::Object(object) => {
                for property in object.props.iter().filter_map(PropOrSpread::as_prop) {
                    match &**property {
                        Prop::Method(it) => members.functions.push(id_of(&*it.function)),
                        Prop::KeyValue(it) => self.add_value(&mut members, &it.value, false),
                        _ => {}
                    }
                }
            }
            function => self.add_value(&mut members, function, false),
        }
        members
    }

    pub fn reject_spread(&mut self, it: Macro, call: &CallExpr) -> bool {
        let spread = call.args.iter().find_map(|argument| argument.spread);
        spread
            .inspect(|span| self.report(span, SPREAD_ARGUMENT, &[it.name()]))
            .is_some()
    }

    pub fn check_wrapper(&mut self, call: &CallExpr) {
        if let Expr::Object(wrapper) = unwrap(&call.args[0].expr) {
            self.report(wrapper, WRAPPER_IS_OBJECT, &[]);
        }
    }

    /// Reads a site's names and puts them in scope. The caller restores the place.
    pub fn open_site(
        &mut self,
        form: Form,
        call: &CallExpr,
        is_decorator: bool,
        reach: Span,
        members: &Members,
    ) {
        let site = self.scopes.len();
        let has_list = call.args.len() == if is_decorator { 2 } else { 3 };
        let names = self.read_names(
            form,
            &call.args[0].expr,
            has_list.then(|| &*call.args[1].expr),
        );
        self.result.sites.push(Site {
            form,
            span: call.span,
            is_hoisted: is_decorator,
            names,
        });
        self.result.steps.insert(id_of(call), Step::Call(site));
        if form == Form::Around {
            self.check_wrapper(call);
            for function in &members.functions {
                self.wrappers.entry(*function).or_default().push(site);
            }
        } else if form == Form::Inject && self.options.overridable {
            for field in &members.fields {
                self.result.fields.entry(*field).or_default().push(site);
            }
        }
        let parent = self.place.site;
        if self.is_inferring(site)
            && self
                .sites_from(parent)
                .any(|outer| self.is_inferring(outer))
        {
            self.report(call, AMBIGUOUS_NAMES, &[]);
        }
        self.scopes.push(SiteScope {
            parent,
            class: None,
            reach,
            withs: self.place.withs,
            wrapped: Vec::new(),
            has_made_literal: false,
            is_evaluated_once: self.is_evaluated_once(),
        });
        self.place.site = Some(site);
    }

    fn check_arguments<'e>(&mut self, form: Form, call: &'e CallExpr) -> Option<&'e Expr> {
        let name = [Macro::Form(form).name()];
        match &call.args[..] {
            [] | [_, _, _, _, ..] => self.report(call, ARGUMENT_COUNT, &name),
            [_] => self.report(call, MISSING_TARGET, &name),
            [_, list] if unwrap(&list.expr).is_array() => self.report(call, MISSING_TARGET, &name),
            [.., last] => match unwrap(&last.expr) {
                Expr::Fn(_) | Expr::Arrow(_) | Expr::Class(_) | Expr::Object(_) => {
                    return Some(&last.expr);
                }
                inner if matches!(self.macro_call(inner), Some((Macro::Form(_), _))) => {
                    return Some(&last.expr);
                }
                other => {
                    let span = if other.span().is_dummy() {
                        call.span
                    } else {
                        other.span()
                    };
                    self.report(&span, TARGET_NOT_IN_PLACE, &name);
                }
            },
        }
        None
    }

    pub fn visit_wrapping_call(&mut self, form: Form, call: &CallExpr) {
        let Some(target) = self.check_arguments(form, call) else {
            return call.args.visit_with(self);
        };
        call.args[0].visit_with(self);
        let outer = self.place.clone();
        self.place.enclosed = true;
        self.open_site(form, call, false, target.span(), &self.members_of(target));
        target.visit_with(self);
        self.place = outer;
    }
}
