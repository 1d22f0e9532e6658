//! Turns the data that both compilers share into Rust, so that the plugin parses none of it.

use serde_json::{Map, Value};
use std::fs;
use unicode_id_start::{is_id_continue, is_id_start};

fn read(name: &str) -> Map<String, Value> {
    let path = format!("../src/language/{name}.json");
    println!("cargo::rerun-if-changed={path}");
    serde_json::from_str(&fs::read_to_string(&path).expect(&path)).expect(&path)
}

fn predicate<'a>(name: &str, lists: impl IntoIterator<Item = &'a Value>) -> String {
    let words: Vec<&str> = lists
        .into_iter()
        .flat_map(|list| list.as_array().expect("a list"))
        .map(|word| word.as_str().expect("a word"))
        .collect();
    // One string in place of a table keeps the data that every instance copies small.
    let words = format!(" {} ", words.join(" "));
    format!("pub fn {name}(word: &str) -> bool {{ is_listed({words:?}, word) }}\n")
}

/// The lengths of the runs of characters that fail and pass a test by turns, each as a character.
/// Every instance copies its constants, and the crate's own tables are several times as large.
fn runs(name: &str, test: fn(char) -> bool) -> String {
    let (mut runs, mut start, mut passes) = (String::new(), 0, false);
    for code in 0..=u32::from(char::MAX) {
        if char::from_u32(code).is_some_and(test) != passes {
            runs.push(char::from_u32(code - start).expect("a length that is no surrogate"));
            (start, passes) = (code, !passes);
        }
    }
    format!("const {name}: &str = \"{}\";\n", runs.escape_unicode())
}

pub fn generate() -> String {
    let words = read("words");
    let mut code = predicate("is_protected_global", read("globals").values())
        + &predicate("is_reserved", [&words["reserved"]])
        + &predicate("is_object_prototype_key", [&words["objectPrototype"]])
        + &runs("ID_START", is_id_start)
        + &runs("ID_CONTINUE", is_id_continue);
    for (error, texts) in read("messages") {
        for (id, text) in texts.as_object().expect("texts by id") {
            let name = id.to_uppercase().replace('-', "_");
            let text = format!("inject.macro({error}): {}", text.as_str().expect("a text"));
            code += &format!("pub const {name}: Message = Message({text:?});\n");
        }
    }
    code
}
