//! The command line.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};
use mcptt_codec::KeyId;

const EXAMPLES: &str = "\
Examples:
  mcptt-codec keygen --identity sip:alice@mcptt.example > keys.toml
  mcptt-codec protect --keys keys.toml invite.sip > protected.sip
  mcptt-codec decode --keys keys.toml protected.sip
  mcptt-codec inspect --keys keys.toml calls.pcapng

Exit status: 0 for success, 1 for refused input, 2 for a wrong call or an unreadable file.";

/// Encrypts, signs, verifies and reads the XML bodies of MCPTT, MCData and MCVideo SIP messages
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Encrypt and sign a clear message, keeping every other octet
    #[command(
        after_help = "Example:\n  mcptt-codec protect --keys keys.toml --key-id 2bfef3fe invite.sip"
    )]
    Protect {
        /// The key file, as keygen writes it
        #[arg(long, value_name = "FILE")]
        keys: PathBuf,
        #[command(flatten)]
        sending: Sending,
        #[command(flatten)]
        input: Input,
    },
    /// Verify and decrypt a message, and remove its signatures
    #[command(
        after_help = "Example:\n  mcptt-codec open --keys keys.toml --allow-unsigned protected.sip"
    )]
    Open {
        /// The key file, as keygen writes it
        #[arg(long, value_name = "FILE")]
        keys: PathBuf,
        #[command(flatten)]
        receiving: Receiving,
        #[command(flatten)]
        input: Input,
    },
    /// Open a message and protect it again under another key, as a server does between hops
    #[command(
        after_help = "Example:\n  mcptt-codec reprotect --keys keys.toml --to 3a5c0001 from-client.sip"
    )]
    Reprotect {
        /// The key file, which holds the keys of both hops
        #[arg(long, value_name = "FILE")]
        keys: PathBuf,
        /// The ID of the next hop's key
        #[arg(long, value_name = "HEX")]
        to: KeyId,
        /// The identity of that key, if several peers have its ID
        #[arg(long, value_name = "URI")]
        to_identity: Option<String>,
        /// Send parts of this media type as they are, even if they hold a document in clear
        #[arg(long, value_name = "MEDIA-TYPE")]
        pass_through: Vec<String>,
        #[command(flatten)]
        receiving: Receiving,
        #[command(flatten)]
        input: Input,
    },
    /// Print a message as typed JSON; deviations from the standards go to standard error
    #[command(
        after_help = "Example:\n  mcptt-codec decode --keys keys.toml protected.sip | grep emergency-ind"
    )]
    Decode(Decode),
    /// Write a message from the JSON that decode prints
    #[command(
        after_help = "Example:\n  mcptt-codec decode invite.sip | mcptt-codec encode --keys keys.toml --release 18.8"
    )]
    Encode {
        /// The key file; without one, the output is clear and unsigned
        #[arg(long, value_name = "FILE")]
        keys: Option<PathBuf>,
        #[command(flatten)]
        sending: Sending,
        #[command(flatten)]
        input: Input,
    },
    /// Show every SIP message of a capture: what verified, what it says, and why it failed
    #[command(
        after_help = "Example:\n  mcptt-codec inspect --keys keys.toml calls.pcapng\n\nThe exit status is 1 if any message failed."
    )]
    Inspect(Inspect),
    /// Print a key file entry with a new random key
    #[command(
        after_help = "Example:\n  mcptt-codec keygen --identity sip:alice@mcptt.example >> keys.toml"
    )]
    Keygen {
        /// The identity that the derivation uses: for a CSK, the user's MCPTT ID
        #[arg(long, value_name = "URI")]
        identity: String,
        /// Mark the key's ID as that of an SPK, not a CSK
        #[arg(long)]
        spk: bool,
    },
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(mcptt-codec completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct Decode {
    /// The key file; without one, the input must be clear and unsigned
    #[arg(long, value_name = "FILE")]
    pub keys: Option<PathBuf>,
    #[command(flatten)]
    pub receiving: Receiving,
    /// Refuse any deviation
    #[arg(long)]
    pub strict: bool,
    /// Keep a part that cannot be read as text, if the mcptt-info beside it can
    #[arg(long, conflicts_with = "strict")]
    pub keep_unreadable: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(clap::Args)]
pub struct Inspect {
    /// The key file; without one, protected messages are described but not checked
    #[arg(long, value_name = "FILE")]
    pub keys: Option<PathBuf>,
    /// Print one line of JSON for each message, and the summary on standard error
    #[arg(long)]
    pub json: bool,
    /// Show access tokens, which are otherwise masked
    #[arg(long)]
    pub show_tokens: bool,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: clap::ColorChoice,
    /// pcap or pcapng files, or files of saved SIP messages; - is standard input
    #[arg(value_name = "CAPTURE", required = true)]
    pub captures: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub struct Input {
    /// A SIP message, a MIME entity or an XML document (JSON for encode) [default: standard input]
    #[arg(value_name = "INPUT")]
    pub path: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Sending {
    /// The ID of the key to use, if the file has several
    #[arg(long, value_name = "HEX", requires = "keys")]
    pub key_id: Option<KeyId>,
    /// The identity of the key to use, if several peers have its ID
    #[arg(long, value_name = "URI", requires = "keys")]
    pub identity: Option<String>,
    /// Leave sensitive items in clear
    #[arg(long)]
    pub no_encrypt: bool,
    /// Add no signatures
    #[arg(long)]
    pub no_sign: bool,
    /// Encrypt a resource list as one piece, not URI by URI
    #[arg(long, requires = "keys")]
    pub whole_lists: bool,
    /// Send parts of this media type as they are, even if they hold a document in clear
    #[arg(long, value_name = "MEDIA-TYPE")]
    pub pass_through: Vec<String>,
    /// The version of TS 24.379 that the peer follows
    #[arg(long, value_name = "VERSION", default_value = "20.0")]
    pub release: Release,
}

#[derive(clap::Args)]
pub struct Receiving {
    /// Accept sensitive items that are not encrypted
    #[arg(long)]
    pub allow_clear: bool,
    /// Accept XML parts that are not signed
    #[arg(long)]
    pub allow_unsigned: bool,
    /// Accept parts of this media type, and no others, that are not signed
    #[arg(long, value_name = "MEDIA-TYPE")]
    pub allow_unsigned_type: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Release {
    #[value(name = "17.15")]
    V17_15,
    #[value(name = "18.8")]
    V18_8,
    #[value(name = "18.13")]
    V18_13,
    #[value(name = "20.0")]
    V20_0,
}
