//! The start of the file: the macro's imports go, and the runtime's comes.

use super::scripts::{has_module_syntax, is_exports, sets_exports};
use super::{Context, build::*};
use crate::analyze::imports_macro;
use crate::analyze::search::contains;
use crate::analyze::syntax::text_of;
use crate::host::{Program, search::holds, tree::*};

/// What tools look for at the top of a file.
const PRAGMAS: &[&str] = &[
    "@jsx",
    "@flow",
    "@ts-nocheck",
    "-environment",
    "@refresh",
    "@license",
    "@preserve",
    "@generated",
    "ignore file",
    "Copyright",
    "SPDX",
];

fn is_carrier(stmt: Node) -> bool {
    matches!(stmt.kind(), BlockStmt | EmptyStmt) && stmt.stmts().is_empty()
}

impl Context<'_> {
    /// What goes below the directives. Bundlers take a file with no import or export for a sloppy
    /// script, and refuse one with both kinds.
    fn start_of_file(&self, program: &Program, stmts: &[Node]) -> Vec<Node> {
        let was_module = self.imports.is_imported;
        if !was_module || has_module_syntax(program) {
            return Vec::from_iter(self.runtime_import(was_module));
        }
        let is_commonjs = sets_exports(program);
        let runtime = self.runtime_import(!is_commonjs);
        let is_strict = |&it: &Node| text_of(it.expr()) == "use strict";
        let mark = if runtime.is_some_and(|it| it.is(ImportDecl)) {
            None
        } else if is_commonjs || stmts.iter().any(|&it| contains(it, &mut is_exports)) {
            let directives = &stmts[..program.directives()];
            (!directives.iter().any(is_strict)).then(|| statement(string("use strict")))
        } else {
            Some(NamedExport.node())
        };
        [mark.as_slice(), runtime.as_slice()].concat()
    }

    fn has_comment(&self, at: u32, words: &[&str]) -> Option<bool> {
        let comments = self.host.comments_before(at)?;
        Some(words.iter().any(|word| holds(comments, word.as_bytes())))
    }

    /// What keeps the comments above a statement that has gone, if it has any. SWC drops an empty
    /// statement with the types, before it looks for a JSX pragma, but it keeps a block.
    fn carrier_of(&self, program: &Program, span: Span) -> Option<Node> {
        // Comments at the very start belong to the program too.
        if span.lo == program.span.lo || span.is_dummy() {
            return None;
        }
        let is_pragma = self.has_comment(span.lo, &["@jsx"])?;
        Some(if is_pragma { BlockStmt } else { EmptyStmt }.at(span))
    }

    /// Where the comments stand that belong to the file, and have to stay above all of its code.
    fn header_of(&self, program: &Program) -> Option<u32> {
        let index = program.directives();
        // `span_at` misses the start of a function or a class.
        let at = match program.kind_at(index) {
            FnDecl | ClassDecl if index == 0 => program.span.lo,
            _ => program.span_at(index).lo,
        };
        let is_import = matches!(program.kind_at(index), ImportDecl | ExportAll);
        (self.has_comment(at, PRAGMAS)? || is_import).then_some(at)
    }

    /// The program's new statements.
    pub fn expand_file(&mut self, program: &Program) -> Vec<Node> {
        let (directives, mut out) = (program.directives(), Vec::new());
        for (index, item) in program.statements().into_iter().enumerate() {
            // A lone string does nothing, but would be a directive if it came to stand first.
            if out.len() == directives && program.is_lone_string(index) {
                continue;
            }
            let count = out.len();
            if !imports_macro(item) {
                self.expand_statement(item, &mut out);
            }
            // Two classic scripts may both declare a `var`, such as that for a computed key.
            for &it in &out[count..] {
                if it.span().is_dummy()
                    && matches!(it.declarators(), [only] if !only.init().exists())
                    && it.keyword() == code::LET
                {
                    it.set_keyword(code::VAR);
                }
            }
            if out.len() == count {
                out.extend(self.carrier_of(program, item.span()));
            }
        }
        // So that a fake that needs the option can tell that it is on.
        let analysis = self.analysis;
        if self.options.overridable && !(analysis.sites.is_empty() && analysis.arounds.is_empty()) {
            let call = self.helper("allowFakes", Span::NONE, &[]);
            self.hoisted.push(statement(call));
        }
        let start = self.start_of_file(program, &out);
        let (directives, mut rest) = out.split_at(directives);
        // SWC prints comments before the first node that starts where they stand.
        if let Some(last) = start.last().filter(|it| !it.is(NamedExport))
            && let Some(at) = self.header_of(program)
        {
            last.set_span(Span::point(at));
            if let [first, others @ ..] = rest
                && first.span().lo == at
                && is_carrier(*first)
            {
                rest = others;
            }
        }
        [directives, &start, &self.hoisted, rest].concat()
    }
}
