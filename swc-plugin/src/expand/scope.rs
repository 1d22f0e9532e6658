//! The value that a site binds, and the variables that it binds it to.

use super::{build::*, context::Context};
use crate::analyze::model::{Form, SiteId, Source};
use swc_core::{atoms::Atom, common::DUMMY_SP, ecma::ast::*};

impl Context<'_> {
    pub fn is_overridable(&self, site: SiteId) -> bool {
        self.options.overridable && self.analysis.sites[site].form == Form::Inject
    }

    pub fn holder(&self, site: SiteId) -> Expr {
        self.holders[site]
            .clone()
            .expect("a site with a wrapper or a scope object")
            .into()
    }

    /// Decides what each use of a name becomes. Hoisted variables are declared outside the
    /// target, so they get names of their own; others keep theirs, in a new context.
    pub fn plan_names(&mut self) {
        for (id, site) in self.analysis.sites.iter().enumerate() {
            let mut variables = Vec::new();
            let holder = if site.form == Form::Live || self.is_overridable(id) {
                let holder = self.temps.unique("scope");
                for each in &site.names.list {
                    self.redirect(&each.references, &holder, Some(&each.name));
                }
                Some(holder)
            } else {
                let context = self.host.fresh_context();
                for each in &site.names.list {
                    let variable = match site.is_hoisted && site.form == Form::Inject {
                        true => self.temps.unique(&each.name),
                        false => Ident::new(each.name.clone(), DUMMY_SP, context),
                    };
                    self.redirect(&each.references, &variable, None);
                    variables.push(variable);
                }
                (site.form == Form::Around).then(|| self.temps.unique("wrapper"))
            };
            self.holders.push(holder);
            self.variables.push(variables);
        }
    }

    /// `_checkNames(scope, ["a", "b"])`, which returns the scope.
    pub fn checked<'n>(
        &mut self,
        site: SiteId,
        scope: Expr,
        names: impl IntoIterator<Item = &'n Atom>,
    ) -> Expr {
        let site = &self.analysis.sites[site];
        let mut arguments = vec![scope, strings(names)];
        arguments.extend((site.names.source == Source::Inferred).then(|| true.into()));
        self.helper("checkNames", site.span, arguments)
    }

    pub fn bind(&mut self, id: SiteId, mut value: Expr) -> (Pat, Expr) {
        let site = &self.analysis.sites[id];
        let names = site.names.list.iter();
        if site.form != Form::Around && site.names.source != Source::Literal {
            let needed = names.clone().filter(|each| !each.is_key);
            value = self.checked(id, value, needed.map(|each| &each.name));
        }
        if self.is_overridable(id) {
            let all = strings(names.clone().map(|each| &each.name));
            value = self.helper("overridable", site.span, vec![value, all]);
        }
        let entries = names
            .map(|each| &*each.name)
            .zip(self.variables[id].iter().cloned());
        (
            self.holders[id]
                .clone()
                .map_or_else(|| pattern(entries), Pat::from),
            value,
        )
    }

    /// `_expose(target, _scope)`, which returns the target. Given a key, and `"get"` or `"set"`
    /// for an accessor, it exposes that member.
    #[inline(never)]
    pub fn expose(&mut self, site: SiteId, target: Expr, member: Vec<Expr>) -> Expr {
        let arguments = [target, self.holder(site)]
            .into_iter()
            .chain(member)
            .collect();
        self.helper("expose", self.analysis.sites[site].span, arguments)
    }
}
