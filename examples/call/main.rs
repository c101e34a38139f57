//! A whole system on loopback. Four clients upload their keys and affiliate, and one of them makes an emergency
//! call with an alert, which reaches the other three through a participating and a controlling function.
//!
//! `cargo run --all-features --example call`

mod client;
mod controlling;
mod participating;
#[path = "../support/mod.rs"]
mod support;

use std::time::{Duration, SystemTime};

use mcptt_codec::mikey::LabKms;
use mcptt_codec::model::location::{Point, Report, ReportType};

use client::Handset;
use support::{Node, Result, test_key};

const GROUP: &str = "sip:fire-north@mcptt.example";
const ALIAS: &str = "sip:incident-commander@mcptt.example";
const PARTICIPATING: &str = "sip:participating@mcptt.example";
const USERS: [&str; 4] = [
    "sip:alice@mcptt.example",
    "sip:bob@mcptt.example",
    "sip:carol@mcptt.example",
    "sip:dave@mcptt.example",
];

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    tokio::time::timeout(Duration::from_secs(120), run()).await?
}

async fn run() -> Result<()> {
    let kms = LabKms::generate("kms.mcptt.example")?;
    let keychain = |identity| kms.keychain(identity, SystemTime::now());
    // Operators provision the key between their servers.
    let spk = test_key(0xa0, 0x3a5c_0001, PARTICIPATING)?;
    let listen = || Node::listen("127.0.0.1:0");
    let (for_clients, for_servers, controlling) =
        (listen().await?, listen().await?, listen().await?);
    let server = for_clients.address;

    let participating = participating::Function::new(
        keychain(PARTICIPATING)?.prepared(),
        &spk,
        controlling.address,
    );
    let servers = async {
        let controlling = controlling::serve(controlling, &spk, for_servers.address);
        tokio::try_join!(
            controlling,
            participating.serve_clients(for_clients),
            participating.serve_servers(for_servers)
        )
    };
    let clients = async {
        let join = async |user| Handset::join(listen().await?, &keychain(user)?, server).await;
        let [alice, bob, carol, dave] = USERS.map(join);
        let (alice, bob, carol, dave) = (alice.await?, bob.await?, carol.await?, dave.await?);
        let here = Report::at(ReportType::Emergency, Point::from_degrees(52.52, 13.405)?);
        tokio::try_join!(
            alice.call(&here),
            bob.answer(&here),
            carol.answer(&here),
            dave.answer(&here)
        )
        .map(drop)
    };
    tokio::select! {
        outcome = clients => outcome,
        outcome = servers => outcome.map(drop),
    }
}

fn log(from: &str, to: &str, what: impl std::fmt::Display) {
    let name = |uri: &str| uri.trim_start_matches("sip:").replace("@mcptt.example", "");
    println!("{:>13} -> {:<13} {what}", name(from), name(to));
}
