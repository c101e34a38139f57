//! A whole system on loopback: four clients, a participating function and a controlling one.
//!
//! The clients upload their keys and affiliate. Alice calls the group, and Dave is busy. She makes the call an
//! emergency call with an alert, and then cancels both: Bob and Carol learn of each by re-INVITE, and Dave by MESSAGE.
//! Last, she regroups the three.
//!
//! `cargo run --all-features --example call [DIRECTORY [HOST]]`
//!
//! In the directory it leaves the two documents of the KMS with which `mcptt-codec inspect` opens a capture of the run.
//! All listen on the host, which is 127.0.0.1 by default.

mod client;
mod controlling;
mod participating;
#[path = "../support/mod.rs"]
mod support;

use std::error::Error;
use std::path::Path;
use std::time::{Duration, SystemTime};

use mcptt_codec::Xpk;
use mcptt_codec::mikey::LabKms;
use mcptt_codec::model::location::{Point, Report, ReportType};
use mcptt_codec::procedure::{GroupKind, Incoming, Priority, Response, Role, Server};

use client::Handset;
use support::{Node, Pending, Result, SDP, test_key};

const GROUP: &str = "sip:fire-north@mcptt.example";
const REGROUP: &str = "sip:search-party@mcptt.example";
const ALIAS: &str = "sip:incident-commander@mcptt.example";
const PARTICIPATING: &str = "sip:participating@mcptt.example";
const CONTROLLING: &str = "sip:controlling@mcptt.example";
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
    let mut arguments = std::env::args().skip(1);
    if let Some(directory) = arguments.next() {
        save_documents(&kms, Path::new(&directory))?;
    }
    let address = format!("{}:0", arguments.next().as_deref().unwrap_or("127.0.0.1"));
    let keychain = |identity| kms.keychain(identity, SystemTime::now());
    // Operators provision the key between their servers.
    let spk = test_key(0xa0, 0x3a5c_0001, PARTICIPATING)?;
    let listen = || Node::listen(&address);
    let (for_clients, for_servers, controlling) =
        (listen().await?, listen().await?, listen().await?);
    let server = for_clients.address;

    let participating = participating::Function::new(
        keychain(PARTICIPATING)?.prepared(),
        &spk,
        controlling.address,
    )?;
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
        story(alice.await?, bob.await?, carol.await?, dave.await?).await
    };
    tokio::select! {
        outcome = clients => outcome,
        outcome = servers => outcome.map(drop),
    }
}

/// The second holds the participating function's private keys, which here are good for one run.
fn save_documents(kms: &LabKms, directory: &Path) -> Result<()> {
    let now = SystemTime::now();
    std::fs::create_dir_all(directory)?;
    std::fs::write(
        directory.join("certificate.xml"),
        kms.certificate(now)?.to_xml()?,
    )?;
    std::fs::write(
        directory.join("participating.xml"),
        kms.issue(PARTICIPATING, now)?.to_xml()?,
    )?;
    Ok(())
}

async fn story(
    alice: Handset,
    mut bob: Handset,
    mut carol: Handset,
    mut dave: Handset,
) -> Result<()> {
    dave.is_busy = true;
    // Alice sends a request. Bob and Carol must see the first of these, and Dave the second.
    let mut step = async |request, priority, [in_call, outside]: [&str; 2]| -> Result<()> {
        let (granted, bob, carol, dave) = tokio::try_join!(
            alice.send(request, priority),
            bob.answer(),
            carol.answer(),
            dave.answer()
        )?;
        assert_eq!([bob, carol, dave], [in_call, in_call, outside]);
        assert_eq!(granted, priority);
        Ok(())
    };
    let update = || {
        alice
            .client
            .update(GroupKind::Prearranged, GROUP)
            .with_sdp(SDP)
    };

    let call = alice
        .client
        .prearranged_call(GROUP)
        .functional_alias(ALIAS)
        .with_sdp(SDP);
    let seen = "INVITE incoming call, fire-north, from alice, as incident-commander";
    step(call.into_request()?, Priority::Normal, [seen; 2]).await?;

    let here = Report::at(ReportType::Emergency, Point::from_degrees(52.52, 13.405)?);
    let seen = [
        "INVITE upgrade (emergency with alert), fire-north, from alice, emergency true, alert true, at 52.520 13.405, mcpttp.15",
        "MESSAGE emergency alert, fire-north, from alice, emergency true, alert true, at 52.520 13.405",
    ];
    step(
        update().emergency_alert(here).into_request()?,
        Priority::EmergencyAlert,
        seen,
    )
    .await?;

    let seen = [
        "INVITE emergency cancellation, fire-north, from alice, emergency false, alert false, mcpttp.0",
        "MESSAGE emergency alert cancellation, fire-north, from alice, emergency false, alert false",
    ];
    step(
        update().end_emergency_and_alert(None).into_request()?,
        Priority::Normal,
        seen,
    )
    .await?;

    let regroup = alice.client.regroup_users(
        REGROUP,
        "sip:template@mcptt.example",
        USERS.into_iter().skip(1),
    )?;
    let seen = "MESSAGE user regroup, search-party, from alice";
    step(regroup.into_request()?, Priority::Normal, [seen; 2]).await
}

/// What both servers do first. They enforce no objection against an emergency.
fn receive(server: &Server, role: Role, request: &Pending, key: &Xpk) -> Result<Incoming> {
    let (headers, body) = (&request.message.headers, request.message.decode(key)?);
    let incoming = server.receive(role, &request.method, headers, body)?;
    Ok(incoming.enforce_unless_grave()?)
}

fn refusal(server: &Server) -> impl Fn(Box<dyn Error + Send + Sync>) -> Response {
    |error| {
        let ours = error.downcast_ref::<mcptt_codec::Error>();
        eprintln!(
            "refused: {error}; its priority: {:?}",
            ours.and_then(|error| error.priority())
        );
        ours.map_or(Response::new(500), |error| {
            Response::to_error(error, server.agent())
        })
    }
}

fn name(uri: impl AsRef<str>) -> String {
    uri.as_ref()
        .trim_start_matches("sip:")
        .replace("@mcptt.example", "")
}

fn log(from: &str, to: &str, what: impl std::fmt::Display) {
    println!("{:>13} -> {:<13} {what}", name(from), name(to));
}
