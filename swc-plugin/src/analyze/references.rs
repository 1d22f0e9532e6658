//! Gives each use of a variable to the declaration or the site that it belongs to.

use super::NameSet;
use super::model::{Form, SiteId};
use super::state::{Access, Frame, State, Use, Variable};
use crate::host::tree::Text;
use crate::language::*;

impl State<'_> {
    pub fn is_protected(&self, name: Text) -> bool {
        is_protected_global(name) || self.options.globals.contains(&name)
    }

    /// The site between a use and its declaration that writes out the name, and the name's position.
    fn find_written(&self, it: &Use, variable: Option<&Variable>) -> Option<(SiteId, usize)> {
        let declaring = variable.and_then(|variable| variable.site);
        self.sites_from(it.site)
            .take_while(|&site| Some(site) != declaring)
            .take_while(|&site| self.scopes[site].class.as_ref() != Some(&it.id))
            .find_map(|site| {
                let names = &self.result.sites[site].names;
                let position = names.position(it.id.0)?;
                // An inferred name takes only what is free.
                let is_written = names.list[position].is_key || !self.is_inferring(site);
                is_written.then_some((site, position))
            })
    }

    fn infer(&mut self, it: &Use, wanted: &mut NameSet) -> Option<(SiteId, usize)> {
        let site = self
            .sites_from(it.site)
            .find(|&site| self.is_inferring(site))?;
        // Of stacked wrappers, the innermost that wraps this code takes the name.
        let wraps = |&site: &SiteId| self.wrapped_at(site, it.time).is_some();
        let site = self.stack_from(site).find(wraps).unwrap_or(site);
        let (name, context) = it.id;
        // What an earlier pass has added, such as a helper, is not the user's variable.
        if it.node.span().is_dummy() {
            return None;
        }
        let known = self.result.sites[site].names.position(name);
        if known.is_none() && self.is_protected(name) {
            return None;
        }
        // SWC has seen a declaration. It is in an unread statement, or was only ambient.
        if context != self.unresolved && wanted.insert(name) {
            self.result.wanted.push(name);
        }
        let names = &mut self.result.sites[site].names;
        Some((site, known.unwrap_or_else(|| names.add(name, false))))
    }

    fn use_around_name(&mut self, it: &Use, site: SiteId, name: usize) -> Option<()> {
        let (frame, position) = self.wrapped_at(site, it.time)?;
        let around = self.result.arounds.get_mut(&self.frames[frame].node)?;
        around.wrappings[position].used.push(name);
        Some(())
    }

    fn use_injected(&mut self, it: &Use, site: SiteId, position: usize) {
        let found = &mut self.result.sites[site];
        let name = &mut found.names.list[position];
        name.references.push(it.node);
        name.is_assigned |= it.access == Access::Write;
        if let Some(frame) = it.body.filter(|&it| it >= self.scopes[site].first_frame) {
            name.in_bodies.push((it.node, self.frames[frame].node));
        }
        let rewrites = found.form == Form::Live || found.is_hoisted || self.options.overridable;
        if found.form == Form::Around {
            if self.use_around_name(it, site, position).is_none() {
                self.report(it.node, AROUND_NAME_OUTSIDE, &[it.id.0]);
            }
        } else if rewrites && it.withs > self.scopes[site].withs {
            self.report(it.node, NAME_INSIDE_WITH, &[it.id.0]);
        }
    }

    fn use_variable(&mut self, it: &Use) {
        let variable = &self.variables[&it.id];
        let (live, name) = (variable.live, [it.id.0]);
        let frame = variable.frame.map(|frame| &self.frames[frame]);
        if let Some(frame) = frame.filter(|it| variable.is_parameter && !it.cuts.is_empty())
            && let Some(around) = self.result.arounds.get_mut(&frame.node)
        {
            let depth = frame.depth_at(it.time);
            // A function of its name has moved the variable, which is then no parameter.
            let is_replaced = frame
                .body
                .as_ref()
                .is_some_and(|it| it.start < variable.time);
            if it.access == Access::Write && depth > 0 && !is_replaced {
                around.assigned.insert(it.id.0);
            }
            if it.var_frame != variable.frame && depth < frame.cuts.len() {
                if it.access != Access::Write {
                    around.captured.insert(it.id.0);
                } else if !around.managed.contains_key(it.id.0) {
                    let part = depth + usize::from(around.wrappings.is_empty());
                    around.managed.insert(it.id.0, part);
                }
            }
        }
        let is_in_body =
            |frame: &&Frame| frame.body.as_ref().is_some_and(|body| body.start < it.time);
        if frame
            .filter(is_in_body)
            .is_some_and(|frame| frame.depth_at(it.time) < frame.depth_at(variable.time))
        {
            self.report(it.node, USED_BEFORE_AROUND, &name);
        }
        let Some(live) = live else { return };
        let found = &mut self.result.lives[live.declaration][live.position];
        match it.access == Access::Tag && !is_identifier_name(found.key) {
            true => found.tags.push(it.node),
            false => found.references.push(it.node),
        }
        match it.access {
            Access::Export => self.report(it.node, LIVE_EXPORTED, &[]),
            Access::Write if live.is_const => self.report(it.node, LIVE_CONST, &name),
            _ if it.withs > live.withs => self.report(it.node, NAME_INSIDE_WITH, &name),
            _ => {}
        }
    }

    /// Runs after the walk, when every declaration is known.
    pub fn resolve_uses(&mut self, uses: &[Use]) {
        let mut wanted = NameSet::default();
        for it in uses {
            let variable = self.variables.get(&it.id);
            // SWC takes a function's own `arguments` for any outer variable of that name.
            if it.id.0 == "arguments" && variable.is_some_and(|outer| outer.frame < it.receiver) {
                continue;
            }
            if let Some((site, position)) = self.find_written(it, variable) {
                self.use_injected(it, site, position);
            } else if variable.is_some() {
                self.use_variable(it);
            } else if let Some((site, position)) = self.infer(it, &mut wanted) {
                self.use_injected(it, site, position);
            }
        }
        for wrapping in self
            .result
            .arounds
            .values_mut()
            .flat_map(|it| &mut it.wrappings)
        {
            let (names, mut seen) = (
                &self.result.sites[wrapping.site].names.list,
                NameSet::default(),
            );
            wrapping.used.retain(|&at| seen.insert(names[at].name));
        }
    }
}
