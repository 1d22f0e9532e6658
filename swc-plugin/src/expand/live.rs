//! `let { x, vx: speed } = inject.live(state)` -> `let _scope = _checkNames(state, ["x", "vx"])`

use super::{Context, build::*};
use crate::analyze::NameSet;
use crate::analyze::model::Step;
use crate::analyze::syntax::{argument, unwrap};
use crate::host::tree::*;

const TAG_KEY: &str = "Value";

/// A tag cannot hold `_scope["a-b"]`, so it reads `_tag.Value` from an object with a getter.
fn tag_getter(tag: Node, value: Node) -> Node {
    let body = function_body(&[returning(Span::NONE, value)]);
    let getter = GetterProp.node().set_key(property_key(TAG_KEY));
    getter.set_function(Function.node().set_body(body));
    declare(code::CONST, tag, object(&[getter]))
}

/// The variable of each declaration, and what has to stand before it.
#[derive(Default)]
pub struct Holders(Vec<(Node, Vec<Node>)>);

impl Context<'_> {
    pub fn plan_live_names(&mut self) {
        for names in &self.analysis.lives {
            let holder = self.temps.unique("scope");
            let mut getters = Vec::new();
            for each in names {
                self.redirect(&each.references, holder, Some(each.key));
                if !each.tags.is_empty() {
                    let tag = self.temps.unique("tag");
                    self.redirect(&each.tags, tag, Some(TAG_KEY));
                    getters.push(tag_getter(tag, member(holder, each.key)));
                }
            }
            self.own.holders.0.push((holder, getters));
        }
    }

    /// The variable that takes the place of the pattern, if this is a live declaration.
    pub fn live_holder_of(&self, declarator: Node) -> Option<Node> {
        match self.analysis.steps.get(&unwrap(declarator.init()))? {
            Step::Live(index) => Some(self.own.holders.0[*index].0),
            _ => None,
        }
    }

    #[inline(never)]
    pub fn expand_live(&mut self, index: usize, call: Node) -> Node {
        let object = self.expand(argument(call, 0));
        let getters = &self.own.holders.0[index].1;
        self.neighbours.before.extend_from_slice(getters);
        let mut seen = NameSet::default();
        let mut keys = Vec::from_iter(self.analysis.lives[index].iter().map(|each| each.key));
        keys.retain(|&key| seen.insert(key));
        self.helper("checkNames", call.span(), &[object, strings(&keys)])
    }
}
