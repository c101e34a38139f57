//! The vectors that need more than the public API gives: a known nonce, or a derivation alone.

use serde_json::Value;

use super::key::{Prf, id_for};
use super::payload::payload_key;
use super::sakke::Ssv;
use super::time::{Seconds, system_time};
use super::uid::Naming;
use super::vectors::{octets, vectors};
use super::*;
use crate::model::Secret;
use crate::protect::KeyId;

fn rows(list: &Value) -> &[Value] {
    let rows = list.as_array().unwrap();
    assert!(!rows.is_empty());
    rows
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn id(hex: &Value) -> u32 {
    u32::from_str_radix(text(hex), 16).unwrap()
}

/// With the secret and the RAND of a row of `srtp_master`.
fn key_of(row: &Value, purpose: Purpose, id: u32) -> Key {
    Key {
        secret: Secret::new(&octets(&row["key"])),
        purpose,
        id: KeyId::new(id),
        csb_id: id,
        rand: octets(&row["rand"]),
        prf: Prf::HmacSha256,
        time: Seconds(0),
        sender: String::new(),
        sender_kms: String::new(),
        receiver: String::new(),
        parameters: None,
        parameter_octets: None,
        is_retransmission: false,
    }
}

#[test]
#[ignore = "reads ../shared"]
fn one_member_derives_the_streams_of_three_other_talkers() {
    let all = vectors("derivations.json");
    for (talker, row) in rows(&all["guk_id"])
        .iter()
        .zip(rows(&all["srtp_master"]))
        .take(3)
    {
        let gmk = key_of(row, Purpose::Gmk, id(&talker["gmk_id"]));
        let master = gmk.srtp_of(text(&talker["uri"]), 4).unwrap();
        assert_eq!(master.key.expose(), octets(&row["master_key"]));
        assert_eq!(master.salt.expose(), octets(&row["master_salt"]));
        assert_eq!(
            master.mki,
            [octets(&talker["gmk_id"]), octets(&talker["guk_id"])].concat()
        );
        assert_eq!(gmk.srtp_for_mki(&master.mki, 4), Ok(master));
    }
}

/// The values are those of Python's `hmac` for RFC 3830 section 4.1.2.
#[test]
fn prf_0_is_hmac_sha_1() {
    let hex = |octets: std::ops::Range<u8>| base16ct::lower::encode_string(&Vec::from_iter(octets));
    let row = serde_json::json!({ "key": hex(0..16), "rand": hex(16..32) });
    let mut key = key_of(&row, Purpose::CskUpload, 0x2BFE_F3FE);
    key.prf = Prf::HmacSha1;
    let now = std::time::SystemTime::now();
    let keychain = LabKms::generate("kms")
        .unwrap()
        .keychain("sip:a@x", now)
        .unwrap();
    let message = keychain.share(&key, "sip:a@x", now).unwrap();
    assert_eq!(message.as_bytes()[3], 0);
    let (master_key, salt) = keychain
        .receive_upload(&message, &Terms::at_any_time())
        .unwrap()
        .srtp_master(6);
    assert_eq!(
        String::from(master_key).to_lowercase(),
        "1677064b0c8ea3306a10b3d906010065"
    );
    assert_eq!(
        String::from(salt).to_lowercase(),
        "1bb7191d623321e6921d16b0"
    );
}

#[test]
fn the_uid_of_ts_33_180_f_2_1_2() {
    let naming = Naming {
        kms_uri: "kms.example.org".into(),
        period: 2_592_000.try_into().unwrap(),
        offset: 0,
    };
    let uid = naming.uid("sip:user@example.org", 1388).unwrap();
    assert_eq!(
        IdentityForm::Hex.of(&uid),
        b"3a81fb14c3b1d0fe43c9c577104d55a6d81788bfd2f09743c4557746a5a0353b"
    );
}

#[test]
#[ignore = "reads ../shared"]
fn every_derivation() {
    let all = vectors("derivations.json");
    for row in rows(&all["uid"]) {
        let [period, offset, number] =
            ["period", "offset", "period_number"].map(|name| row[name].as_u64().unwrap());
        let naming = Naming {
            kms_uri: text(&row["kms_uri"]).into(),
            period: period.try_into().unwrap(),
            offset,
        };
        assert_eq!(
            naming.uid(text(&row["uri"]), number).unwrap()[..],
            octets(&row["uid"])
        );
    }
    for row in rows(&all["guk_id"]) {
        let masked = id_for(
            text(&row["uri"]),
            Purpose::Gmk,
            id(&row["gmk_id"]),
            &octets(&row["gmk"]),
        );
        assert_eq!(masked, Ok(id(&row["guk_id"])));
    }
    for row in rows(&all["payload_key"]) {
        assert_eq!(
            payload_key(&octets(&row["key"]), id(&row["key_id"]))[..],
            octets(&row["derived"])
        );
    }
    for row in rows(&all["srtp_master"]) {
        let key = key_of(row, Purpose::Pck, id(&row["csb_id"]));
        let (master_key, salt) =
            key.srtp_master(row["cs_id"].as_u64().unwrap().try_into().unwrap());
        assert_eq!(master_key.expose(), octets(&row["master_key"]));
        assert_eq!(salt.expose(), octets(&row["master_salt"]));
    }
}

#[test]
#[ignore = "reads ../shared"]
fn with_their_random_inputs_the_messages_in_the_suites_form_are_written_octet_for_octet() {
    let mut written = 0;
    for (set, form) in rows(&vectors("messages-own.json")["sets"])
        .iter()
        .zip(IdentityForm::ALL)
    {
        let kms = LabKms::from_secrets(
            text(&set["kms"]["uri"]),
            &octets(&set["kms"]["z"]),
            &octets(&set["kms"]["ksak"]),
        );
        let kms = kms.unwrap().with_identity_form(form);
        for vector in rows(&set["messages"]) {
            if ["csk-upload-hidden", "gmk-suite-form"].contains(&text(&vector["name"])) {
                continue;
            }
            let time = Seconds(vector["ntp_seconds"].as_u64().unwrap());
            let (now, from) = (system_time(time.unix()).unwrap(), text(&vector["from"]));
            let user = rows(&set["users"])
                .iter()
                .find(|user| user["uri"] == from)
                .unwrap();
            let mut issued = kms.issue(from, now).unwrap();
            let key_set = &mut issued
                .message
                .as_mut()
                .unwrap()
                .key_prov
                .as_mut()
                .unwrap()
                .key_sets[0];
            assert_eq!(key_set.rsk.expose(), octets(&user["RSK"]));
            [key_set.ssk, key_set.pvt] =
                ["SSK", "PVT"].map(|name| Secret::new(&octets(&user[name])));
            let keychain = Keychain::new(from, [&kms.certificate(now).unwrap(), &issued]).unwrap();

            let route = keychain.route(text(&vector["to"]).into(), time).unwrap();
            let sealed = route
                .seal(&Ssv::new(octets(&vector["key"]).try_into().unwrap()))
                .unwrap();
            assert_eq!(sealed.is_ambiguous, vector["name"] == "leading-zero-w");
            let rand = octets(&vector["rand"]);
            let sign = |signed: &[u8]| {
                Ok(route
                    .own
                    .signing
                    .sign_with_known(signed, &octets(&vector["j"])))
            };
            let message = route
                .unsigned(id(&vector["csb_id"]), &rand, &sealed.data)
                .signed_by(sign)
                .unwrap();
            assert_eq!(
                message.to_base64(),
                text(&vector["base64"]),
                "{}",
                vector["name"]
            );
            written += 1;

            if !vector["h_if_zero_dropped"].is_null() {
                let mut data = sealed.data;
                data[sakke::POINT_OCTETS..].copy_from_slice(&octets(&vector["h_if_zero_dropped"]));
                let receiver = kms.keychain(text(&vector["to"]), now).unwrap();
                assert_eq!(
                    receiver.key_sets[0].receiving.decapsulate(&data).unwrap()[..],
                    octets(&vector["key"])
                );
            }
        }
    }
    assert_eq!(written, 8);
}
