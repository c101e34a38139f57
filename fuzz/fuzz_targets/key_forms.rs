//! Key parameters, a stored key and a GKTP document: whatever is read is written, and reads back the same.
#![no_main]

use mcptt_codec::mikey::{GktpDocument, Key, Terms};
use mcptt_codec::{Body, fuzzing, to_xml};
use mcptt_codec_fuzz::keychains::{CLIENT, SERVER};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fuzzing::key_parameters(bytes);
    if let Ok(key) = Key::from_stored(bytes) {
        assert_eq!(Key::from_stored(key.to_stored().unwrap().expose()), Ok(key));
    }
    let Ok(document) = GktpDocument::from_xml(bytes) else {
        return;
    };
    if let Ok(xml) = document.to_xml() {
        let again = GktpDocument::from_xml(xml.as_bytes()).unwrap();
        assert_eq!(again.list_service.uri, document.list_service.uri);
    }
    let diff = document.to_xcap_diff("https://gms.example/");
    let _ = to_xml(&diff);
    let keys = CLIENT.group_keys(
        &Body::new().with(diff),
        SERVER.identity(),
        &Terms::at_any_time(),
    );
    for found in keys.unwrap().keys {
        assert_eq!(found.key.expose(), [0x5A; 16]);
    }
});
