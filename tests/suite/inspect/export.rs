//! `--export`.

use std::fs;
use std::path::PathBuf;

use pcap_file::pcapng::{Block, PcapNgReader};

use super::layers::gzip;
use super::wrap::udp;
use super::*;

/// The file that `--export` writes, and the listing.
fn export(options: &str, input: impl AsRef<[u8]>) -> (Vec<u8>, String) {
    let file = scratch("");
    let words = format!("inspect --keys KEYS --export $1 {options}-");
    let outcome = execute(&mut command(&words, &[&file]), input);
    (std::fs::read(file).unwrap(), text(&outcome.stdout))
}

pub fn holds(file: &[u8], wanted: &str) -> bool {
    String::from_utf8_lossy(file).contains(wanted)
}

#[test]
fn the_export_has_the_opened_messages_with_their_times_and_ends() {
    let lost = fragments(&call(), 2, false).pop().unwrap();
    let input = pcap(
        &[
            fragments(&call(), 1, true),
            segments(&call(), 700),
            vec![udp(5060, &case("gzip-multipart.sip")), lost],
        ]
        .concat(),
    );
    let (file, listing) = export("", &input);
    assert!(
        listing.contains("exported: 3 to") && listing.contains("; 1 left out"),
        "{listing}"
    );
    let (before, after) = (inspect(&input), inspect(&file));
    assert_eq!(after.len(), 3);
    for (before, after) in before.iter().zip(&after) {
        for key in ["time", "from", "to", "transport", "call-id", "status"] {
            assert_eq!(before[key], after[key]);
        }
    }
    assert_eq!(
        before[0]["parts"][1]["decrypted"],
        after[0]["parts"][1]["in-clear"]
    );
    assert!(!holds(&file, "Content-Encoding"));
}

#[test]
fn the_export_masks_tokens_or_leaves_the_body_out() {
    let request = |headers: &str, body: &str| text(&request(headers, body));
    let xml = info(
        "<mcptt-access-token><mcpttString>SECRET</mcpttString></mcptt-access-token><mc-org>kept</mc-org>",
    );
    let in_a_uri = list(&format!(
        "<list><entry uri='sip:a@x?body={}'/></list>",
        crate::sample::escape(&xml)
    ));
    let plain = request(&format!("c: {INFO}"), &xml);
    let nested = request("c: application/resource-lists+xml", &in_a_uri);
    let protected =
        |message: &str| text(&run("protect --keys KEYS --key-id 2bfef3fe", message).ok());
    let malformed = edit(&plain, "</mcpttinfo>", "</mcpttinfO>");
    for message in [
        protected(&plain),
        protected(&nested),
        malformed,
        plain,
        nested,
    ] {
        let (file, _) = export("", &message);
        assert!(!holds(&file, "SECRET") && holds(&file, "kept"), "{message}");
        assert!(holds(&export("--show-tokens ", &message).0, "SECRET"));
    }
    let headers = format!("c: {INFO}\r\nContent-Transfer-Encoding: base64");
    let (file, listing) = export("", request(&headers, &base64(&xml)));
    assert!(
        holds(&file, "Content-Length: 0\r\n\r\n") && listing.contains("1 without the body"),
        "{listing}"
    );
}

#[test]
fn the_export_stays_within_wiresharks_limit() {
    let body = "a".repeat(300_000);
    let (file, listing) = export(
        "",
        format!("INFO sip:a@b SIP/2.0\r\nc: text/plain\r\nl: 300000\r\n\r\n{body}"),
    );
    let Some(Ok(Block::EnhancedPacket(packet))) =
        PcapNgReader::new(&file[..]).unwrap().into_iter().last()
    else {
        panic!()
    };
    assert!(packet.data.len() == 262_144 && listing.contains("1 cut to"));
}

#[test]
fn the_export_masks_a_bearer_token_in_a_header() {
    let message = "REGISTER sip:a SIP/2.0\r\nProxy-Authorization :\r\n Bearer  SECRET.x\r\nl: 0\r\nX: kept\r\n\r\n";
    let (file, _) = export("", message);
    assert!(holds(&file, "Bearer  ********\r\n") && holds(&file, "kept"));
    assert!(holds(&export("--show-tokens ", message).0, "SECRET"));
}

#[test]
fn each_case_with_a_token_is_masked_or_loses_its_body() {
    for (name, is_left_out) in [
        ("tok-b64-noclose.pcap", true),
        ("tok-bearer-params.pcap", false),
        ("tok-gzip-inner.pcap", true),
        ("tok-gzip-multi.pcap", false),
        ("tok-gzip-part.pcap", true),
    ] {
        let (file, listing) = export("", cases::file(name));
        assert!(
            holds(&file, "Call-ID: c1") && !holds(&file, "SECRET"),
            "{name}"
        );
        assert_eq!(
            listing.contains("; 1 without the body"),
            is_left_out,
            "{name}"
        );
        assert_eq!(holds(&file, "********"), !is_left_out, "{name}");
        assert_eq!(
            holds(&file, "Content-Type") && holds(&file, "Content-Length: 0"),
            is_left_out,
            "{name}"
        );
    }
}

#[test]
fn a_body_that_could_hide_a_token_is_left_out() {
    let xml = info("<mcptt-access-token>SECRET</mcptt-access-token>");
    let utf16 = Vec::from_iter(xml.encode_utf16().flat_map(u16::to_le_bytes));
    let from_the_middle = &xml[xml.find("SECRET").unwrap()..];
    let in_base64 = "c: application/zip\r\nContent-Transfer-Encoding: base64";
    for message in [
        request(&format!("c: {INFO}"), utf16),
        request("c: text/plain", from_the_middle),
        request(
            &format!("c: {INFO}"),
            info("<mcptt-access-token value='SECRET'/>"),
        ),
        request(
            "c: text/plain",
            base64(&xml)
                .as_bytes()
                .chunks(4)
                .collect::<Vec<_>>()
                .join(&b' '),
        ),
        request(
            "c: text/plain",
            format!(
                "{}.{}.c2ln",
                base64(r#"{"alg":"ES256"}"#),
                base64("SECRET".repeat(4))
            ),
        ),
        request(
            "c: application/json",
            r#"{"Authorization": "Bearer SECRET"}"#,
        ),
        request(
            "c: application/mikey",
            [b"Content-Type: a/b\r\n\r\n", &gzip(xml.as_bytes())[..]].concat(),
        ),
        request("Authorization: Bearer wrapped\r\nSECRET", ""),
        request("c: text/plain", base64(&xml)),
        request("c: text/plain", xml.replace("access", "&#97;ccess")),
        request("c: application/json", r#"{"access_token": "SECRET"}"#),
        request("c: application/octet-stream", gzip(xml.as_bytes())),
        request(in_base64, base64(gzip(xml.as_bytes()))),
        request(&format!("c: {INFO}\r\ne: br"), "SECRET"),
        request("c: text/plain\r\nno header", gzip(xml.as_bytes())),
    ] {
        let (file, listing) = export("", pcap(&[udp(5060, &message)]));
        let is_only_a_head = String::from_utf8_lossy(&file).contains("Content-Length: 0\r\n\r\n");
        assert!(
            is_only_a_head && listing.contains("; 1 without the body"),
            "{}",
            message.escape_ascii()
        );
    }
}

#[test]
fn a_header_that_could_hide_a_token_is_overwritten() {
    let hidden = base64(info("<mcptt-access-token>SECRET</mcptt-access-token>"));
    let headers = format!(
        "X-Copy: {hidden}\r\nRefer-To: <sip:a@b?Authorization=Bearer%20SECRET>\r\nX-Auth: eyJhbGciOiJub25lIn0.SECRET.\r\nX: kept"
    );
    let (file, _) = export("", request(&headers, ""));
    assert!(holds(&file, "X-Copy: ****") && holds(&file, "X: kept"));
    assert!(!holds(&file, "SECRET") && !holds(&file, &hidden[40..80]));
    let (file, _) = export(
        "",
        "SIP/2.0 401 access token SECRET: expired\r\nl: 0\r\n\r\n",
    );
    assert!(holds(&file, "SIP/2.0 401 ****") && !holds(&file, "SECRET"));
}

#[test]
fn a_binary_part_with_no_place_for_a_token_stays() {
    let parts = [
        ("application/mikey", &b"\x01\x1a\x05\0kept"[..]),
        ("text/plain", b"a"),
    ];
    let (file, listing) = export("", request(&format!("c: {MULTIPART}"), multipart(&parts)));
    assert!(
        holds(&file, "\0kept") && !listing.contains("without"),
        "{listing}"
    );
}

/// A name that no file has, nor a backup of one.
fn fresh_path() -> PathBuf {
    let directory = scratch("").with_extension("d");
    let _ = fs::remove_dir_all(&directory);
    fs::create_dir(&directory).unwrap();
    directory.join("clear.pcapng")
}

#[cfg(unix)]
fn mode(path: &std::path::Path) -> u32 {
    std::os::unix::fs::PermissionsExt::mode(&path.metadata().unwrap().permissions()) & 0o777
}

#[test]
#[cfg(unix)]
fn the_export_spares_its_input_under_any_name() {
    let input = fresh_path();
    fs::write(&input, call()).unwrap();
    let links = ["hard", "soft"].map(|name| input.with_extension(name));
    fs::hard_link(&input, &links[0]).unwrap();
    std::os::unix::fs::symlink(&input, &links[1]).unwrap();
    for name in [&input, &links[0], &links[1]] {
        execute(&mut command("inspect --export $1 $2", &[name, &input]), "")
            .fails(2, "it is also an input");
        let mut from_stdin = command("inspect --export $1 -", &[name]);
        let output = from_stdin
            .stdin(fs::File::open(&input).unwrap())
            .output()
            .unwrap();
        assert!(text(&output.stderr).contains("it is also an input"));
    }
    assert_eq!(fs::read(&input).unwrap(), call());
}

#[test]
#[cfg(unix)]
fn an_earlier_file_is_kept_and_neither_is_left_readable_by_others() {
    let path = fresh_path();
    fs::write(&path, "earlier").unwrap();
    fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o644)).unwrap();
    execute(
        &mut command("inspect --export $1 no-such-file", &[&path]),
        "",
    )
    .fails(2, "cannot read");
    assert_eq!(fs::read(&path).unwrap(), b"earlier");

    let backups = [1, 2].map(|number| path.with_extension(format!("pcapng.~{number}~")));
    for backup in &backups {
        let listing = text(&execute(&mut command("inspect --export $1 -", &[&path]), call()).ok());
        assert!(listing.contains(&format!("; the earlier file is now {}", backup.display())));
        assert_eq!([mode(&path), mode(backup)], [0o600; 2]);
    }
    assert_eq!(fs::read(&backups[0]).unwrap(), b"earlier");
    assert_eq!(inspect(fs::read(&path).unwrap()).len(), 1);
}

#[test]
fn a_dash_is_standard_output_and_the_listing_makes_way() {
    let outcome = run("inspect --keys KEYS --export - -", call());
    assert!(
        outcome.stderr.starts_with("#1 INVITE  ok\n")
            && outcome.stderr.contains("exported: 1 to -")
    );
    assert_eq!(
        inspect(outcome.ok())[0]["parts"][1]["in-clear"][1]["value"],
        "true"
    );
    assert!(text(&run("inspect --help", "").ok()).contains("The file holds identities"));
    #[cfg(unix)]
    {
        let path = fresh_path();
        let mut redirected = command("inspect --export - $1", &[&scratch(call())]);
        assert!(
            redirected
                .stdout(fs::File::create(&path).unwrap())
                .output()
                .unwrap()
                .status
                .success()
        );
        assert_eq!(mode(&path), 0o600);
    }
}
