//! Classes, their members, and the macros that decorate them.

use super::model::{Form, Macro};
use super::sites::Members;
use super::state::{Privates, Receiver, State};
use super::syntax::{argument, decorated_part, unwrap};
use crate::host::tree::*;
use crate::language::*;

fn privates_of(class: Node) -> Privates {
    let members = class.members().iter();
    let privates = members.filter(|it| it.key().is(PrivateName));
    Vec::from_iter(privates.map(|it| (it.key().name(), it.is_static()))).leak()
}

fn has_private(privates: Privates, name: Text) -> bool {
    privates.iter().any(|it| it.0 == name)
}

impl State<'_> {
    #[inline(never)]
    pub fn check_private(&mut self, key: Node) {
        if has_private(self.place.hidden_privates, key.name()) {
            self.report(key, PRIVATE_IN_DECORATOR, &[key.name()]);
        }
    }

    /// A decorator that opens no site.
    #[inline(never)]
    pub fn visit_decorator(&mut self, decorator: Node) {
        let expr = unwrap(decorator.expr());
        match self.macro_of(expr) {
            Some(it) => self.report(expr, DECORATOR_POSITION, &[it.name()]),
            None => self.visit(expr),
        }
    }

    fn form_of(&self, decorator: Node) -> Option<Form> {
        match self.macro_of(unwrap(decorator.expr()))? {
            Macro::Form(form) => Some(form),
            _ => None,
        }
    }

    /// The target is a `Class`, or a member of a class with these private names.
    fn open_decorator(&mut self, form: Form, call: Node, target: Node, privates: Privates) {
        let name = [Macro::Form(form).name()];
        if self.reject_spread(Macro::Form(form), call) {
            return;
        }
        if !(1..=2).contains(&call.args().len()) {
            return self.report(call, DECORATOR_ARGUMENT_COUNT, &name);
        }
        let mut members = Members::default();
        let hidden = self.place.hidden_privates;
        if target.is(Class) {
            members = self.members_of_class(target);
        } else {
            self.add_member(&mut members, target);
            let is_accessor = target.role() != code::METHOD && target.function().body().exists();
            if members.functions.is_empty() && (!is_accessor || form == Form::Around) {
                return self.report(call, BAD_MEMBER, &name);
            }
            self.place.hidden_privates = privates;
        }
        self.visit(argument(call, 0));
        self.place.hidden_privates = hidden;
        self.open_site(form, call, true, target, &members);
    }

    /// Opens a site for each macro decorator, in order. The caller restores the place.
    #[inline(never)]
    fn open_decorators(&mut self, target: Node, privates: Privates) {
        for &decorator in decorated_part(target).decorators() {
            match self.form_of(decorator) {
                Some(form) => self.open_decorator(form, unwrap(decorator.expr()), target, privates),
                None => self.visit(decorator),
            }
        }
    }

    fn visit_member(&mut self, member: Node, class: Node, privates: Privates) {
        let outer = self.place;
        if !member.key().is(PrivateName) {
            self.visit(member.key());
        }
        self.note_field(member);
        self.open_decorators(member, privates);
        let of = Some((privates, member.is_static() || member.is(StaticBlock)));
        match member.kind() {
            Constructor => self.visit_constructor(member, privates, class.super_class().exists()),
            ClassMethod | PrivateMethod => self.visit_function(member.function(), of),
            _ => {
                self.place.receiver = Some(Receiver {
                    frame: None,
                    member: of,
                });
                self.place.var_frame = None;
                self.visit(member.value());
                self.visit(member.body());
            }
        }
        self.place = outer;
    }

    /// SWC resolves the heritage of a class expression before it declares the class's name.
    fn visit_heritage(&mut self, name: Node, class: Node) {
        let (first_use, start) = (self.uses.len(), self.time);
        self.visit(class.super_class());
        for it in &mut self.uses[first_use..] {
            let is_outer = || self.variables.get(&it.id).is_none_or(|it| it.time <= start);
            if it.id.0 == name.name() && it.id != name.id() && is_outer() {
                it.id = name.id();
                self.result.class_names.push((it.node, name));
            }
        }
    }

    /// Walks a `ClassDecl` or a `ClassExpr`, which as a default export is a declaration too.
    #[inline(never)]
    pub fn visit_class(&mut self, node: Node, is_declaration: bool) {
        if node.is_ambient() {
            return;
        }
        let (name, class, outer) = (node.ident(), node.class(), self.place);
        if is_declaration {
            self.declare(name);
        }
        // Without a statement to put them before, the decorators' values go in a closure.
        let has_macro = |&it: &Node| {
            let mut decorators = decorated_part(it).decorators().iter();
            decorators.any(|&it| self.form_of(it).is_some())
        };
        let needs_closure =
            !is_declaration && (has_macro(&class) || class.members().iter().any(has_macro));
        self.place.enclosed |= needs_closure;
        let first_use = self.uses.len();
        self.open_decorators(class, &[]);
        if name.exists() {
            self.declare(name);
            // SWC gives such a use the class's own context, whatever it means outside.
            for it in &self.uses[first_use..] {
                if needs_closure && it.id == name.id() {
                    let error = CLASS_NAME_IN_DECORATOR.at(it.node, &[name.name()]);
                    self.result.errors.push(error);
                }
            }
            if let Some(site) = self.place.site.filter(|_| self.place.site != outer.site) {
                self.scopes[site].class = Some(name.id());
            }
        }

        let privates = privates_of(class);
        let mut hidden = self.place.hidden_privates.to_vec();
        hidden.retain(|it| !has_private(privates, it.0));
        self.place.hidden_privates = hidden.leak();
        self.visit_heritage(name, class);
        for &member in class.members() {
            self.visit_member(member, class, privates);
        }
        self.place = outer;
    }
}
