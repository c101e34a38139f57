//! The command line.

use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use clap::{Parser, Subcommand, ValueEnum};
use mcptt_codec::KeyId;
use mcptt_codec::model::DateTime;

const EXAMPLES: &str = "\
Examples:
  mcptt-codec keygen --identity sip:alice@mcptt.example > keys.toml
  mcptt-codec protect --keys keys.toml invite.sip > protected.sip
  mcptt-codec decode --keys keys.toml protected.sip
  mcptt-codec inspect --keys keys.toml calls.pcapng
  mcptt-codec inspect --kms certificate.xml --kms server-keys.xml calls.pcapng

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
        #[arg(long, value_name = "FILE", required_unless_present = "kms")]
        keys: Option<PathBuf>,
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
        #[command(flatten)]
        next_hop: NextHop,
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
        after_help = "Example:\n  mcptt-codec inspect --keys keys.toml calls.pcapng\n\nThe exit status is 1 if a shown message failed, or if none was found."
    )]
    Inspect(Inspect),
    /// Print a key file entry with a new random key
    #[command(
        after_help = "Example:\n  mcptt-codec keygen --identity sip:alice@mcptt.example >> keys.toml"
    )]
    Keygen(Keygen),
    /// A key management server for labs and tests
    #[command(
        subcommand,
        after_help = "Example:\n  mcptt-codec kms new --uri kms.mcptt.example > kms.toml\n  \
        mcptt-codec kms certificate --secrets kms.toml > certificate.xml\n  \
        mcptt-codec kms issue --secrets kms.toml --identity sip:alice@mcptt.example > alice.xml"
    )]
    Kms(Kms),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(mcptt-codec completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct Keygen {
    /// The identity that the derivation uses: for a CSK, the user's MCPTT ID
    #[arg(long, value_name = "URI")]
    pub identity: String,
    /// Mark the key's ID as that of an SPK, not a CSK
    #[arg(long)]
    pub spk: bool,
    /// Draw a CSK that the server with this identity can open in this key period, whatever its vendor
    #[arg(long, value_name = "URI", requires = "kms", conflicts_with = "spk")]
    pub upload_to: Option<String>,
    /// A KMS's response with a certificate or the user's key sets, for --upload-to; may be repeated
    #[arg(long, value_name = "FILE", requires = "upload_to")]
    pub kms: Vec<PathBuf>,
    /// A key file with the transport key of those responses
    #[arg(long, value_name = "FILE", requires = "upload_to")]
    pub keys: Option<PathBuf>,
    /// That server's KMS, if it is not the user's and no certificate lists its domain
    #[arg(long, value_name = "URI", requires = "upload_to")]
    pub upload_kms: Option<String>,
    /// A time in the key period, such as 2026-10-21T08:00:00Z [default: now]
    #[arg(long, value_name = "TIME", value_parser = rfc_3339, requires = "upload_to")]
    pub at: Option<SystemTime>,
}

#[derive(Subcommand)]
pub enum Kms {
    /// Print new master secrets, as TOML
    New {
        /// The URI of the KMS
        #[arg(long, value_name = "KMS-URI")]
        uri: String,
        /// How long a key set lasts
        #[arg(long, value_name = "SECONDS", default_value = "2592000")]
        period: NonZeroU64,
        /// When period 0 starts, counted from 1900
        #[arg(long, value_name = "SECONDS", default_value = "0")]
        offset: u32,
    },
    /// Print its certificate, as a KmsResponse with KmsInit
    Certificate {
        /// The file that `kms new` wrote
        #[arg(long, value_name = "FILE")]
        secrets: PathBuf,
    },
    /// Print a user's or server's secret keys, as a KmsResponse with KmsKeyProv
    Issue {
        /// The file that `kms new` wrote
        #[arg(long, value_name = "FILE")]
        secrets: PathBuf,
        /// The MCPTT ID of the user, or the identity of the server
        #[arg(long, value_name = "URI")]
        identity: String,
        /// A time in the key period, such as 2026-10-21T08:00:00Z [default: now]
        #[arg(long, value_name = "TIME", value_parser = rfc_3339)]
        at: Option<SystemTime>,
    },
}

#[derive(clap::Args)]
pub struct Decode {
    /// The key file; without one or --kms, the input must be clear and unsigned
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
    /// The key file; without one or --kms, protected messages are described but not checked
    #[arg(long, value_name = "FILE")]
    pub keys: Option<PathBuf>,
    #[command(flatten)]
    pub transport: Transport,
    /// Print one line of JSON for each message, and the summary on standard error
    #[arg(long)]
    pub json: bool,
    /// Show access tokens, which are otherwise masked
    #[arg(long)]
    pub show_tokens: bool,
    /// Show only the messages with this Call-ID; may be repeated
    #[arg(long, value_name = "ID")]
    pub call_id: Vec<String>,
    /// Show only the messages that failed
    #[arg(long)]
    pub failed: bool,
    /// Write the shown messages, opened, as a pcapng for Wireshark. The file holds identities and locations in clear.
    /// An earlier FILE is kept as FILE.~1~; - is standard output, and the listing then goes to standard error
    #[arg(long, value_name = "FILE")]
    pub export: Option<PathBuf>,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: clap::ColorChoice,
    /// pcap or pcapng files, logs or saved SIP messages, plain or in gzip; - is standard input, which may be live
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
    #[command(flatten)]
    pub next_hop: NextHop,
    /// The version of TS 24.379 that the peer follows
    #[arg(long, value_name = "VERSION", default_value = "20.0")]
    pub release: Release,
    /// A KMS's response with a certificate or key sets, for --upload-to; may be repeated
    #[arg(long, value_name = "FILE", requires = "upload_to")]
    pub kms: Vec<PathBuf>,
    /// Add a MIKEY part that uploads the key to the server with this identity
    #[arg(long, value_name = "URI", requires_all = ["kms", "keys"])]
    pub upload_to: Option<String>,
    /// That server's KMS, if it is not the sender's and no certificate lists its domain
    #[arg(long, value_name = "KMS-URI", requires = "upload_to")]
    pub upload_kms: Option<String>,
    /// The time of the upload, such as 2026-10-21T08:00:00Z [default: now]
    #[arg(long, value_name = "TIME", value_parser = rfc_3339, requires = "upload_to")]
    pub at: Option<SystemTime>,
    /// Say in the upload when the key expires, as some servers demand
    #[arg(long, value_name = "TIME", value_parser = rfc_3339, requires = "upload_to")]
    pub expires: Option<SystemTime>,
}

/// What every command that sends can be told about the peer.
#[derive(clap::Args)]
pub struct NextHop {
    /// Encrypt this item too, such as tuple/contact or endpoint/@entity; may be repeated
    #[arg(long, value_name = "PATH", requires = "keys")]
    pub also_encrypt: Vec<String>,
    /// Leave this item in clear; may be repeated
    #[arg(long, value_name = "PATH", requires = "keys")]
    pub exempt: Vec<String>,
    /// Send parts of this media type as they are, even if they hold a document in clear
    #[arg(long, value_name = "MEDIA-TYPE")]
    pub pass_through: Vec<String>,
    /// Put encrypted URIs at mc1-encrypted.3gppnetwork.org (TS 23.003), not at mc1-encryption.3gppnetwork.org
    #[arg(long, requires = "keys")]
    pub mc1_encrypted_host: bool,
}

/// Keys that arrive in MIKEY parts.
#[derive(clap::Args)]
pub struct Transport {
    /// A KMS's response with a certificate or the receiver's key sets, to take keys from MIKEY parts; may be repeated
    #[arg(long, value_name = "FILE")]
    pub kms: Vec<PathBuf>,
    /// Who a MIKEY message that hides its sender may be from, if no header names them; may be repeated
    #[arg(long, value_name = "URI", requires = "kms")]
    pub candidate: Vec<String>,
    /// Accept a MIKEY message under a key set of another period than its time's
    #[arg(long, requires = "kms")]
    pub allow_other_periods: bool,
    /// Accept a MIKEY signature in the form that a Softil client makes
    #[arg(long, requires = "kms")]
    pub allow_softil_signature: bool,
    /// Take a key whose status is 0 for one in force, as Alea's sender means it, and not for a revoked one
    #[arg(long, requires = "kms")]
    pub allow_status_zero: bool,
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
    #[command(flatten)]
    pub transport: Transport,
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

/// MIKEY's 32 bits of time are read as lying between 1968 and 2104.
fn rfc_3339(text: &str) -> Result<SystemTime, &'static str> {
    let time = text
        .to_ascii_uppercase()
        .replace(' ', "T")
        .parse::<DateTime>();
    let seconds = time.ok().and_then(|time| time.unix_seconds());
    let seconds = seconds.ok_or("a time has a date and a zone, as in 2026-10-21T08:00:00Z")?;
    match seconds {
        0..4_228_588_800 => Ok(UNIX_EPOCH + Duration::from_secs(seconds.cast_unsigned())),
        _ => Err("the time must lie between 1970 and 2103"),
    }
}
