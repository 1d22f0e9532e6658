//! `inject`, `inject.live` and `inject.around` with a target.

use super::lowered::moved_fields;
use super::memoised::is_outlined;
use super::model::{Form, Macro, Site, Step};
use super::state::{SiteScope, State};
use super::syntax::{argument, unwrap};
use crate::host::tree::*;
use crate::language::*;

/// The functions of a target that `inject.around` wraps, and its function-valued instance fields.
#[derive(Default)]
pub struct Members {
    pub functions: Vec<Node>,
    fields: Vec<Node>,
}

impl State<'_> {
    fn is_form(&self, expr: Node) -> bool {
        matches!(self.macro_of(expr), Some(Macro::Form(_)))
    }

    /// What an expression is, behind wrappers and nested macro calls.
    fn peel(&self, expr: Node) -> Node {
        let expr = unwrap(expr);
        match expr.args() {
            [_, .., target] if self.is_form(expr) => self.peel(target.expr()),
            _ => expr,
        }
    }

    fn add_value(&self, members: &mut Members, value: Node, is_instance_field: bool) {
        let peeled = self.peel(value);
        members.functions.push(match peeled.kind() {
            FnExpr => peeled.function(),
            ArrowExpr => peeled,
            _ => return,
        });
        members.fields.extend(is_instance_field.then_some(value));
    }

    /// Adds a member of a class or of an object literal.
    pub fn add_member(&self, members: &mut Members, member: Node) {
        let function = member.function();
        match member.kind() {
            ClassMethod | PrivateMethod if member.role() != code::METHOD => {}
            ClassMethod | PrivateMethod | MethodProp if function.body().exists() => {
                members.functions.push(function);
            }
            ClassProp | PrivateProp => self.add_value(members, member.value(), !member.is_static()),
            KeyValueProp => self.add_value(members, member.value(), false),
            _ => {}
        }
    }

    pub fn members_of_class(&self, class: Node) -> Members {
        let mut members = Members::default();
        for &member in class.members() {
            self.add_member(&mut members, member);
            for value in moved_fields(member) {
                self.add_value(&mut members, value, member.is(Constructor));
            }
        }
        members
    }

    #[inline(never)]
    fn members_of(&self, target: Node) -> Members {
        let (mut members, target) = (Members::default(), self.peel(target));
        match target.kind() {
            ClassExpr => return self.members_of_class(target.class()),
            ObjectLit => target.each_child(|property| self.add_member(&mut members, property)),
            _ => self.add_value(&mut members, target, false),
        }
        members
    }

    pub fn reject_spread(&mut self, it: Macro, call: Node) -> bool {
        let spread = call.args().iter().find(|it| it.spread().exists());
        spread
            .inspect(|&&spread| self.report(spread, SPREAD_ARGUMENT, &[it.name()]))
            .is_some()
    }

    pub fn check_wrapper(&mut self, call: Node) {
        if let Some(wrapper) = unwrap(argument(call, 0)).if_is(ObjectLit) {
            self.report(wrapper, WRAPPER_IS_OBJECT, &[]);
        }
    }

    /// Reads a site's names and puts them in scope. The caller restores the place.
    #[inline(never)]
    pub fn open_site(
        &mut self,
        form: Form,
        call: Node,
        is_decorator: bool,
        target: Node,
        members: &Members,
    ) {
        let site = self.scopes.len();
        let has_list = call.args().len() == if is_decorator { 2 } else { 3 };
        let list = if has_list { argument(call, 1) } else { ABSENT };
        let names = self.read_names(form, argument(call, 0), list);
        self.result.sites.push(Site {
            form,
            span: call.span(),
            target: self.peel(target),
            is_hoisted: is_decorator,
            names,
        });
        self.result.steps.insert(call, Step::Call(site));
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
        let rival = self.sites_from(parent).find(|&it| self.is_inferring(it));
        let rival = rival.filter(|_| self.is_inferring(site));
        let outer = rival.filter(|&it| form == Form::Around && self.result.sites[it].form == form);
        if outer != rival {
            self.report(call, AMBIGUOUS_NAMES, &[]);
        }
        self.scopes.push(SiteScope {
            parent,
            outer,
            class: None,
            reach: target.span(),
            first_frame: self.frames.len(),
            is_memoised: false,
            withs: self.place.withs,
            wrapped: Vec::new(),
            has_made_literal: false,
            is_evaluated_once: self.is_evaluated_once(),
        });
        self.place.site = Some(site);
    }

    /// The target, if the arguments are right.
    #[inline(never)]
    fn check_arguments(&mut self, form: Form, call: Node) -> Option<Node> {
        let name = [Macro::Form(form).name()];
        match call.args() {
            [] | [_, _, _, _, ..] => self.report(call, ARGUMENT_COUNT, &name),
            [_] => self.report(call, MISSING_TARGET, &name),
            [_, list] if unwrap(list.expr()).is(ArrayLit) => {
                self.report(call, MISSING_TARGET, &name);
            }
            [.., last] => {
                let target = unwrap(last.expr());
                let is_written =
                    matches!(target.kind(), FnExpr | ArrowExpr | ClassExpr | ObjectLit);
                if is_written || self.is_form(target) {
                    return Some(last.expr());
                }
                if is_outlined(target) && self.may_be_compiled(self.item) {
                    self.report(call, REACT_COMPILER_FIRST, &name);
                    return None;
                }
                let is_made = target.span().is_dummy();
                let place = if is_made { call } else { target };
                self.report(place, TARGET_NOT_IN_PLACE, &name);
            }
        }
        None
    }

    pub fn visit_wrapping_call(&mut self, form: Form, call: Node) {
        let Some(target) = self.check_arguments(form, call) else {
            return self.visit_all(call.args());
        };
        self.visit(argument(call, 0));
        let outer = self.place;
        self.place.enclosed = true;
        self.open_site(form, call, false, target, &self.members_of(target));
        self.visit(target);
        self.place = outer;
    }
}
