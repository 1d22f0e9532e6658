//! The value that a site binds, and the variables that it binds it to.

use super::Context;
use super::build::*;
use super::model::Name;
use crate::analyze::model::{Form, SiteId, Source};
use crate::host::tree::*;

impl Context<'_> {
    pub fn is_overridable(&self, site: SiteId) -> bool {
        self.options.overridable && self.analysis.sites[site].form == Form::Inject
    }

    /// Decides what each use of a name becomes. A variable that keeps its name has a new context.
    pub fn plan_names(&mut self) {
        for &(node, class) in &self.analysis.class_names {
            self.redirect(&[node], class, None);
        }
        for (id, site) in self.analysis.sites.iter().enumerate() {
            if site.form == Form::Live || self.is_overridable(id) {
                let holder = self.temps.unique("scope");
                self.sites[id].holder = holder;
                for each in &site.names.list {
                    self.redirect(&each.references, holder, Some(each.name));
                }
                continue;
            }
            let plan = &mut self.sites[id];
            if site.form == Form::Around {
                plan.holder = self.temps.unique("wrapper");
                plan.scope = self.temps.unique("scope");
            }
            let is_outside = site.form == Form::Inject && (site.is_hoisted || plan.is_lifted);
            let context = self.host.fresh_context();
            for each in &site.names.list {
                let is_renamed = is_outside && !self.keeps_name(id, each.name);
                let variable = match is_renamed {
                    true => self.temps.unique(each.name),
                    false => ident((each.name, context)),
                };
                self.redirect(&each.references, variable, None);
                if is_renamed {
                    self.copy_into_functions(each, variable);
                }
                self.sites[id].variables.push((each.name, variable));
            }
        }
    }

    /// `_checkNames(scope, ["a", "b"])`, which returns the scope.
    pub fn checked(&mut self, site: SiteId, scope: Node, names: &[Text]) -> Node {
        let site = &self.analysis.sites[site];
        let mut arguments = vec![scope, strings(names)];
        if site.names.source == Source::Inferred {
            arguments.push(true_value());
        }
        self.helper("checkNames", site.span, &arguments)
    }

    /// The pattern that binds a site's variables, and its value.
    pub fn bind(&mut self, id: SiteId, mut value: Node) -> (Node, Node) {
        let site = &self.analysis.sites[id];
        let names = |with_keys: bool| {
            let names = site.names.list.iter().filter(|it| with_keys || !it.is_key);
            Vec::from_iter(names.map(|it| it.name))
        };
        if site.form != Form::Around && site.names.source != Source::Literal {
            value = self.checked(id, value, &names(false));
        }
        if self.is_overridable(id) {
            value = self.helper("overridable", site.span, &[value, strings(&names(true))]);
        }
        match self.sites[id].holder.if_any() {
            Some(holder) => (binding(holder), value),
            None => (pattern(&self.sites[id].variables), value),
        }
    }

    /// `_expose(target, _scope)`, which returns the target. Given a key, and `"get"` or `"set"`
    /// for an accessor, it exposes that member.
    #[inline(never)]
    pub fn expose(&mut self, site: SiteId, target: Node, member: &[Node]) -> Node {
        let arguments = [&[target, self.sites[site].holder], member].concat();
        self.helper("expose", self.analysis.sites[site].span, &arguments)
    }

    /// Expands a value, and exposes it if it is the function of an instance field.
    pub fn expand_field(&mut self, value: Node, name: Option<Name>) -> Node {
        let mut result = self.expand_named(value, name);
        for &site in self.analysis.fields.get(&value).into_iter().flatten().rev() {
            let named = self.named(result, name);
            result = self.expose(site, named, &[]);
        }
        result
    }
}
