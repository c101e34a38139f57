//! A client's requests to its KMS, before xmllint and xmlsec1.

use std::process::Command;

use crate::cli::{execute, scratch};
use crate::common::edit;
use crate::mikey::requests::{client, examples};
use crate::mikey::transport_keys::{ink, trk};
use crate::shared::{self, unhex};

/// The integrity keys of F.1.4, from Python's `hmac`.
const OF_TRK: &str = "1fc5a9e1419321d4f8ffe536e0fce39d48f28af2321e134eb7d4bcee07fb9b3d";
const OF_INK: &str = "a5e52eba81ffd9aa23e85547fbce047c";

#[test]
#[ignore = "needs xmllint and ../shared"]
fn every_request_is_valid() {
    for keys in [vec![], vec![trk()], vec![trk(), ink()]] {
        for request in examples(&client(&keys)) {
            let mut command = Command::new("xmllint");
            command
                .args(["--nonet", "--noout", "--schema"])
                .arg(shared::path("key-transport/kms/mcsecKMSInterface.xsd"));
            execute(command.arg("-"), request.body()).ok();
        }
    }
}

#[test]
#[ignore = "needs xmlsec1"]
fn xmlsec1_verifies_every_signed_request() {
    for (keys, name, derived) in [
        (vec![trk()], "fwAAAQ==", OF_TRK),
        (vec![trk(), ink()], "fwAAAg==", OF_INK),
    ] {
        let verify = |xml: &str| {
            let mut command = Command::new("xmlsec1");
            command
                .args(["verify", "--id-attr:Id", "KmsRequest"])
                .arg(format!("--hmackey:{name}"))
                .args([scratch(unhex(derived)), scratch(xml)]);
            execute(&mut command, "")
        };
        for request in examples(&client(&keys)) {
            verify(request.body()).ok();
            assert_ne!(verify(&edit(request.body(), "/v1/", "/v2/")).status, 0);
        }
    }
}
