//! A decorator's value is bound before its class, which stays a declaration where it was one.
//! `src/expand/decorators.ts` shows the result.

use super::Context;
use super::build::*;
use super::model::{Name, Position};
use crate::analyze::model::{SiteId, Step};
use crate::analyze::syntax::{argument, decorated_part, unwrap};
use crate::host::tree::*;

/// What has to stand around a class.
#[derive(Default)]
struct Hoisted {
    before: Vec<Node>,
    /// How many of those are for the class's own decorators.
    own: usize,
    /// Each overridable site and, for a method, what selects it and whether it is on the prototype.
    exposed: Vec<(SiteId, List, bool)>,
}

impl Context<'_> {
    /// Removes the macro decorators, and returns the overridable sites among them.
    #[inline(never)]
    fn hoist_decorators(&mut self, decorated: Node, out: &mut Hoisted) -> Vec<SiteId> {
        let (mut sites, mut kept) = (Vec::new(), Vec::new());
        for &decorator in decorated.decorators() {
            let call = unwrap(decorator.expr());
            let Some(&Step::Call(site)) = self.analysis.steps.get(&call) else {
                kept.push(self.expand(decorator));
                continue;
            };
            let scope = self.expand(argument(call, 0));
            out.before.push(self.declare_names(site, scope));
            sites.extend(self.is_overridable(site).then_some(site));
        }
        decorated.set_decorators(kept.leak());
        sites
    }

    fn expand_member(&mut self, member: Node, out: &mut Hoisted) {
        if !member.key().exists() {
            self.expand(member);
            return;
        }
        let name = self.start_key(member);
        let sites = self.hoist_decorators(decorated_part(member), out);
        let method = member.function();
        if method.exists() {
            self.expand_function(method, Some(name));
        } else {
            member.set_value(self.expand_field(member.value(), Some(name)));
        }
        // An instance field is exposed where it is made.
        if !member.key().is(PrivateName) && (method.exists() || member.is_static()) {
            for site in sites {
                let key = self.key_value(name);
                let selector = match member.role() {
                    code::GETTER => list(&[key, string("get")]),
                    code::SETTER => list(&[key, string("set")]),
                    _ => list(&[key]),
                };
                out.exposed.push((site, selector, !member.is_static()));
            }
        }
        self.finish_key(member, name);
    }

    fn expand_class(&mut self, class: Node) -> Hoisted {
        self.classes += 1;
        let mut out = Hoisted::default();
        for site in self.hoist_decorators(class, &mut out) {
            out.exposed.push((site, &[], false));
        }
        out.own = out.before.len();
        class.set_super_class(self.expand(class.super_class()));
        for &member in class.members() {
            self.expand_member(member, &mut out);
        }
        out
    }

    /// The innermost scope is exposed first, since the first that has a name is the one overridden.
    fn exposures(&mut self, hoisted: &Hoisted, class: Node) -> Vec<Node> {
        let expose = |&(site, selector, is_on_prototype): &(_, List, _)| {
            let holder = match is_on_prototype {
                true => member(class, "prototype"),
                false => class,
            };
            let call = self.expose(site, holder, selector);
            statement(call).set_span(call.span())
        };
        hoisted.exposed.iter().rev().map(expose).collect()
    }

    fn surround(&mut self, hoisted: &Hoisted, declaration: Node) -> Node {
        let after = self.exposures(hoisted, declaration.ident());
        self.neighbours.before.extend_from_slice(&hoisted.before);
        self.neighbours.after.extend_from_slice(&after);
        declaration
    }

    /// `(() => { own; { members; class A {}; after; return A; } })()`, if the class has macro decorators.
    #[inline(never)]
    fn enclose(&mut self, hoisted: &Hoisted, it: Node, name: Option<Name>) -> Node {
        if hoisted.before.is_empty() {
            return it;
        }
        // The decorators of members can use the class's own name, and its own decorators cannot.
        let (own, members) = hoisted.before.split_at(hoisted.own);
        let mut variable = it.ident();
        let declaration = if variable.exists() && !members.is_empty() {
            ClassDecl.node().set_ident(variable).set_class(it.class())
        } else {
            variable = self.temps.unique("class");
            // Without a name of its own the class would take the variable's.
            let value = self.named(it, name.or(Some(Name::Known(""))));
            declare(code::CONST, variable, value)
        };
        let after = self.exposures(hoisted, variable);
        let end = returning(Span::NONE, variable);
        let inner = block(&[members, &[declaration], &after, &[end]].concat());
        let body = function_body(&[own, &[inner]].concat());
        call(it.span(), arrow(&[], body), &[])
    }

    #[inline(never)]
    pub fn expand_class_declaration(&mut self, it: Node) -> Node {
        let hoisted = self.expand_class(it.class());
        self.surround(&hoisted, it)
    }

    #[inline(never)]
    pub fn expand_class_expression(&mut self, it: Node, at: &Position) -> Node {
        let hoisted = self.expand_class(it.class());
        self.enclose(&hoisted, it, at.name)
    }

    /// The class stays a declaration, unless it has to be exposed and has no name.
    pub fn expand_default_class(&mut self, it: Node) -> Node {
        let hoisted = self.expand_class(it.class());
        match it.ident().exists() || hoisted.exposed.is_empty() {
            true => self.surround(&hoisted, it),
            false => self.enclose(&hoisted, it, Some(Name::Known("default"))),
        }
    }
}
