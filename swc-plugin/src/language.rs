//! The texts and word lists of `src/language`, which the Babel compiler reads too.

use crate::host::{search::holds, tree::Span};

pub const MODULE: &str = "inject.macro";
pub const RUNTIME: &str = "inject.macro/runtime";

include!(concat!(env!("OUT_DIR"), "/language.rs"));

#[derive(Clone, Copy)]
pub struct Message(&'static str);

#[derive(Clone, Debug, PartialEq)]
pub struct CompileError {
    pub span: Span,
    pub text: String,
}

impl Message {
    /// Fills in `{0}` and `{1}`.
    pub fn text(self, values: &[&str]) -> String {
        let mut pieces = self.0.split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            match piece.as_bytes() {
                [digit @ b'0'..=b'9', b'}', ..] => {
                    text += values.get(usize::from(digit - b'0')).unwrap_or(&"");
                    text += piece.get(2..).unwrap_or_default();
                }
                _ => text.extend(["{", piece]),
            }
        }
        text
    }

    pub fn at(self, place: impl Into<Span>, values: &[&str]) -> CompileError {
        let (span, text) = (place.into(), self.text(values));
        CompileError { span, text }
    }
}

fn is_listed(words: &str, word: &str) -> bool {
    holds(words.as_bytes(), [" ", word, " "].concat().as_bytes()) && !word.contains(' ')
}

/// `build/language.rs` makes the runs, of which every second one passes.
fn is_in_runs(runs: &str, c: char) -> bool {
    let mut end = 0;
    let is_past = |length| {
        end += u32::from(length);
        end > u32::from(c)
    };
    runs.chars()
        .position(is_past)
        .is_some_and(|run| run % 2 == 1)
}

pub fn is_identifier_part(c: char) -> bool {
    is_in_runs(ID_CONTINUE, c) || matches!(c, '$' | '\u{200c}' | '\u{200d}')
}

pub fn is_identifier_name(text: &str) -> bool {
    let mut chars = text.chars();
    let is_start = |c| is_in_runs(ID_START, c) || matches!(c, '$' | '_');
    chars.next().is_some_and(is_start) && chars.all(is_identifier_part)
}

/// Whether strict code can declare a variable of this name.
pub fn is_variable_name(text: &str) -> bool {
    is_identifier_name(text) && !is_reserved(text)
}

/// React and its tools know a component and a hook by the name alone.
pub fn is_component(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z', ..])
}

pub fn is_hook(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        [b'u', b's', b'e', b'A'..=b'Z' | b'0'..=b'9', ..]
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fills_in_values_and_keeps_other_braces() {
        let text = Message("{0}({ a: {1} }) {0}").text(&["f", "{0}"]);
        assert_eq!(text, "f({ a: {0} }) f");
    }

    #[test]
    fn knows_which_words_are_variable_names() {
        for name in [
            "a",
            "$",
            "_1",
            "z",
            "größe",
            "名前",
            "𐐀",
            "a\u{301}",
            "a\u{200c}",
            "undefined",
            "async",
        ] {
            assert!(is_variable_name(name), "{name}");
        }
        for name in [
            "",
            "1a",
            "`",
            "{",
            "a→b",
            "\u{301}",
            "😀",
            "\u{10ffff}",
            "user-name",
            "let",
            "arguments",
            "do else",
        ] {
            assert!(!is_variable_name(name), "{name}");
        }
    }
}
