use crate::language::*;
use serde_json::Value;

#[derive(Debug, Default, PartialEq)]
pub struct Options {
    pub overridable: bool,
    pub globals: Vec<String>,
}

impl Options {
    /// Checks the options that the host passes as JSON, and fills in the defaults.
    pub fn parse(json: &str) -> Result<Self, String> {
        let mut given = match serde_json::from_str(json) {
            Ok(Value::Null) => return Ok(Self::default()),
            Ok(Value::Object(given)) => given,
            _ => return Err(MISTYPED_OPTIONS.text(&[])),
        };
        let (overridable, globals) = (given.remove("overridable"), given.remove("globals"));
        if let Some(unknown) = given.keys().min() {
            return Err(UNKNOWN_OPTION.text(&[unknown]));
        }
        let overridable = overridable.map_or(Some(false), |value| value.as_bool());
        let globals = globals.map_or(Some(Vec::new()), |value| {
            let names = value.as_array()?.iter();
            names.map(|name| Some(name.as_str()?.to_owned())).collect()
        });
        Ok(Self {
            overridable: overridable.ok_or_else(|| MISTYPED_OVERRIDABLE.text(&[]))?,
            globals: globals.ok_or_else(|| MISTYPED_GLOBALS.text(&[]))?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_options_and_defaults() {
        assert_eq!(Options::parse("{}"), Ok(Options::default()));
        let options = Options::parse(r#"{ "overridable": true, "globals": ["a"] }"#).unwrap();
        assert!(options.overridable);
        assert_eq!(options.globals, ["a"]);
    }

    #[test]
    fn rejects_unknown_and_mistyped_options() {
        for json in [
            "[]",
            r#"{"a":1}"#,
            r#"{"overridable":1}"#,
            r#"{"globals":[1]}"#,
        ] {
            let text = Options::parse(json).unwrap_err();
            assert!(text.starts_with("inject.macro(bad-option): "), "{text}");
        }
    }
}
