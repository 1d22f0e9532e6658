//! Holds `src/host` to SWC's own encoder and decoder, on real files. Needs `npm install`.

mod support;

use cbor4ii::core::utils::{BufWriter, SliceReader};
use cbor4ii::core::{dec::Decode, enc::Encode};
use inject_macro_swc::host::tree::{self, Kind, Node, code};
use inject_macro_swc::host::{Program, replies};
use inject_macro_swc::transform::{Outcome, transform};
use std::{collections::BTreeSet, fs, path::Path};
use support::{Plain, check, round_trip};
use swc_common::errors::{Diagnostic, Level};
use swc_common::{BytePos, Span};
use swc_ecma_ast as ast;
use swc_ecma_parser::{EsSyntax, Parser, StringInput, Syntax, TsSyntax};

fn encode(value: &impl Encode) -> &'static [u8] {
    let mut writer = BufWriter::new(Vec::new());
    value.encode(&mut writer).unwrap();
    writer.into_inner().leak()
}

fn parse(source: &str, extension: &str) -> Option<&'static [u8]> {
    let syntax = match extension {
        "ts" | "tsx" => Syntax::Typescript(TsSyntax {
            tsx: extension == "tsx",
            decorators: true,
            ..Default::default()
        }),
        "js" | "jsx" | "cjs" | "mjs" => Syntax::Es(EsSyntax {
            jsx: true,
            decorators: true,
            decorators_before_export: true,
            auto_accessors: true,
            explicit_resource_management: true,
            export_default_from: true,
            ..Default::default()
        }),
        _ => return None,
    };
    let input = StringInput::new(source, BytePos(1), BytePos(1 + source.len() as u32));
    Some(encode(
        &Parser::new(syntax, input, None).parse_program().ok()?,
    ))
}

/// The path and the bytes of each source file below a folder of the repository, in a fixed order.
fn programs_in(folder: &str) -> Vec<(String, &'static [u8])> {
    let mut pending = vec![
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("..")
            .join(folder),
    ];
    let mut programs = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|it| it.unwrap().path()));
        } else if let (Ok(source), Some(extension)) = (fs::read_to_string(&path), path.extension())
        {
            let bytes = parse(&source, extension.to_str().unwrap());
            programs.extend(bytes.map(|bytes| (path.display().to_string(), bytes)));
        }
    }
    assert!(!programs.is_empty(), "{folder} has no sources");
    programs.sort();
    programs
}

fn read(bytes: &'static [u8]) -> Vec<Node> {
    let mut program = Program::split(bytes).unwrap();
    program.read_containing(b"").unwrap();
    program.nodes()
}

fn add_kinds(node: Node, kinds: &mut BTreeSet<String>) {
    kinds.insert(format!("{:?}", node.kind()));
    node.each_child(|child| add_kinds(child, kinds));
}

/// Syntax that the real files lack.
const RARE: [(&str, &str); 2] = [
    (
        "js",
        "export a from 'a'; export * as b from 'b'; debugger; using f = 1n; ({ a = 1 }); <a:b c:d>{...e}{}<></></a:b>;",
    ),
    (
        "ts",
        "import a = b.c; import d = require('d'); export = <T>a<U>; export as namespace N; class A { [key: string]: T } namespace B.C {} <const>[];",
    ),
];

/// No parser makes these. The first three fill gaps in SWC's types, and the last is the plugin's.
const UNPARSED: [&str; 4] = ["InvalidExpr", "InvalidPat", "JsxEmptyExpr", "Unread"];

#[test]
fn real_files_come_back_byte_for_byte_and_hold_every_kind() {
    let folders = [
        "__tests__/fixtures",
        "src",
        "examples/hello",
        "node_modules/@babel/traverse/lib",
        "node_modules/eslint/lib/linter",
    ];
    let mut programs = Vec::from_iter(folders.into_iter().flat_map(programs_in));
    programs
        .extend(RARE.map(|(extension, source)| (source.into(), parse(source, extension).unwrap())));
    let mut kinds = BTreeSet::from(UNPARSED.map(String::from));
    for (name, bytes) in programs {
        assert!(round_trip(bytes).as_deref() == Some(bytes), "{name}");
        read(bytes)
            .into_iter()
            .for_each(|node| add_kinds(node, &mut kinds));
    }
    let rules = include_str!("../src/host/schema.txt")
        .lines()
        .filter(|it| it.starts_with(char::is_uppercase));
    let mut unseen = Vec::from_iter(rules.filter_map(|line| Some(line.split_once(": ")?.0)));
    unseen.retain(|&kind| !kinds.contains(kind));
    assert_eq!(unseen, [""; 0]);
}

#[test]
fn swc_reads_what_the_corpus_becomes_and_every_node_has_a_place() {
    let mut changed = 0;
    for (name, bytes) in programs_in("__tests__/fixtures") {
        for options in ["{}", r#"{"overridable":true}"#] {
            if let Outcome::Changed(output) = transform(bytes, &Plain::new(options)) {
                let program = ast::Program::decode(&mut SliceReader::new(&output)).expect(&name);
                assert!(encode(&program) == output, "{name}");
                let nowhere = format!(": {:?}", swc_common::DUMMY_SP);
                assert!(!format!("{program:?}").contains(&nowhere), "{name}");
                changed += 1;
            }
        }
    }
    assert!(changed > 200, "{changed}");
}

#[test]
fn the_codes_are_swcs() {
    use ast::{AssignOp as Assign, MethodKind, UnaryOp, VarDeclKind};
    let [and, or, nullish] = code::LOGICAL_ASSIGNMENTS;
    for (ours, theirs) in [
        (code::VAR, encode(&VarDeclKind::Var)),
        (code::LET, encode(&VarDeclKind::Let)),
        (code::CONST, encode(&VarDeclKind::Const)),
        (code::METHOD, encode(&MethodKind::Method)),
        (code::GETTER, encode(&MethodKind::Getter)),
        (code::SETTER, encode(&MethodKind::Setter)),
        (code::VOID, encode(&UnaryOp::Void)),
        (code::DELETE, encode(&UnaryOp::Delete)),
        (code::ASSIGN, encode(&Assign::Assign)),
        (and, encode(&Assign::AndAssign)),
        (or, encode(&Assign::OrAssign)),
        (nullish, encode(&Assign::NullishAssign)),
        (code::EVALUATION, encode(&ast::ImportPhase::Evaluation)),
        (tree::Span::PURE.lo, encode(&BytePos::PURE)),
    ] {
        assert_eq!(encode(&ours), theirs);
    }
}

#[test]
fn an_error_is_swcs_diagnostic() {
    let mut diagnostic = Diagnostic::new(Level::Error, "größe");
    diagnostic.set_span(Span::new(BytePos(300), BytePos(300)));
    assert_eq!(
        replies::error("größe", tree::Span::point(300)),
        encode(&diagnostic)
    );
}

#[test]
fn only_the_statements_that_name_a_word_are_read() {
    let bytes = parse("a; inject; injected;", "js").unwrap();
    let mut program = Program::split(bytes).unwrap();
    assert_eq!(program.read_naming(&["inject"]), Ok(true));
    assert_eq!(program.read_naming(&["inject"]), Ok(false));
    let statements = program.statements();
    let kinds = Vec::from_iter(statements.iter().map(|it| it.kind()));
    assert_eq!(kinds, [Kind::Unread, Kind::ExprStmt, Kind::Unread]);
    assert_eq!(program.write(&statements).unwrap(), bytes);
}

/// Compiles a file in whose bytes the first `from` has become `to`, and returns the error's text.
fn error_with(source: &str, from: &[u8], to: &[u8]) -> String {
    let source = format!("import inject from 'inject.macro'; {source}");
    let mut bytes = parse(&source, "js").unwrap().to_vec();
    assert!(matches!(
        transform(bytes.clone().leak(), &Plain::new("{}")),
        Outcome::Changed(_)
    ));
    let at = bytes.windows(from.len()).position(|it| it == from).unwrap();
    bytes.splice(at..at + from.len(), to.iter().copied());
    match transform(bytes.leak(), &Plain::new("{}")) {
        Outcome::Failed(error) => error.text,
        _ => panic!("no error"),
    }
}

#[test]
fn another_generation_of_the_tree_is_an_unsupported_host() {
    let this: &[u8] = &[0xc1, 0x82, 0x18, 53, 0x18, 57];
    let source = "inject({}, () => this);";
    let block: &[u8] = &[0x82, 0x82, 0x18, 49, 0x18, 51, 0x80];
    for text in [
        // A new kind of expression, and a field more.
        error_with(source, this, &[&[0xd8, 99], &this[1..]].concat()),
        error_with(source, this, &[&[0xc1, 0x82], &this[1..], &[0]].concat()),
        // A block with a context, in a statement that does not use the macro.
        error_with(
            "function f() {} inject.around(f, () => 1);",
            block,
            &[&[0x83], &block[1..6], &[0, 0x80]].concat(),
        ),
    ] {
        assert!(text.starts_with("inject.macro(unsupported-host)"), "{text}");
    }
}

#[test]
fn cut_bytes_are_refused() {
    let source =
        "import inject from 'inject.macro'; export const f = inject({ a: 1.5 }, () => <p>{a}</p>);";
    let bytes = parse(source, "js").unwrap();
    for end in 0..bytes.len() {
        assert!(!check(&bytes[..end]));
        let outcome = transform(&bytes[..end], &Plain::new("{}"));
        assert!(matches!(outcome, Outcome::Unchanged | Outcome::Unreadable));
    }
}

#[test]
fn altered_bytes_are_refused_or_read_as_they_are() {
    let mut seed = 1_u64;
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % limit
    };
    let mut programs = programs_in("__tests__/fixtures");
    programs.retain(|(_, bytes)| bytes.len() < 2000);
    let mut counts = [0; 2];
    for _ in 0..4000 {
        let mut bytes = programs[below(programs.len())].1.to_vec();
        let at = below(bytes.len());
        match below(4) {
            0 => bytes[at] = below(256) as u8,
            1 => bytes[at] ^= 1 << below(8),
            2 => _ = bytes.remove(at),
            _ => bytes.insert(at, below(256) as u8),
        }
        counts[usize::from(check(bytes.leak()))] += 1;
    }
    assert!(counts.iter().all(|&count| count > 400), "{counts:?}");
}

/// Not a test: `fuzz/run` starts from these.
#[test]
#[ignore]
fn write_fuzzing_seeds() {
    fs::create_dir_all("fuzz/corpus").unwrap();
    for (index, (_, bytes)) in programs_in("__tests__/fixtures").iter().enumerate() {
        fs::write(format!("fuzz/corpus/seed-{index}"), bytes).unwrap();
    }
}
