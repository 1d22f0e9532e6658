//! Turns the data that both compilers share into Rust, so that the plugin parses none of it.

use serde_json::{Map, Value};
use std::fs;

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

pub fn generate() -> String {
    let words = read("words");
    let mut code = predicate("is_protected_global", read("globals").values())
        + &predicate("is_reserved", [&words["reserved"]])
        + &predicate("is_object_prototype_key", [&words["objectPrototype"]]);
    for (error, texts) in read("messages") {
        for (id, text) in texts.as_object().expect("texts by id") {
            let name = id.to_uppercase().replace('-', "_");
            let text = format!("inject.macro({error}): {}", text.as_str().expect("a text"));
            code += &format!("pub const {name}: Message = Message({text:?});\n");
        }
    }
    code
}
