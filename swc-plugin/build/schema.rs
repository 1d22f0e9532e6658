//! Turns `src/host/schema.txt`, which explains its own notation, into Rust.

use std::collections::{BTreeMap, BTreeSet};

const SCHEMA: &str = include_str!("../src/host/schema.txt");

/// The name and the words of each rule that has this separator.
fn rules(separator: &str) -> Vec<(String, Vec<String>)> {
    let text = SCHEMA.replace("\r\n", "\n").replace("\n  ", " ");
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    lines
        .filter_map(|line| line.split_once(separator))
        .map(|(name, words)| (name.into(), words.split(' ').map(Into::into).collect()))
        .collect()
}

/// A field's name, type and suffix.
fn parts(word: &str) -> (&str, &str, &str) {
    let (name, rest) = match word {
        "span" => ("_", "span"),
        "_" => ("_", "unread"),
        _ => word.split_once(':').expect(word),
    };
    let of = rest.trim_end_matches(['?', '*']);
    (name, of, &rest[of.len()..])
}

fn capitalised(name: &str) -> String {
    match name {
        "_" => "Unnamed".into(),
        _ => name
            .split('_')
            .map(|word| word[..1].to_uppercase() + &word[1..])
            .collect(),
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

pub fn tables() -> String {
    let (kinds, choices) = (rules(": "), rules(" = "));
    let type_of = |name: &str| match name {
        _ if name.starts_with(char::is_lowercase) => format!("Type::{}", capitalised(name)),
        _ if choices.iter().any(|it| it.0 == name) => format!("Type::Choice(Choice::{name})"),
        _ => format!("Type::Node(Kind::{name})"),
    };
    let slot = |word: &String| {
        let (name, of, suffix) = parts(word);
        let count = match suffix {
            "" => "One",
            "?" => "Maybe",
            "*" => "List",
            "?*" => "ListWithHoles",
            "*?" => "MaybeList",
            _ => panic!("{word} has an unknown suffix"),
        };
        let (field, of) = (capitalised(name), type_of(of));
        format!("Slot {{ field: Field::{field}, count: Count::{count}, of: {of} }}")
    };
    let words = kinds.iter().flat_map(|(_, words)| words);
    let fields: BTreeSet<_> = words.map(|word| capitalised(parts(word).0)).collect();
    let slots = |(_, words): &(_, Vec<_>)| format!("&[{}]", list(words.iter().map(slot)));
    let variants =
        |(_, words): &(_, Vec<String>)| format!("&[{}]", list(words.iter().map(|it| type_of(it))));
    format!(
        "#[derive(Clone, Copy, Debug, PartialEq)] pub enum Kind {{ Absent, {} }}
        #[derive(Clone, Copy, PartialEq)] pub enum Choice {{ {} }}
        #[derive(Clone, Copy, PartialEq)] pub enum Field {{ {} }}
        static SLOTS: &[&[Slot]] = &[&[], {}];
        static VARIANTS: &[&[Type]] = &[{}];",
        list(kinds.iter().map(|it| it.0.clone())),
        list(choices.iter().map(|it| it.0.clone())),
        list(fields),
        list(kinds.iter().map(slots)),
        list(choices.iter().map(variants)),
    )
}

pub fn accessors() -> String {
    let kinds = rules(": ");
    let mut types = BTreeMap::new();
    for word in kinds.iter().flat_map(|(_, words)| words) {
        let (name, of, suffix) = parts(word);
        let it = match of {
            _ if name == "_" => continue,
            _ if suffix.contains('*') => ("List", "List"),
            "flag" => ("Flag", "bool"),
            "number" => ("Number", "u32"),
            "float" => ("Float", "f64"),
            "text" => ("Text", "Text"),
            "bytes" | "unread" => ("Bytes", "&'static [u8]"),
            _ => ("Node", "Node"),
        };
        assert_eq!(*types.entry(name).or_insert(it), it, "{name} has two types");
    }
    let methods = types.iter().map(|(name, (variant, of))| {
        let (field, getter) = (capitalised(name), variant.to_lowercase());
        format!(
            "pub fn {name}(self) -> {of} {{ self.get_{getter}(Field::{field}) }}
            pub fn set_{name}(self, it: {of}) -> Self {{ self.put_{getter}(Field::{field}, it) }}"
        )
    });
    format!("impl Node {{ {} }}", methods.collect::<String>())
}
