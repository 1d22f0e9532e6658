mod language;
mod schema;

use std::{env, fs, path::Path};

fn main() {
    let folder = env::var("OUT_DIR").expect("OUT_DIR");
    for (file, code) in [
        ("language.rs", language::generate()),
        ("schema.rs", schema::tables()),
        ("fields.rs", schema::accessors()),
    ] {
        fs::write(Path::new(&folder).join(file), code).expect("a writable OUT_DIR");
    }
}
