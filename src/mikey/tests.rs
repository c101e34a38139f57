//! The vectors that need more than the public API gives: a known nonce, or a derivation alone.

use serde_json::Value;

use super::key::masked_id;
use super::parameters::payload_key;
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
        let masked = masked_id(id(&row["gmk_id"]), &octets(&row["gmk"]), text(&row["uri"]));
        assert_eq!(masked, Ok(id(&row["guk_id"])));
    }
    for row in rows(&all["payload_key"]) {
        assert_eq!(
            payload_key(&octets(&row["key"]), id(&row["key_id"]))[..],
            octets(&row["derived"])
        );
    }
    for row in rows(&all["srtp_master"]) {
        let key = Key {
            secret: Secret::new(&octets(&row["key"])),
            purpose: Purpose::Pck,
            id: KeyId::new(0),
            csb_id: id(&row["csb_id"]),
            rand: octets(&row["rand"]),
            sender: String::new(),
            sender_kms: String::new(),
            receiver: String::new(),
            parameters: None,
            is_retransmission: false,
        };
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
            let rand = octets(&vector["rand"]).try_into().unwrap();
            let sign = |signed: &[u8]| {
                Ok(route
                    .own
                    .signing
                    .sign_with_known(signed, &octets(&vector["j"])))
            };
            let message = route
                .unsigned(id(&vector["csb_id"]).into(), &rand, &sealed.data)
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
