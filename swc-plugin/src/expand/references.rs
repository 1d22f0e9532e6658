//! Points the uses of a name at a property (`x` -> `_scope.x`) or at another variable.

use super::build::*;
use super::context::{Context, Rewrite};
use crate::host::tree::*;

impl Context<'_> {
    pub fn redirect(&mut self, references: &[Node], variable: Node, key: Option<Text>) {
        for &node in references {
            self.rewrites.insert(node, Rewrite { variable, key });
        }
    }

    /// An identifier or a member expression, at the place of the use.
    #[inline(never)]
    pub fn rewritten(&self, ident: Node) -> Node {
        let Some(&Rewrite { variable, key }) = self.rewrites.get(&ident) else {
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
        let Some(&Rewrite { variable, key }) = self.rewrites.get(&tag) else {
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
