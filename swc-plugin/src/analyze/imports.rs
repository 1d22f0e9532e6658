//! Which variables and expressions stand for a macro.

use super::model::{Form, Macro};
use super::syntax::{NodeId, flat_property, id_of, string_of, text_of, unwrap};
use crate::language::*;
use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::{
    atoms::Atom,
    common::{Span, Spanned, SyntaxContext},
    ecma::{ast::*, visit::*},
};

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

pub fn is_module(source: &Str) -> bool {
    source.value == MODULE
}

pub fn imports_macro(decl: &ModuleDecl) -> bool {
    match decl {
        ModuleDecl::Import(import) => is_module(&import.src),
        ModuleDecl::TsImportEquals(import) => {
            let module = import.module_ref.as_ts_external_module_ref();
            module.is_some_and(|module| is_module(&module.expr))
        }
        _ => false,
    }
}

#[derive(Default)]
pub struct Imports {
    unresolved: SyntaxContext,
    /// The contexts in which the file really declares a `require`.
    own_requires: FxHashSet<SyntaxContext>,
    values: FxHashMap<Id, Value>,
    /// The local names of the macros.
    pub names: Vec<Atom>,
    /// Each `VarDeclarator` that requires the module.
    pub requires: FxHashSet<NodeId>,
    /// Whether an `import` declaration names the module.
    pub is_imported: bool,
    pub mentions_module: bool,
    /// Whether the module is required through a `require` that is declared, or maybe only ambient.
    pub doubts_require: bool,
    pub errors: Vec<CompileError>,
}

impl Imports {
    pub fn find<'a>(
        items: impl Iterator<Item = &'a ModuleItem>,
        unresolved: SyntaxContext,
    ) -> Self {
        let items: Vec<_> = items.collect();
        let mut finder = Finder(Self {
            unresolved,
            ..Self::default()
        });
        items.iter().for_each(|item| item.visit_with(&mut finder));
        let Finder(found) = finder;
        if !found.doubts_require {
            return found;
        }
        // Again, now that every `require` of the file's own is known.
        let mut finder = Finder(Self {
            unresolved,
            own_requires: found.own_requires,
            ..Self::default()
        });
        items.iter().for_each(|item| item.visit_with(&mut finder));
        finder.0
    }

    pub fn value_of_ident(&self, ident: &Ident) -> Option<Value> {
        self.names
            .contains(&ident.sym)
            .then(|| self.values.get(&ident.to_id()).copied())?
    }

    /// The macro that an expression is. `is_hidden` tells which names a site has taken over.
    pub fn value_of(
        &self,
        expr: &Expr,
        is_hidden: &dyn Fn(&Atom) -> bool,
    ) -> Option<Result<Value, CompileError>> {
        self.value_within(expr, is_hidden, MAX_MEMBERS)
    }

    fn value_within(
        &self,
        expr: &Expr,
        is_hidden: &dyn Fn(&Atom) -> bool,
        members: usize,
    ) -> Option<Result<Value, CompileError>> {
        match unwrap(expr) {
            Expr::Ident(ident) => self
                .value_of_ident(ident)
                .filter(|_| !is_hidden(&ident.sym))
                .map(Ok),
            Expr::Call(call) => {
                let require = required_through(call)?;
                let is_own = self.own_requires.contains(&require.ctxt) || is_hidden(&require.sym);
                (!is_own).then_some(Ok(Value::Module))
            }
            Expr::Member(MemberExpr { obj, prop, .. }) => {
                let of = self.value_within(obj, is_hidden, members.checked_sub(1)?)?;
                let (name, span) = match prop {
                    MemberProp::Ident(name) => (Some(name.sym.clone()), name.span),
                    MemberProp::Computed(key) => (string_of(&key.expr), unwrap(&key.expr).span()),
                    _ => (None, prop.span()),
                };
                let name = name.as_deref().unwrap_or("[…]");
                Some(of.and_then(|of| {
                    let unknown = || UNKNOWN_MEMBER.at(span, &[of.name(), name]);
                    of.member(name).map(Value::Macro).ok_or_else(unknown)
                }))
            }
            _ => None,
        }
    }

    fn bind(&mut self, local: &Ident, value: Value) {
        self.values.insert(local.to_id(), value);
        if !self.names.contains(&local.sym) {
            self.names.push(local.sym.clone());
        }
    }

    fn bind_export(&mut self, local: &Ident, name: &str, span: Span) {
        match export_named(name) {
            Some(it) => self.bind(local, Value::Macro(it)),
            None => self.errors.push(UNKNOWN_EXPORT.at(span, &[name])),
        }
    }

    fn bind_specifier(&mut self, specifier: &ImportSpecifier) {
        match specifier {
            ImportSpecifier::Default(it) => self.bind(&it.local, Value::Macro(INJECT)),
            ImportSpecifier::Namespace(it) => self.bind(&it.local, Value::Namespace),
            ImportSpecifier::Named(it) if !it.is_type_only => {
                let name = match &it.imported {
                    Some(ModuleExportName::Ident(name)) => name.sym.clone(),
                    Some(ModuleExportName::Str(name)) => text_of(&name.value),
                    _ => it.local.sym.clone(),
                };
                self.bind_export(&it.local, &name, it.span);
            }
            _ => {}
        }
    }

    fn bind_require(&mut self, declarator: &VarDeclarator, init: &Expr) {
        let Some(Ok(value)) = self.value_of(init, &|_| false) else {
            return;
        };
        match &declarator.name {
            Pat::Ident(local) => self.bind(local, value),
            Pat::Object(pattern) if value == Value::Module => {
                for property in &pattern.props {
                    match flat_property(property) {
                        Some((name, local)) => self.bind_export(local, &name, property.span()),
                        None => self
                            .errors
                            .push(NOT_CALLED.at(unwrap(init).span(), &["inject"])),
                    }
                }
            }
            _ => return,
        }
        self.requires.insert(id_of(declarator));
    }
}

/// The `require` of `require('inject.macro')`.
fn required_through(call: &CallExpr) -> Option<&Ident> {
    let require = call
        .callee
        .as_expr()?
        .as_ident()
        .filter(|callee| callee.sym == "require")?;
    let [ExprOrSpread { spread: None, expr }] = &call.args[..] else {
        return None;
    };
    (string_of(expr)? == MODULE).then_some(require)
}

fn starts_with_require(expr: &Expr) -> bool {
    match unwrap(expr) {
        Expr::Member(member) => starts_with_require(&member.obj),
        Expr::Call(call) => required_through(call).is_some(),
        _ => false,
    }
}

struct Finder(Imports);

impl Finder {
    fn declare(&mut self, ident: &Ident) {
        if ident.sym == "require" && ident.ctxt != self.0.unresolved {
            self.0.own_requires.insert(ident.ctxt);
        }
    }
}

impl Visit for Finder {
    noop_visit_type!();

    fn visit_module_decl(&mut self, decl: &ModuleDecl) {
        let imports = &mut self.0;
        match decl {
            ModuleDecl::Import(import) if imports_macro(decl) => {
                (imports.mentions_module, imports.is_imported) = (true, true);
                let specifiers = import.specifiers.iter().filter(|_| !import.type_only);
                specifiers.for_each(|specifier| imports.bind_specifier(specifier));
            }
            ModuleDecl::Import(import) => {
                import
                    .specifiers
                    .iter()
                    .for_each(|specifier| self.declare(specifier.local()));
            }
            ModuleDecl::TsImportEquals(import) if imports_macro(decl) => {
                imports.mentions_module = true;
                imports.bind(&import.id, Value::Module);
            }
            ModuleDecl::ExportAll(_) | ModuleDecl::ExportNamed(_) => imports.mentions_module = true,
            _ => decl.visit_children_with(self),
        }
    }

    fn visit_decl(&mut self, decl: &Decl) {
        match decl {
            Decl::Var(it) if it.declare => {}
            Decl::Fn(it) if it.function.body.is_none() => {}
            Decl::Fn(it) => {
                self.declare(&it.ident);
                it.function.visit_with(self);
            }
            _ => decl.visit_children_with(self),
        }
    }

    fn visit_binding_ident(&mut self, binding: &BindingIdent) {
        self.declare(binding);
    }

    fn visit_var_declarator(&mut self, declarator: &VarDeclarator) {
        if let Some(init) = declarator
            .init
            .as_deref()
            .filter(|init| starts_with_require(init))
        {
            self.0.bind_require(declarator, init);
        }
        declarator.visit_children_with(self);
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        let require = required_through(call);
        self.0.mentions_module |= require.is_some() || call.callee.is_import();
        self.0.doubts_require |= require.is_some_and(|it| it.ctxt != self.0.unresolved);
        call.visit_children_with(self);
    }
}
