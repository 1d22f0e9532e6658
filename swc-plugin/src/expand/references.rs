//! Points the uses of a name at a property (`x` -> `_scope.x`) or at another variable.

use super::Context;
use super::build::*;
use crate::host::tree::*;
use rustc_hash::FxHashMap;

/// What a use of a name becomes: another variable, or a property of one.
#[derive(Clone, Copy)]
struct Rewrite {
    variable: Node,
    key: Option<Text>,
}

#[derive(Default)]
pub struct Rewrites(FxHashMap<Node, Rewrite>);

impl Context<'_> {
    pub fn is_redirected(&self, reference: Node) -> bool {
        self.own.rewrites.0.contains_key(&reference)
    }

    pub fn redirect(&mut self, references: &[Node], variable: Node, key: Option<Text>) {
        for &node in references {
            self.own.rewrites.0.insert(node, Rewrite { variable, key });
        }
    }

    /// An identifier or a member expression, at the place of the use.
    #[inline(never)]
    pub fn rewritten(&self, ident: Node) -> Node {
        let Some(&Rewrite { variable, key }) = self.own.rewrites.0.get(&ident) else {
            return ident;
        };
        let span = ident.span();
        let variable = ident_at(span, variable);
        key.map_or(variable, |key| {
            member_at(span, variable, member_key(span, key))
        })
    }

    #[inline(never)]
    pub fn rewritten_binding(&self, binding: Node) -> Node {
        match self.rewritten(binding.ident()) {
            variable if variable.is(Ident) => binding.set_ident(variable),
            member => member,
        }
    }

    /// `{ x }` in an object literal.
    pub fn rewritten_shorthand(&self, ident: Node) -> Node {
        match self.rewritten(ident) {
            same if same.is(Ident) && same.name() == ident.name() => same,
            value => property(ident.name(), value),
        }
    }

    fn rewritten_tag(&self, tag: Node) -> Node {
        if tag.is(JsxMember) {
            return tag.set_object(self.rewritten_tag(tag.object()));
        }
        let Some(&Rewrite { variable, key }) = self.own.rewrites.0.get(&tag) else {
            return tag;
        };
        let span = tag.span();
        let variable = ident_at(span, variable);
        key.map_or(variable, |key| {
            let member = JsxMember.at(span).set_object(variable);
            member.set_key(IdentName.at(span).set_name(key))
        })
    }

    /// The opening or the closing tag of a JSX element.
    #[inline(never)]
    pub fn expand_tag(&mut self, element: Node) -> Node {
        for &attribute in element.attributes() {
            self.expand(attribute);
        }
        element.set_tag(self.rewritten_tag(element.tag()))
    }
}
