//! The `mcptt-codec` command.

mod args;
mod capture;
mod convert;
mod failure;
mod gaps;
mod input;
mod inspect;
mod json;
mod json_input;
mod key_file;
mod keys;
mod lab;
mod output;
mod toml_file;
mod transport;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Args, Command};
use failure::Failure;

fn main() -> ExitCode {
    match run(Args::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => output::report(failure),
    }
}

fn run(command: Command) -> Result<(), Failure> {
    let bytes = match command {
        Command::Protect {
            keys,
            sending,
            input,
        } => convert::protect(&keys, &sending, &input)?,
        Command::Open {
            keys,
            receiving,
            input,
        } => convert::open(keys.as_deref(), &receiving, &input)?,
        Command::Reprotect {
            keys,
            to,
            to_identity,
            next_hop,
            receiving,
            input,
        } => convert::reprotect(
            &keys,
            to,
            to_identity.as_deref(),
            &next_hop,
            &receiving,
            &input,
        )?,
        Command::Decode(options) => return convert::decode(&options),
        Command::Encode {
            keys,
            sending,
            input,
        } => convert::encode(keys.as_deref(), &sending, &input)?,
        Command::Inspect(options) => return inspect::run(&options),
        Command::Keygen(options) => convert::keygen(&options)?.into_bytes(),
        Command::Kms(command) => lab::run(&command)?.into_bytes(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "mcptt-codec", &mut script);
            script
        }
    };
    output::print(&bytes)
}
