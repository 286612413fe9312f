use std::process::ExitCode;

use pratt_benches::command_line;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.iter().any(|word| word == "--help" || word == "-h") {
        println!("{}", command_line::usage());
        return ExitCode::SUCCESS;
    }
    match command_line::parse(&arguments) {
        Ok((suites, options)) => {
            suites.iter().for_each(|suite| suite.run(&options));
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("error: {message}\n\n{}", command_line::usage());
            ExitCode::from(2)
        }
    }
}
