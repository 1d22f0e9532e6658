//! An anonymous function or class takes its `name` from where it stands. Generated code around it
//! would get in the way, so it is put in an object literal under that name:
//!
//! ```text
//! const greet = inject({ a }, () => a)   ->   const greet = ((a) => ({ greet: () => a }).greet)(a)
//! ```

use super::{build::*, context::Context};
use crate::analyze::moved_field_key;
use crate::analyze::syntax::{key_of, string_of, unwrap};
use swc_core::{
    atoms::Atom,
    common::{DUMMY_SP, util::take::Take},
    ecma::{ast::*, visit::VisitMutWith},
};

#[derive(Clone)]
pub enum Name {
    Known(Atom),
    /// An index into `Context::keys`.
    Computed(usize),
}

impl Name {
    pub fn private(key: &PrivateName) -> Self {
        Self::Known(format!("#{}", key.name).into())
    }

    pub fn of_variable(pattern: &Pat) -> Option<Self> {
        pattern
            .as_ident()
            .map(|variable| Self::Known(variable.sym.clone()))
    }

    #[inline(never)]
    pub fn of_assignment(it: &AssignExpr) -> Option<Self> {
        match moved_field_key(it) {
            Some(MemberProp::Ident(key)) => Some(Self::Known(key.sym.clone())),
            Some(MemberProp::PrivateName(key)) => Some(Self::private(key)),
            Some(key) => string_of(&key.as_computed()?.expr).map(Self::Known),
            None if it.op == AssignOp::Assign || it.op.may_short_circuit() => it
                .left
                .as_ident()
                .map(|variable| Self::Known(variable.sym.clone())),
            None => None,
        }
    }
}

pub fn is_anonymous(expr: &Expr) -> bool {
    matches!(
        unwrap(expr),
        Expr::Arrow(_)
            | Expr::Fn(FnExpr { ident: None, .. })
            | Expr::Class(ClassExpr { ident: None, .. })
    )
}

/// ``typeof (_key = key) === "symbol" ? _key : _key = `${_key}` ``, which converts the key once.
fn save_key(variable: &Ident, key: Expr) -> Expr {
    let (span, set) = (DUMMY_SP, |value| {
        assign(DUMMY_SP, variable.clone().into(), value)
    });

    let quasi = |tail| TplElement {
        span,
        tail,
        cooked: Some("".into()),
        raw: "".into(),
    };
    let text = Tpl {
        span,
        exprs: vec![variable.clone().into()],
        quasis: vec![quasi(false), quasi(true)],
    };
    let test = binary(type_of(set(key)), BinaryOp::EqEqEq, string("symbol")).into();
    CondExpr {
        span,
        test,
        cons: variable.clone().into(),
        alt: set(text.into()).into(),
    }
    .into()
}

impl Context<'_> {
    /// Visits the right side of an assignment. `x = () => {}` still names the function when `x`
    /// has become `_scope.x`.
    pub fn visit_assigned(&mut self, value: &mut Expr, name: Option<Name>, is_rewritten: bool) {
        self.visit_named(value, name.clone());
        if is_rewritten {
            *value = self.named(value.take(), name.as_ref());
        }
    }

    pub fn visit_named(&mut self, expr: &mut Expr, name: Option<Name>) {
        self.position.name = name;
        expr.visit_mut_with(self);
    }

    /// Visits a key and gives its name. `finish_key` must follow once the member has been visited.
    pub fn start_key(&mut self, key: &mut PropName) -> Name {
        key.visit_mut_with(self);
        let known = key_of(key).or_else(|| string_of(&key.as_computed()?.expr));
        known.map(Name::Known).unwrap_or_else(|| {
            self.keys.push(None);
            Name::Computed(self.keys.len() - 1)
        })
    }

    /// Saves a computed key whose value was needed.
    pub fn finish_key(&mut self, key: &mut PropName, name: &Name) {
        if let (PropName::Computed(key), Name::Computed(index)) = (key, name)
            && let Some(variable) = self.keys[*index].clone()
        {
            self.neighbours
                .before
                .push(declare(VarDeclKind::Let, variable.clone().into(), None));
            *key.expr = save_key(&variable, *key.expr.take());
        }
    }

    pub fn key_value(&mut self, name: &Name) -> Expr {
        match name {
            Name::Known(name) => string(name),
            Name::Computed(index) => self.keys[*index]
                .get_or_insert_with(|| self.temps.unique("key"))
                .clone()
                .into(),
        }
    }

    #[inline(never)]
    pub fn named(&mut self, value: Expr, name: Option<&Name>) -> Expr {
        match name.filter(|_| is_anonymous(&value)) {
            None => value,
            Some(Name::Known(name)) => member(object([(property_key(name), value)]), name),
            Some(name) => {
                let holder = object([(computed(self.key_value(name)).into(), value)]);
                member_at(DUMMY_SP, holder, computed(self.key_value(name)).into()).into()
            }
        }
    }
}
