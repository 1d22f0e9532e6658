//! What the host may have done to a file before the plugin sees it, as Next.js always does: it
//! compiles TypeScript, and Turbopack hoists server functions. Each change is seen through, or
//! is an error.

use super::state::{FrameId, State, Use};
use crate::host::{Host, tree::*};
use crate::language::*;

/// Starts the name of each function that Next.js has hoisted.
pub const SERVER_PREFIX: &str = "$$RSC_SERVER_";

/// The parameter through which a hoisted function gets the variables that it closed over.
pub fn is_server_parameter(parameter: Node) -> bool {
    parameter.name().starts_with("$$ACTION_")
}

/// The key, if this is the `this.key = value` that a field has become.
pub fn moved_field_key(assignment: Node) -> Option<Node> {
    let member = assignment.if_is(AssignExpr)?.left().if_is(MemberExpr)?;
    let this = member.object().if_is(ThisExpr)?;
    this.span().is_dummy().then(|| member.key())
}

fn collect_moved(node: Node, values: &mut Vec<Node>) {
    match node.kind() {
        AssignExpr if moved_field_key(node).is_some() => values.push(node.right()),
        FunctionBody | BlockStmt | ExprStmt | SeqExpr | ParenExpr => node.each_child(|child| {
            if !child.is(BlockStmt) {
                collect_moved(child, values);
            }
        }),
        _ => {}
    }
}

/// Without `useDefineForClassFields`, fields move into the constructor and into static blocks.
pub fn moved_fields(member: Node) -> Vec<Node> {
    let mut values = Vec::new();
    collect_moved(member.body(), &mut values);
    values
}

fn enum_names(source: Text) -> Vec<Text> {
    let (mut names, mut previous) = (Vec::new(), "");
    let words = source.split(|c| !is_identifier_part(c));
    for word in words.filter(|word| !word.is_empty()) {
        names.extend((previous == "enum").then_some(word));
        previous = word;
    }
    names
}

impl State<'_> {
    /// An exported variable of a namespace has become `Namespace.name`, whatever shadows it.
    #[inline(never)]
    pub fn check_qualified(&mut self, member: Node) {
        let (object, key) = (member.object(), member.key());
        if object.is(Ident)
            && object.span().is_dummy()
            && key.is(IdentName)
            && !key.span().is_dummy()
            && self.is_injected(key.name())
        {
            self.report(key, TYPESCRIPT_FIRST, &[key.name()]);
        }
    }

    /// An inlined member has no span, or that of its value in the enum.
    #[inline(never)]
    pub fn note_literal(&mut self, literal: Node) {
        let span = literal.span();
        let is_made = |site: usize| span.is_dummy() || !self.scopes[site].reach.contains(span);
        let mut next = self.place.site.filter(|&site| is_made(site));
        while let Some(scope) = next.map(|site| &mut self.scopes[site]) {
            (scope.has_made_literal, next) = (true, scope.parent);
        }
    }

    /// `Enum.Member` has become its value, even where a site gives `Enum` another meaning.
    pub fn check_inlined_enums(&mut self, host: &dyn Host, file: Span) {
        if !self.scopes.iter().any(|scope| scope.has_made_literal) {
            return;
        }
        for name in enum_names(host.source(file).unwrap_or_default()) {
            for (site, scope) in self.result.sites.iter().zip(&self.scopes) {
                if scope.has_made_literal && site.names.position(name).is_some() {
                    let error = TYPESCRIPT_FIRST.at(site.span, &[name]);
                    self.result.errors.push(error);
                }
            }
        }
    }

    /// `call.args` would start with the function's closure.
    pub fn reject_bound_server_function(&mut self, frame: FrameId, call: Node) {
        let mut parameters = self.frames[frame].parameters.iter();
        if parameters.any(|&it| is_server_parameter(it)) {
            self.report(call, SERVER_FUNCTION, &["inject.around"]);
        }
    }

    /// Finds uses that were written in a target, and that now stand outside it.
    pub fn check_server_functions(&mut self, uses: &[Use]) {
        for it in uses.iter().filter(|it| it.site.is_none()) {
            let (name, span, variable) = (it.id.0, it.node.span(), self.variables.get(&it.id));
            let is_local = variable.is_some_and(|it| it.frame.is_some());
            if span.is_dummy() || is_local || name.starts_with("$$") {
                continue;
            }
            for site in (0..self.scopes.len()).filter(|&it| self.scopes[it].reach.contains(span)) {
                let is_free =
                    variable.is_none() && self.is_inferring(site) && !self.is_protected(name);
                if is_free || self.result.sites[site].names.position(name).is_some() {
                    let error = SERVER_FUNCTION.at(span, &[&["\"", name, "\""].concat()]);
                    self.result.errors.push(error);
                    self.result.wanted.extend(is_free.then_some(name));
                }
            }
        }
    }
}
