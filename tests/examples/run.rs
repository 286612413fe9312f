//! Builds the examples, and runs them.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// `cargo test --test examples` builds no example, so this asks Cargo to. It is quick if they are
/// fresh.
static EXECUTABLES: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let build = Command::new(env!("CARGO"))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(["build", "--workspace", "--examples", "--message-format=json-render-diagnostics"])
        .args((!cfg!(debug_assertions)).then_some("--release"))
        .args(cfg!(feature = "stacker").then_some("--features=stacker"))
        .arg("--target-dir")
        .arg(target)
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let executable = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        Some((message["target"]["name"].as_str()?.into(), message["executable"].as_str()?.into()))
    };
    String::from_utf8(build.stdout).unwrap().lines().filter_map(executable).collect()
});

/// An example's name, and the arguments so far.
#[derive(Clone, Debug)]
pub struct Example(&'static str, Vec<OsString>);

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// An outcome with nothing on standard error.
    pub fn quiet(status: i32, stdout: impl Into<String>) -> Self {
        Self { status, stdout: stdout.into(), stderr: String::new() }
    }

    /// The same without the line and the column that every error on standard output must end in.
    #[track_caller]
    pub fn without_places(self) -> Self {
        let mut stdout = String::new();
        for line in self.stdout.lines() {
            let place = line.rfind(" (line ").filter(|_| line.starts_with("error: "));
            assert_eq!(place.is_some(), line.starts_with("error: "), "{line}");
            stdout.extend([&line[..place.unwrap_or(line.len())], "\n"]);
        }
        Self { stdout, ..self }
    }
}

pub fn example(name: &'static str) -> Example {
    Example(name, Vec::new())
}

impl Example {
    pub fn arg(&self, argument: impl AsRef<OsStr>) -> Self {
        let mut longer = self.clone();
        longer.1.push(argument.as_ref().into());
        longer
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&EXECUTABLES[self.0]);
        command.args(&self.1).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self) -> Outcome {
        self.feed("")
    }

    /// Runs it with `input` on standard input. Death by a signal fails the test.
    #[track_caller]
    pub fn feed(&self, input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.command().spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        let output = std::thread::scope(|scope| {
            // An example that has an argument does not read, so the write may fail.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
        let Some(status) = output.status.code() else { panic!("{self:?} was killed: {stderr}") };
        Outcome { status, stdout, stderr }
    }

    /// Feeds it one line for each case, and checks each line of output and the exit status. The
    /// cases leave out the places of errors.
    #[track_caller]
    pub fn check(&self, cases: &[(&str, &str)]) {
        let outcome = self.feed(cases.iter().flat_map(|case| [case.0, "\n"]).collect::<String>());
        let outcome = outcome.without_places();
        for ((input, expected), printed) in cases.iter().zip(outcome.stdout.lines()) {
            assert_eq!(printed, *expected, "{self:?} on {input}");
        }
        let failed = cases.iter().any(|(_, expected)| expected.starts_with("error: "));
        let stdout: String = cases.iter().flat_map(|case| [case.1, "\n"]).collect();
        assert_eq!(outcome, Outcome::quiet(failed.into(), stdout));
    }
}
