//! What the host may have done to a file before the plugin sees it, as Next.js always does: it
//! compiles TypeScript, and Turbopack hoists server functions. Each change is seen through, or
//! is an error.

use super::state::{FrameId, State, Use};
use crate::host::Host;
use crate::language::*;
use swc_core::{
    common::{Span, Spanned},
    ecma::ast::*,
};

/// Starts the name of each function that Next.js has hoisted.
pub const SERVER_PREFIX: &str = "$$RSC_SERVER_";

/// The parameter through which a hoisted function gets the variables that it closed over.
pub fn is_server_parameter(parameter: &Ident) -> bool {
    parameter.sym.starts_with("$$ACTION_")
}

/// The key, if this is the `this.key = value` that a field has become.
pub fn moved_field_key(assignment: &AssignExpr) -> Option<&MemberProp> {
    let member = assignment.left.as_simple()?.as_member()?;
    matches!(*member.obj, Expr::This(this) if this.span.is_dummy()).then_some(&member.prop)
}

fn collect_moved<'e>(expr: &'e Expr, values: &mut Vec<&'e Expr>) {
    match expr {
        Expr::Assign(it) if moved_field_key(it).is_some() => values.push(&it.right),
        Expr::Seq(it) => it.exprs.iter().for_each(|each| collect_moved(each, values)),
        Expr::Paren(it) => collect_moved(&it.expr, values),
        _ => {}
    }
}

/// Without `useDefineForClassFields`, fields move into the constructor and into static blocks.
pub fn moved_fields(member: &ClassMember) -> Vec<&Expr> {
    let stmts = match member {
        ClassMember::Constructor(Constructor {
            body: Some(body), ..
        }) => &body.stmts[..],
        ClassMember::StaticBlock(block) => &block.body.stmts,
        _ => &[],
    };
    let mut values = Vec::new();
    for stmt in stmts.iter().filter_map(Stmt::as_expr) {
        collect_moved(&stmt.expr, &mut values);
    }
    values
}

fn enum_names(source: &str) -> Vec<&str> {
    let words = source
        .split(|c| !Ident::is_valid_continue(c))
        .filter(|word| !word.is_empty());
    let pairs = words.clone().zip(words.skip(1));
    pairs
        .filter_map(|(keyword, name)| (keyword == "enum").then_some(name))
        .collect()
}

impl State<'_> {
    /// An exported variable of a namespace has become `Namespace.name`, whatever shadows it.
    #[inline(never)]
    pub fn check_qualified(&mut self, object: &Ident, name: &IdentName) {
        if object.span.is_dummy() && !name.span.is_dummy() && self.is_injected(&name.sym) {
            self.report(name, TYPESCRIPT_FIRST, &[&name.sym]);
        }
    }

    /// An inlined member has no span, or that of its value in the enum.
    #[inline(never)]
    pub fn note_literal(&mut self, literal: &Lit) {
        let span = literal.span();
        if self
            .place
            .site
            .is_some_and(|site| span.is_dummy() || !self.scopes[site].reach.contains(span))
        {
            for site in self.sites_from(self.place.site).collect::<Vec<_>>() {
                self.scopes[site].has_made_literal = true;
            }
        }
    }

    /// `Enum.Member` has become its value, even where a site gives `Enum` another meaning.
    pub fn check_inlined_enums(&mut self, host: &dyn Host, file: Span) {
        if !self.scopes.iter().any(|scope| scope.has_made_literal) {
            return;
        }
        let source = host.source(file).unwrap_or_default();
        for name in enum_names(&source) {
            for (site, scope) in self.result.sites.iter().zip(&self.scopes) {
                if scope.has_made_literal && site.names.position(&name.into()).is_some() {
                    self.result
                        .errors
                        .push(TYPESCRIPT_FIRST.at(site.span, &[name]));
                }
            }
        }
    }

    /// `call.args` would start with the function's closure.
    pub fn reject_bound_server_function(&mut self, frame: FrameId, call: &CallExpr) {
        if self.frames[frame]
            .parameters
            .iter()
            .any(is_server_parameter)
        {
            self.report(call, SERVER_FUNCTION, &["inject.around"]);
        }
    }

    /// Finds uses that were written in a target, and that now stand outside it.
    pub fn check_server_functions(&mut self, uses: &[Use]) {
        for (site, scope) in self.scopes.iter().enumerate() {
            let names = &self.result.sites[site].names;
            for it in uses
                .iter()
                .filter(|it| scope.reach.contains(it.span) && !it.span.is_dummy())
            {
                let (name, variable) = (&it.id.0, self.variables.get(&it.id));
                let is_local = variable.is_some_and(|it| it.frame.is_some());
                let is_free =
                    variable.is_none() && self.is_inferring(site) && !self.is_protected(name);
                if !is_local
                    && (is_free || names.position(name).is_some())
                    && !name.starts_with("$$")
                    && self.sites_from(it.site).next().is_none()
                {
                    self.result
                        .errors
                        .push(SERVER_FUNCTION.at(it.span, &[&format!("\"{name}\"")]));
                    if is_free {
                        self.result.wanted.push(name.clone());
                    }
                }
            }
        }
    }
}
