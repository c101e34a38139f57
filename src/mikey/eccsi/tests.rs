use super::*;
use crate::mikey::vectors::{octets, vectors};

#[test]
fn a_signature_out_of_range_or_of_another_identity_is_refused() {
    let master = MasterSecret::from_octets(&[7; 32]).unwrap();
    let (ssk, pvt) = master.issue(b"alice").unwrap();
    assert!(SigningKey::validate(&*ssk, &pvt.octets, b"bob", &master.kpak).is_none());
    let key = SigningKey::validate(&*ssk, &pvt.octets, b"alice", &master.kpak).unwrap();
    let signature = key.sign(b"text").unwrap();
    assert_ne!(signature, key.sign(b"text").unwrap(), "j was used twice");
    assert!(verify(b"text", &signature, b"alice", &master.kpak));
    assert!(!verify(b"text", &signature, b"bob", &master.kpak));
    assert!(!verify(b"test", &signature, b"alice", &master.kpak));

    let mut order = (-Scalar::ONE).to_repr();
    order[31] += 1;
    let (zero, off_curve) = ([0; 64], [&[4][..], &[1; 64]].concat());
    // r and s both 0 or both q are the forgeries of CVE-2026-5466.
    let both_q = [&order[..], &order].concat();
    let changes: [(usize, &[u8]); 8] = [
        (0, &zero[..32]),
        (32, &zero[..32]),
        (0, &zero),
        (0, &order),
        (32, &order),
        (0, &both_q),
        (64, &off_curve),
        (64, &[0; 65]),
    ];
    for (at, octets) in changes {
        let mut changed = signature;
        changed[at..at + octets.len()].copy_from_slice(octets);
        assert!(!verify(b"text", &changed, b"alice", &master.kpak));
    }
    assert!(scalar(&order).is_none() && scalar(&[1; 33]).is_none());
}

#[test]
#[ignore = "reads ../shared"]
fn rfc_6507_appendix_a() {
    let vector = &vectors("rfc-vectors.json")["rfc6507"];
    let [ksak, v, j, identity, message] =
        ["KSAK", "v", "j", "ID", "M"].map(|name| octets(&vector[name]));
    let master = MasterSecret::from_octets(&ksak).unwrap();
    let (ssk, pvt) = master.issue_with(&identity, &v).unwrap();
    let key = SigningKey::validate(&*ssk, &pvt.octets, &identity, &master.kpak).unwrap();
    let signature = key.sign_with_known(&message, &j);
    let results: [(&str, &[u8]); 5] = [
        ("KPAK", &master.kpak.octets),
        ("PVT", &pvt.octets),
        ("HS", &key.hs),
        ("SSK", &*ssk),
        ("signature", &signature),
    ];
    for (name, result) in results {
        assert_eq!(result, octets(&vector[name]), "{name}");
    }
    assert!(verify(&message, &signature, &identity, &master.kpak));
}

#[test]
#[ignore = "reads ../shared"]
fn the_projects_own_signing_keys_come_from_their_v() {
    for set in vectors("messages-own.json")["sets"].as_array().unwrap() {
        let master = MasterSecret::from_octets(&octets(&set["kms"]["ksak"])).unwrap();
        for user in set["users"].as_array().unwrap() {
            let (ssk, pvt) = master
                .issue_with(&octets(&user["UID"]), &octets(&user["v"]))
                .unwrap();
            assert_eq!(
                (ssk.to_vec(), pvt.octets.to_vec()),
                (octets(&user["SSK"]), octets(&user["PVT"]))
            );
        }
    }
}
