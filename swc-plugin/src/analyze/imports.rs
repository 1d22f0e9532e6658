//! Which variables and expressions stand for a macro.

use super::NodeSet;
use super::model::{Form, Macro};
use super::syntax::{flat_property, key_of, only_argument, string_of, unwrap};
use crate::host::tree::*;
use crate::language::*;

/// The most members in a macro's name, as in `macros.default.live`, and one wrong one.
const MAX_MEMBERS: usize = 3;
const INJECT: Macro = Macro::Form(Form::Inject);

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Macro(Macro),
    /// The result of `require`.
    Module,
    /// The result of `import * as`.
    Namespace,
}

impl Value {
    pub fn name(self) -> &'static str {
        self.callable().unwrap_or(INJECT).name()
    }

    pub fn callable(self) -> Option<Macro> {
        match self {
            Self::Macro(it) => Some(it),
            Self::Module => Some(INJECT),
            Self::Namespace => None,
        }
    }

    fn member(self, name: &str) -> Option<Macro> {
        match (self, name) {
            (Self::Macro(INJECT) | Self::Module, "live") => Some(Macro::Form(Form::Live)),
            (Self::Macro(INJECT) | Self::Module, "around") => Some(Macro::Form(Form::Around)),
            (Self::Module | Self::Namespace, _) => export_named(name),
            _ => None,
        }
    }
}

fn export_named(name: &str) -> Option<Macro> {
    match name {
        "default" | "inject" => Some(INJECT),
        "parameters" => Some(Macro::Parameters),
        "assignParameters" => Some(Macro::AssignParameters),
        _ => None,
    }
}

/// Whether an import or an export has the macro's module for its source.
pub fn is_from_module(decl: Node) -> bool {
    decl.source().string() == MODULE.as_bytes()
}

pub fn imports_macro(decl: Node) -> bool {
    match decl.kind() {
        ImportDecl => is_from_module(decl),
        TsImportEquals => is_from_module(decl.reference()),
        _ => false,
    }
}

/// The `require` of `require('inject.macro')`.
fn required_through(call: Node) -> Option<Node> {
    let require = call.if_is(CallExpr)?.callee().if_is(Ident)?;
    (require.name() == "require" && string_of(only_argument(call)?)? == MODULE).then_some(require)
}

fn starts_with_require(mut expr: Node) -> bool {
    while unwrap(expr).is(MemberExpr) {
        expr = unwrap(expr).object();
    }
    required_through(unwrap(expr)).is_some()
}

#[derive(Default)]
pub struct Imports {
    pub unresolved: SyntaxContext,
    /// The contexts in which the file really declares a `require`.
    own_requires: Vec<SyntaxContext>,
    values: Vec<(Id, Value)>,
    /// The local names of the macros.
    pub names: Vec<Text>,
    /// Each `Declarator` that requires the module.
    pub requires: NodeSet,
    /// Whether an `import` declaration names the module.
    pub is_imported: bool,
    pub mentions_module: bool,
    /// Whether the module is required through a `require` that is declared, or maybe only ambient.
    pub doubts_require: bool,
    pub errors: Vec<CompileError>,
}

impl Imports {
    pub fn find(items: &[Node], unresolved: SyntaxContext) -> Self {
        let search = |own_requires| {
            let mut found = Self {
                unresolved,
                own_requires,
                ..Self::default()
            };
            items.iter().for_each(|&item| found.visit(item));
            found
        };
        match search(Vec::new()) {
            // Again, now that every `require` of the file's own is known.
            found if found.doubts_require => search(found.own_requires),
            found => found,
        }
    }

    pub fn value_of_id(&self, id: Id) -> Option<Value> {
        let found = self.values.iter().rfind(|it| it.0 == id);
        found.map(|it| it.1)
    }

    /// The macro that an expression is. `is_hidden` tells which names a site has taken over.
    pub fn value_of(
        &self,
        expr: Node,
        is_hidden: &dyn Fn(Text) -> bool,
    ) -> Option<Result<Value, CompileError>> {
        self.value_within(unwrap(expr), is_hidden, MAX_MEMBERS)
    }

    fn value_within(
        &self,
        expr: Node,
        is_hidden: &dyn Fn(Text) -> bool,
        members: usize,
    ) -> Option<Result<Value, CompileError>> {
        match expr.kind() {
            Ident => {
                let value = self.value_of_id(expr.id())?;
                (!is_hidden(expr.name())).then_some(Ok(value))
            }
            CallExpr => {
                let (name, context) = required_through(expr)?.id();
                let is_own = self.own_requires.contains(&context) || is_hidden(name);
                (!is_own).then_some(Ok(Value::Module))
            }
            MemberExpr => {
                let (object, key) = (unwrap(expr.object()), expr.key());
                let of = self.value_within(object, is_hidden, members.checked_sub(1)?)?;
                let (name, place) = match key.kind() {
                    Computed => (string_of(key.expr()), unwrap(key.expr())),
                    _ => (key_of(key), key),
                };
                let name = name.unwrap_or("[…]");
                Some(of.and_then(|of| {
                    let unknown = || UNKNOWN_MEMBER.at(place, &[of.name(), name]);
                    of.member(name).map(Value::Macro).ok_or_else(unknown)
                }))
            }
            _ => None,
        }
    }

    fn bind(&mut self, local: Node, value: Value) {
        self.values.push((local.id(), value));
        if !self.names.contains(&local.name()) {
            self.names.push(local.name());
        }
    }

    fn bind_export(&mut self, local: Node, name: &str, place: Node) {
        match export_named(name) {
            Some(it) => self.bind(local, Value::Macro(it)),
            None => self.errors.push(UNKNOWN_EXPORT.at(place, &[name])),
        }
    }

    #[inline(never)]
    fn bind_import(&mut self, import: Node) {
        self.mentions_module = true;
        if import.is(TsImportEquals) {
            return self.bind(import.ident(), Value::Module);
        }
        self.is_imported = true;
        for &specifier in import.specifiers() {
            let local = specifier.ident();
            match specifier.kind() {
                _ if import.is_type_only() || specifier.is_type_only() => {}
                ImportDefault => self.bind(local, Value::Macro(INJECT)),
                ImportNamespace => self.bind(local, Value::Namespace),
                _ => {
                    let name = key_of(specifier.imported()).unwrap_or(local.name());
                    self.bind_export(local, name, specifier);
                }
            }
        }
    }

    #[inline(never)]
    fn bind_require(&mut self, declarator: Node) {
        let (pattern, init) = (declarator.pattern(), unwrap(declarator.init()));
        let Some(Ok(value)) = self.value_of(init, &|_| false) else {
            return;
        };
        match pattern.kind() {
            Binding => self.bind(pattern.ident(), value),
            ObjectPat if value == Value::Module => {
                for &property in pattern.props() {
                    match flat_property(property) {
                        Some((name, local)) => self.bind_export(local, name, property),
                        None => self.errors.push(NOT_CALLED.at(init, &["inject"])),
                    }
                }
            }
            _ => return,
        }
        self.requires.insert(declarator);
    }

    #[inline(never)]
    fn declare(&mut self, ident: Node) {
        if ident.name() == "require" && ident.context() != self.unresolved {
            self.own_requires.push(ident.context());
        }
    }

    fn visit(&mut self, node: Node) {
        match node.kind() {
            _ if imports_macro(node) => return self.bind_import(node),
            ExportAll | NamedExport => self.mentions_module = true,
            VarDecl if node.is_ambient() => return,
            FnDecl if !node.function().body().exists() => return,
            FnDecl | Binding | ImportNamed | ImportDefault | ImportNamespace => {
                self.declare(node.ident());
            }
            Declarator if starts_with_require(node.init()) => self.bind_require(node),
            CallExpr => {
                let require = required_through(node);
                self.mentions_module |= require.is_some() || node.callee().is(Import);
                self.doubts_require |= require.is_some_and(|it| it.context() != self.unresolved);
            }
            _ => {}
        }
        node.each_child(|child| self.visit(child));
    }
}
