//! A TLS session, decrypted and exported by tshark as the manual advises.

use std::process::Command;

use aes_gcm::aead::AeadInOut;
use aes_gcm::{Aes128Gcm, KeyInit};
use etherparse::PacketBuilder;

use super::captures::tshark;
use crate::cli::{execute, scratch};
use crate::inspect::{call, inspect, options, pcap};
use crate::peer::hmac;

const CLIENT_RANDOM: [u8; 32] = [0x11; 32];
const SERVER_RANDOM: [u8; 32] = [0x22; 32];
const MASTER_SECRET: [u8; 48] = [0x33; 48];
/// TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256.
const SUITE: [u8; 2] = [0xC0, 0x2F];

const CHANGE_CIPHER_SPEC: u8 = 20;
const HANDSHAKE: u8 = 22;
const APPLICATION_DATA: u8 = 23;

fn record(kind: u8, content: &[u8]) -> Vec<u8> {
    [
        &[kind, 3, 3][..],
        &(content.len() as u16).to_be_bytes(),
        content,
    ]
    .concat()
}

fn hello(kind: u8, random: [u8; 32], rest: &[u8]) -> Vec<u8> {
    let body = [&[3, 3][..], &random, &[0], rest].concat();
    record(
        HANDSHAKE,
        &[&[kind, 0, 0, body.len() as u8][..], &body].concat(),
    )
}

/// The client's records (RFC 5246 5, 6.3; RFC 5288 3).
fn encrypted(plaintexts: &[&[u8]]) -> Vec<Vec<u8>> {
    let seed = [&b"key expansion"[..], &SERVER_RANDOM, &CLIENT_RANDOM].concat();
    let first = hmac(&MASTER_SECRET, &seed);
    let [keys, salts] = [first, hmac(&MASTER_SECRET, first)]
        .map(|it| hmac(&MASTER_SECRET, [&it[..], &seed].concat()));
    let cipher = Aes128Gcm::new_from_slice(&keys[..16]).unwrap();
    let encrypt = |(number, plaintext): (u64, &&[u8])| {
        let number = number.to_be_bytes();
        let nonce: [u8; 12] = [&salts[..4], &number].concat().try_into().unwrap();
        let header = [&number[..], &record(APPLICATION_DATA, plaintext)[..5]].concat();
        let mut text = plaintext.to_vec();
        let tag = cipher
            .encrypt_inout_detached(&nonce.into(), &header, (&mut text[..]).into())
            .unwrap();
        record(APPLICATION_DATA, &[&number[..], &text, &tag].concat())
    };
    (0..).zip(plaintexts).map(encrypt).collect()
}

/// TLS 1.2, with as much of a handshake as Wireshark needs.
fn session(port: u16, plaintexts: &[&[u8]]) -> Vec<u8> {
    let ends = [([192, 0, 2, 7], 40_000), ([192, 0, 2, 1], port)];
    let handshake = [
        (
            0,
            hello(1, CLIENT_RANDOM, &[0, 2, SUITE[0], SUITE[1], 1, 0]),
        ),
        (1, hello(2, SERVER_RANDOM, &[SUITE[0], SUITE[1], 0])),
        (0, record(CHANGE_CIPHER_SPEC, &[1])),
    ];
    let mut sent = [1, 1];
    let segment = |(side, payload): (usize, Vec<u8>)| {
        let (from, to) = (ends[side], ends[1 - side]);
        let builder = PacketBuilder::ipv4(from.0, to.0, 64).tcp(from.1, to.1, sent[side], 65_535);
        let mut packet = Vec::new();
        builder
            .ack(sent[1 - side])
            .write(&mut packet, &payload)
            .unwrap();
        sent[side] += payload.len() as u32;
        packet
    };
    let data = encrypted(plaintexts).into_iter().map(|record| (0, record));
    pcap(&Vec::from_iter(
        handshake.into_iter().chain(data).map(segment),
    ))
}

#[test]
#[ignore = "needs tshark"]
fn each_message_of_an_exported_session_shows_once_however_the_records_cut_it() {
    let key_log = scratch(format!(
        "CLIENT_RANDOM {} {}\n",
        "11".repeat(32),
        "33".repeat(48)
    ));
    let decrypting = format!("tls.keylog_file:{}", key_log.display());
    // On port 443 Wireshark exports the records as they are. Behind a keep-alive it loses step.
    for (port, size, keep_alive) in [
        (5061, 60, ""),
        (5061, 1000, ""),
        (5061, 4100, ""),
        (5061, 16_384, ""),
        (5061, 60, "\r\n\r\n"),
        (443, 1000, ""),
    ] {
        let stream = [
            options(1),
            call(),
            options(2),
            options(2),
            keep_alive.into(),
            call(),
        ]
        .concat();
        let capture = scratch(session(port, &Vec::from_iter(stream.chunks(size))));
        let pdus = scratch("");
        let mut export = Command::new("tshark");
        export.args(["-Q", "-o", &decrypting, "-U", "OSI layer 7", "-r"]);
        execute(export.arg(&capture).arg("-w").arg(&pdus), "").ok();

        let found = inspect(std::fs::read(pdus).unwrap());
        assert!(
            found.iter().all(|report| report["status"] == "ok"),
            "{port} {size}"
        );
        let methods = Vec::from_iter(
            found
                .iter()
                .map(|report| report["method"].as_str().unwrap()),
        );
        assert_eq!(
            methods,
            ["OPTIONS", "INVITE", "OPTIONS", "OPTIONS", "INVITE"],
            "{port} {size}"
        );
        if port == 5061 && keep_alive.is_empty() {
            let by_tshark = tshark(
                &format!("-o {decrypting} -T fields -e sip.CSeq.method"),
                &capture,
            );
            assert_eq!(
                Vec::from_iter(by_tshark.replace(',', " ").split_whitespace()),
                methods,
                "{size}"
            );
        }
    }
}
