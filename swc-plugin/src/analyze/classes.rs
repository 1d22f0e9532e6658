//! Classes, their members, and the macros that decorate them.

use super::model::{Form, Macro};
use super::sites::Members;
use super::state::{Privates, Receiver, State};
use super::syntax::unwrap;
use crate::language::*;
use swc_core::{
    common::{Span, Spanned},
    ecma::{ast::*, visit::VisitWith},
};

pub fn decorators_of(member: &ClassMember) -> &[Decorator] {
    match member {
        ClassMember::Method(it) => &it.function.decorators,
        ClassMember::PrivateMethod(it) => &it.function.decorators,
        ClassMember::ClassProp(it) => &it.decorators,
        ClassMember::PrivateProp(it) => &it.decorators,
        ClassMember::AutoAccessor(it) => &it.decorators,
        _ => &[],
    }
}

fn privates_of(class: &Class) -> Privates {
    let private = |member: &ClassMember| match member {
        ClassMember::PrivateMethod(PrivateMethod { key, is_static, .. })
        | ClassMember::PrivateProp(PrivateProp { key, is_static, .. })
        | ClassMember::AutoAccessor(AutoAccessor {
            key: Key::Private(key),
            is_static,
            ..
        }) => Some((key.name.clone(), *is_static)),
        _ => None,
    };
    class.body.iter().filter_map(private).collect()
}

fn is_accessor_method(member: &ClassMember) -> bool {
    matches!(member,
        ClassMember::Method(ClassMethod { function, kind, .. })
        | ClassMember::PrivateMethod(PrivateMethod { function, kind, .. })
            if *kind != MethodKind::Method && function.body.is_some())
}

enum Decorated<'e> {
    Class(&'e Class),
    Member(&'e ClassMember, &'e Privates),
}

impl State<'_> {
    fn macro_decorator<'e>(&self, decorator: &'e Decorator) -> Option<(Form, &'e CallExpr)> {
        match self.macro_call(unwrap(&decorator.expr))? {
            (Macro::Form(form), call) => Some((form, call)),
            _ => None,
        }
    }

    fn open_decorator(&mut self, form: Form, call: &CallExpr, target: &Decorated, reach: Span) {
        let name = [Macro::Form(form).name()];
        if self.reject_spread(Macro::Form(form), call) {
            return;
        }
        if !(1..=2).contains(&call.args.len()) {
            return self.report(call, DECORATOR_ARGUMENT_COUNT, &name);
        }
        let mut members = Members::default();
        let hidden = self.place.hidden_privates.clone();
        match target {
            Decorated::Class(class) => members = self.members_of_class(class),
            Decorated::Member(member, privates) => {
                self.add_member(&mut members, member);
                let is_plain = is_accessor_method(member) && form != Form::Around;
                if members.functions.is_empty() && !is_plain {
                    return self.report(call, BAD_MEMBER, &name);
                }
                self.place.hidden_privates = Some(Privates::clone(privates));
            }
        }
        call.args[0].visit_with(self);
        self.place.hidden_privates = hidden;
        self.open_site(form, call, true, reach, &members);
    }

    /// Opens a site for each macro decorator, in order. The caller restores the place.
    fn open_decorators(&mut self, decorators: &[Decorator], target: &Decorated, reach: Span) {
        for decorator in decorators {
            match self.macro_decorator(decorator) {
                Some((form, call)) => self.open_decorator(form, call, target, reach),
                None => decorator.visit_with(self),
            }
        }
    }

    fn visit_member(&mut self, member: &ClassMember, class: &Class, privates: &Privates) {
        let outer = self.place.clone();
        if let ClassMember::Method(ClassMethod { key, .. })
        | ClassMember::ClassProp(ClassProp { key, .. })
        | ClassMember::AutoAccessor(AutoAccessor {
            key: Key::Public(key),
            ..
        }) = member
        {
            key.visit_with(self);
        }
        let target = Decorated::Member(member, privates);
        self.open_decorators(decorators_of(member), &target, member.span());
        let of = |is_static: bool| Some((privates.clone(), is_static));
        match member {
            ClassMember::Constructor(it) => {
                self.visit_any_constructor(it, privates.clone(), class.super_class.is_some());
            }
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
                self.visit_any_function(function, of(*is_static));
            }
            ClassMember::ClassProp(ClassProp {
                value, is_static, ..
            })
            | ClassMember::PrivateProp(PrivateProp {
                value, is_static, ..
            })
            | ClassMember::AutoAccessor(AutoAccessor {
                value, is_static, ..
            }) => {
                self.place.receiver = Some(Receiver {
                    frame: None,
                    member: of(*is_static),
                });
                value.visit_with(self);
            }
            ClassMember::StaticBlock(it) => {
                self.place.receiver = Some(Receiver {
                    frame: None,
                    member: of(true),
                });
                self.place.var_frame = None;
                it.body.visit_with(self);
            }
            _ => {}
        }
        self.place = outer;
    }

    /// A declaration's name is the caller's to declare.
    #[inline(never)]
    pub fn visit_any_class(&mut self, name: Option<&Ident>, class: &Class, is_declaration: bool) {
        let outer = self.place.clone();
        // Without a statement to put them before, the decorators' values go in a closure.
        let mut all = class
            .decorators
            .iter()
            .chain(class.body.iter().flat_map(decorators_of));
        let needs_closure = !is_declaration && all.any(|it| self.macro_decorator(it).is_some());
        self.place.enclosed |= needs_closure;
        let first_use = self.uses.len();
        self.open_decorators(&class.decorators, &Decorated::Class(class), class.span);
        if let Some(name) = name {
            self.declare(name);
            // SWC gives such a use the class's own context, whatever it means outside.
            let hidden = self.uses[first_use..]
                .iter()
                .filter(|it| needs_closure && it.id == name.to_id());
            self.result
                .errors
                .extend(hidden.map(|it| CLASS_NAME_IN_DECORATOR.at(it.span, &[&name.sym])));
            if let Some(site) = self.place.site.filter(|_| self.place.site != outer.site) {
                self.scopes[site].class = Some(name.to_id());
            }
        }

        let privates = privates_of(class);
        if let Some(hidden) = &mut self.place.hidden_privates {
            let is_own = |name| privates.iter().any(|(own, _)| own == name);
            *hidden = hidden
                .iter()
                .filter(|(name, _)| !is_own(name))
                .cloned()
                .collect();
        }
        class.super_class.visit_with(self);
        for member in &class.body {
            self.visit_member(member, class, &privates);
        }
        self.place = outer;
    }
}
