//! `open` through the C interface, beside the Rust call: `cargo bench -p mcptt-codec-ffi`.
//!
//! Prints `open<TAB>c_ns<TAB>rust_ns<TAB>ratio`. The C side is called by its symbols, as a C program calls it.

#[path = "../../benches/support/alternate.rs"]
mod alternate;

use std::ffi::{c_char, c_void};
use std::hint::black_box;
use std::ptr::null;
use std::time::Duration;

use mcptt_codec::{Policy, Xpk};
use mcptt_codec_ffi as _;

type Handle = *const c_void;

unsafe extern "C" {
    fn mcptt_key_new(
        secret: *const u8,
        length: usize,
        id: u32,
        identity: *const c_char,
        receive_identity: *const c_char,
        out: &mut Handle,
    ) -> Handle;
    fn mcptt_key_store_new(keys: &Handle, count: usize, out: &mut Handle) -> Handle;
    safe fn mcptt_hop_new(out: &mut Handle) -> Handle;
    fn mcptt_open(
        content_type: *const c_char,
        data: *const u8,
        length: usize,
        keys: Handle,
        hop: Handle,
        out: &mut Handle,
    ) -> Handle;
    fn mcptt_buffer_free(buffer: Handle);
}

fn made(call: impl FnOnce(&mut Handle) -> Handle) -> Handle {
    let mut out = null();
    assert!(call(&mut out).is_null());
    out
}

fn main() {
    let message = include_str!("../../testdata/emergency-call.sip");
    let body = message.split_once("\r\n\r\n").unwrap().1.as_bytes();
    let content_type = c"multipart/mixed;boundary=call";
    let user = c"sip:dispatcher7@mcptt.example";
    let secret = Vec::from_iter(0x10..0x20);
    let id = 0x2bfe_f3fe;

    // SAFETY: the secret has 16 octets, and the identity is a C string.
    let key =
        made(|out| unsafe { mcptt_key_new(secret.as_ptr(), 16, id, user.as_ptr(), null(), out) });
    // SAFETY: the array is that one key.
    let keys = made(|out| unsafe { mcptt_key_store_new(&key, 1, out) });
    let hop = made(|out| mcptt_hop_new(out));
    let mut through_c = || {
        let data = black_box(body.as_ptr());
        // SAFETY: the body goes with its length, and the handles are never freed.
        let clear = made(|out| unsafe {
            mcptt_open(content_type.as_ptr(), data, body.len(), keys, hop, out)
        });
        // SAFETY: it has just been made, and is not used again.
        unsafe { mcptt_buffer_free(clear) };
    };

    let csk = Xpk::new(&secret, id.into(), user.to_str().unwrap()).unwrap();
    let content_type = content_type.to_str().unwrap();
    let policy = Policy::default();
    let mut in_rust = || {
        black_box(mcptt_codec::open(content_type, black_box(body), &csk, &policy).unwrap());
    };

    let [c, rust] = alternate::alternate(Duration::from_secs(3), [&mut through_c, &mut in_rust]);
    println!("open\t{c:.0}\t{rust:.0}\t{:.2}", c / rust);
}
