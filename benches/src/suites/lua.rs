//! The `lua` example beside full_moon and `luac -p`, on the files that all three accept.

#[allow(dead_code, reason = "nothing is printed")]
#[path = "../../../examples/lua/mod.rs"]
mod example;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use pratt_runtime::Cursor;

use crate::contenders::Contender;
use crate::measure::{Trial, best_of};
use crate::options::Options;
use crate::table::Table;
use crate::workload::Workload;
use example::grammar::Lua;

fn full_moon(text: &str) -> Result<full_moon::ast::Ast, String> {
    let parsed = full_moon::parse_fallible(text, full_moon::LuaVersion::lua54());
    parsed.into_result().map_err(|errors| format!("{errors:?}"))
}

/// It reads the file, and compiles it too.
fn luac(packages: &Path, file: &Path) -> bool {
    let mut command = Command::new(packages.join("usr/bin/luac5.4"));
    command.arg("-p").arg(file).stderr(Stdio::null()).status().expect("luac starts").success()
}

/// One chunk in which each file is a function, so that luac starts only once. Given several files,
/// luac 5.4.4 crashes.
fn joined(files: &[Box<str>]) -> String {
    let hide_first_line = |text: &str| if text.starts_with('#') { "--" } else { "" };
    files
        .iter()
        .map(|text| format!("f = function(...) {}{text}\nend\n", hide_first_line(text)))
        .collect()
}

fn count_tokens(text: &str) -> usize {
    let mut input = Lua::lex(text);
    std::iter::from_fn(|| input.advance()).count()
}

/// Gives the directory of the packages, and each distinct Lua file of them.
fn corpus() -> (PathBuf, Vec<PathBuf>) {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let packages = package.join("target/lua-packages");
    let output = Command::new("python3")
        .args([&package.join("../tests/oracles/lua_corpus.py"), &packages])
        .arg("--list")
        .stderr(Stdio::inherit())
        .output()
        .expect("python3 starts");
    assert!(output.status.success(), "lua_corpus.py failed");
    (packages, String::from_utf8_lossy(&output.stdout).lines().map(PathBuf::from).collect())
}

pub fn measure(options: &Options) -> Vec<Table> {
    let (packages, all) = corpus();
    let accepted = |file: &PathBuf| {
        let text = fs::read_to_string(file).expect("the file is there").into_boxed_str();
        (Lua::parse(&text).is_ok() && full_moon(&text).is_ok() && luac(&packages, file))
            .then_some(text)
    };
    let expressions: Vec<Box<str>> = all.iter().filter_map(accepted).collect();
    let chunk = packages.with_extension("joined");
    fs::write(&chunk, joined(&expressions)).expect("the target directory is writable");
    let megabytes = expressions.iter().map(|text| text.len()).sum::<usize>() as f64 / 1e6;
    let token_count = expressions.iter().map(|text| count_tokens(text)).sum();
    let workload = Workload { expressions, token_count, is_tall: false };

    let trials = [
        Trial::new(Contender::new("example", Lua::parse), &workload),
        Trial::new(Contender::new("full_moon", full_moon), &workload),
    ];
    let mut times =
        Vec::from_iter(best_of(options.rounds, &trials).iter().map(|it| (it.name, it.total)));
    let time_luac = |_| {
        let start = Instant::now();
        assert!(luac(&packages, &chunk), "luac refuses the files together");
        start.elapsed()
    };
    times.extend((0..options.rounds).map(time_luac).min().map(|time| ("luac -p", time)));

    let label = format!("{} of {} files, {megabytes:.1} MB", workload.expressions.len(), all.len());
    let mut table = Table::new(&label, ["MB/s", "Time over the example's"]);
    for (name, time) in &times {
        let ratio = time.div_duration_f64(times[0].1);
        table.push(name, [format!("{:.1}", megabytes / time.as_secs_f64()), format!("{ratio:.1}")]);
    }
    vec![table]
}
