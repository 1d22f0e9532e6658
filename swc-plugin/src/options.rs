//! The host passes options as JSON that it has printed itself. So it is valid, and a name has no
//! escapes, and this much of a parser will do. serde_json would add a fifth to the binary.

use crate::host::tree::Text;
use crate::language::*;

#[derive(Debug, Default, PartialEq)]
pub struct Options {
    pub overridable: bool,
    pub globals: Vec<Text>,
}

fn inside(json: Text, open: char, close: char) -> Option<Text> {
    json.trim_ascii().strip_prefix(open)?.strip_suffix(close)
}

/// The items of an array, or the keys and values of an object by turns, given what is inside it.
fn parts_of(content: Text) -> Vec<Text> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    let (mut in_string, mut is_escaped) = (false, false);
    for (at, byte) in content.bytes().chain([b',']).enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            b',' | b':' if depth == 0 => {
                parts.push(content.get(start..at).unwrap_or_default().trim_ascii());
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.retain(|part| !part.is_empty());
    parts
}

fn strings_of(json: Text) -> Option<Vec<Text>> {
    let items = parts_of(inside(json, '[', ']')?).into_iter();
    items.map(|item| inside(item, '"', '"')).collect()
}

impl Options {
    /// Checks the options, and fills in the defaults.
    pub fn parse(json: Text) -> Result<Self, String> {
        let mut options = Self::default();
        if json == "null" {
            return Ok(options);
        }
        let content = inside(json, '{', '}').ok_or_else(|| MISTYPED_OPTIONS.text(&[]))?;
        for &[key, value] in parts_of(content).as_chunks().0 {
            match (inside(key, '"', '"').unwrap_or(key), value) {
                ("overridable", "true" | "false") => options.overridable = value == "true",
                ("overridable", _) => return Err(MISTYPED_OVERRIDABLE.text(&[])),
                ("globals", _) => {
                    options.globals =
                        strings_of(value).ok_or_else(|| MISTYPED_GLOBALS.text(&[]))?;
                }
                (unknown, _) => return Err(UNKNOWN_OPTION.text(&[unknown])),
            }
        }
        Ok(options)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_options_and_defaults() {
        assert_eq!(Options::parse("{}"), Ok(Options::default()));
        let options =
            Options::parse(r#"{ "overridable": true, "globals": ["a", "\",]"] }"#).unwrap();
        assert!(options.overridable);
        assert_eq!(options.globals, ["a", r#"\",]"#]);
    }

    #[test]
    fn rejects_unknown_and_mistyped_options() {
        for json in [
            "[]",
            r#"{"a":1}"#,
            r#"{"overridable":1}"#,
            r#"{"globals":[1]}"#,
            r#"{"globals":[["a"]]}"#,
            r#"{"globals":"[]"}"#,
            r#"{"overridable":{"overridable":true}}"#,
        ] {
            let text = Options::parse(json).unwrap_err();
            assert!(text.starts_with("inject.macro(bad-option): "), "{text}");
        }
    }
}
